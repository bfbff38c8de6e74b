package io.binformat.spring.internal.format;

import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.json.JsonDelegate;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes or reads the messages of one body, in one form of bin. Not thread-safe. */
interface Codec {
  /** Fails if the type is declined. */
  void prepare(JavaType type, JsonDelegate delegate, Direction direction);

  <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink);

  @Nullable Object read(byte[] bytes, int from, int to, DeclaredType type, JsonDelegate delegate);

  /** The elements of a collection or an array, or null unless it is known to be a list. */
  @Nullable Stream<Payload> split(Payload many);

  /** Whether a collection or an array is read from a list. */
  boolean isList(JavaType many, JsonDelegate delegate);

  /** Reads whole frames as a type that {@link #isList}, within the limits of one message. */
  @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, DeclaredType many, JsonDelegate delegate);

  /** The lane of the last message. */
  Lane lane();

  static Stream<?> elementsOf(Object many) {
    return many instanceof Collection<?> collection
        ? collection.stream()
        : Arrays.stream((Object[]) many);
  }
}
