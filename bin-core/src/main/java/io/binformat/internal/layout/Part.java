package io.binformat.internal.layout;

import io.binformat.internal.io.Failure;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Moves one type to and from a buffer that has room, is in the right order, and starts as zeros.
 *
 * @param size the bytes of every value
 */
record Part(int size, BiConsumer<ByteBuffer, Object> writer, Function<ByteBuffer, Object> reader) {
  private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  static int checkedSize(long size) {
    if (size > MAX_SIZE) {
      throw Failure.unmappable("The layout needs " + size + " bytes, more than a Java array holds");
    }
    return (int) size;
  }

  void write(ByteBuffer buffer, @Nullable Object value) {
    if (value == null) {
      throw Failure.mismatch("Expected a value but found null, which a fixed layout cannot hold");
    }
    writer.accept(buffer, value);
  }

  Object read(ByteBuffer buffer) {
    return reader.apply(buffer);
  }
}
