package io.binformat.gob.internal.value;

import io.binformat.gob.internal.wire.GobType;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A slice or an array. Its hash code is kept, since keys within keys would compute it often. */
public final class UntypedList extends AbstractList<@Nullable Object>
    implements Untyped, RandomAccess {
  private final GobType type;
  private final @Nullable String registeredName;
  private final List<?> elements;
  private int hash;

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
    return elements.get(index);
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return elements.equals(other);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = elements.hashCode();
    }
    return hash;
  }
}
