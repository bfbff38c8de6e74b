package io.binformat.gob.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinEncoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Encodes each value in full before the stream sees any of it. */
record BlockingEncoder(GobStreamWriter writer, OutputStream stream) implements BinEncoder {
  @Override
  public void write(@Nullable Object value) {
    writer.writeTo(value, null, this::send);
  }

  @Override
  public <T> void write(@Nullable T value, TypeRef<T> type) {
    writer.writeTo(value, requireNonNull(type, "type"), this::send);
  }

  @Override
  public void write(@Nullable Object value, Type type) {
    writer.writeTo(value, requireNonNull(type, "type"), this::send);
  }

  private int send(byte[] buffer, int byteCount) throws IOException {
    stream.write(buffer, 0, byteCount);
    return byteCount;
  }

  @Override
  public void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }
}
