package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinEncoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Encodes each value in full before the stream sees any of it. */
public final class StreamEncoder implements BinEncoder {
  /** Encodes a value in some format, as {@link Mapper#writeTo} does. */
  public interface Format {
    void writeTo(@Nullable Object value, @Nullable Object type, MessageSink<Integer> sink);
  }

  private final Format format;
  private final OutputStream stream;

  public StreamEncoder(Format format, OutputStream stream) {
    this.format = format;
    this.stream = stream;
  }

  @Override
  public void write(@Nullable Object value) {
    format.writeTo(value, null, this::send);
  }

  @Override
  public <T> void write(@Nullable T value, TypeRef<T> type) {
    format.writeTo(value, requireNonNull(type, "type"), this::send);
  }

  @Override
  public void write(@Nullable Object value, Type type) {
    format.writeTo(value, requireNonNull(type, "type"), this::send);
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
