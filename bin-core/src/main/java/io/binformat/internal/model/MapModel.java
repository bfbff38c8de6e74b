package io.binformat.internal.model;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map, with keys of any type.
 *
 * @param factory makes an empty map for so many entries; null for writing
 * @param check sees each value before it is written, and throws to refuse its runtime class
 */
public record MapModel(
    JavaType type,
    JavaType key,
    JavaType value,
    @Nullable IntFunction<Map<@Nullable Object, @Nullable Object>> factory,
    Consumer<Object> check)
    implements TypeModel {
  public MapModel(
      JavaType type,
      JavaType key,
      JavaType value,
      @Nullable IntFunction<Map<@Nullable Object, @Nullable Object>> factory) {
    this(type, key, value, factory, Containers.NO_CHECK);
  }
}
