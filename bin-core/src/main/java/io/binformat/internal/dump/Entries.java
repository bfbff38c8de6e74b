package io.binformat.internal.dump;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys and values of a map, or the names and values of a struct, in the order of the wire.
 *
 * @param keysMayRepeat whether it means an object even if two keys have one text, as JSON allows
 */
public record Entries(
    List<@Nullable Object> keys, List<@Nullable Object> values, boolean keysMayRepeat) {

  public Entries() {
    this(new ArrayList<>(), new ArrayList<>(), false);
  }

  static Entries ofJson() {
    return new Entries(new ArrayList<>(), new ArrayList<>(), true);
  }

  public void add(@Nullable Object key, @Nullable Object value) {
    keys.add(key);
    values.add(value);
  }
}
