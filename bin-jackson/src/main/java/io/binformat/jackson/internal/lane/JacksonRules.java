package io.binformat.jackson.internal.lane;

import io.binformat.BinMapper;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A mapper of either Jackson. Thread-safe. */
public interface JacksonRules extends JsonRules {
  /** The compact form under a view, with the limits, codecs and order of the settings. Costly. */
  JacksonLane lane(BinMapper settings, @Nullable Class<?> view);

  /** Whether the mapper takes a type for a collection, a map or an array, as a module may. */
  boolean isContainer(Type type);

  /** A value as the mapper alone writes it, or null if it cannot. */
  byte @Nullable [] textOf(Object value);

  /** Refuses what follows the value, or the text {@code 42 Main Street} would read as 42. */
  @Nullable Object readText(byte[] json, Type type);
}
