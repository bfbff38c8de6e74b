package io.binformat.gob.internal.mapping;

import io.binformat.Limits;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.model.Introspector;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Everything that a mapper was built with.
 *
 * @param classesByName in the order of registration
 */
public record GobSettings(
    Map<String, Class<?>> classesByName,
    Map<Class<?>, List<Class<?>>> hierarchies,
    List<Marshaler> marshalers,
    Limits limits,
    boolean generateCodecs,
    Introspector introspector) {

  /** A user's way between a class and the bytes of a Go type that marshals itself. */
  public record Marshaler(
      Class<?> type,
      Sort sort,
      Function<Object, byte[]> toBytes,
      Function<byte[], Object> fromBytes) {}
}
