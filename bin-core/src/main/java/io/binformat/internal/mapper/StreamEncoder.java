package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinEncoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Encodes each value in full before the stream sees any of it. */
final class StreamEncoder implements BinEncoder {
  private final Mapper mapper;
  private final OutputStream stream;

  StreamEncoder(Mapper mapper, OutputStream stream) {
    this.mapper = mapper;
    this.stream = stream;
  }

  @Override
  public void write(@Nullable Object value) {
    mapper.writeTo(value, null, this::send);
  }

  @Override
  public <T> void write(@Nullable T value, TypeRef<T> type) {
    mapper.writeTo(value, requireNonNull(type, "type"), this::send);
  }

  @Override
  public void write(@Nullable Object value, Type type) {
    mapper.writeTo(value, requireNonNull(type, "type"), this::send);
  }

  private int send(byte[] buffer, int byteCount) throws IOException {
    if (byteCount == 0) {
      throw Failure.mismatch(
              "A value without fields takes no bytes in the plain form, so a stream would lose it; use the described form")
          .toException();
    }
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
