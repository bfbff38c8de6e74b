package io.binformat.internal.dump;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys and values of a map, or the names and values of a struct, in the order of the wire. */
public record Entries(List<@Nullable Object> keys, List<@Nullable Object> values) {

  public void add(@Nullable Object key, @Nullable Object value) {
    keys.add(key);
    values.add(value);
  }
}
