package io.binformat.jackson.internal;

import java.lang.reflect.Type;
import java.util.function.BiFunction;

/** One way for a value to travel: a form of bin or gob, on generated or on reflective codecs. */
record Wire(
    String name, BiFunction<Object, Type, byte[]> writer, BiFunction<byte[], Type, Object> reader) {
  byte[] write(Object value) {
    return writer.apply(value, value.getClass());
  }

  /** Writes a value as its own class, and reads it as the given one. */
  <T> T send(Object value, Class<T> type) {
    return type.cast(reader.apply(write(value), type));
  }

  @Override
  public String toString() {
    return name;
  }
}
