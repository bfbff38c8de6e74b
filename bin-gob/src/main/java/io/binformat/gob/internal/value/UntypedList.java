package io.binformat.gob.internal.value;

import io.binformat.gob.internal.wire.GobType;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A slice or an array. */
public final class UntypedList extends AbstractList<@Nullable Object>
    implements Untyped, RandomAccess {
  private final GobType type;
  private final @Nullable String registeredName;
  private final List<?> elements;

  public UntypedList(GobType type, @Nullable String registeredName, List<?> elements) {
    this.type = type;
    this.registeredName = registeredName;
    this.elements = elements;
  }

  @Override
  public GobType type() {
    return type;
  }

  @Override
  public @Nullable String registeredName() {
    return registeredName;
  }

  @Override
  public @Nullable Object get(int index) {
    return Untyped.shown(elements.get(index));
  }

  public List<?> sent() {
    return elements;
  }

  @Override
  public int size() {
    return elements.size();
  }
}
