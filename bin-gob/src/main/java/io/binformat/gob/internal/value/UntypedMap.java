package io.binformat.gob.internal.value;

import io.binformat.gob.internal.wire.GobType;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map, in the order of the wire. */
public final class UntypedMap extends AbstractMap<@Nullable Object, @Nullable Object>
    implements Untyped {
  private final GobType type;
  private final @Nullable String registeredName;
  private final Map<@Nullable Object, @Nullable Object> entries;

  public UntypedMap(
      GobType type,
      @Nullable String registeredName,
      Map<@Nullable Object, @Nullable Object> entries) {
    this.type = type;
    this.registeredName = registeredName;
    this.entries = Collections.unmodifiableMap(entries);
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
  public @Nullable Object get(@Nullable Object key) {
    return entries.get(key);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return entries.containsKey(key);
  }

  @Override
  public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
    return entries.entrySet();
  }
}
