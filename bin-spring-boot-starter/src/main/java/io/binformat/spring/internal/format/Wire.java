package io.binformat.spring.internal.format;

import io.binformat.Limits;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** One media type under one set of JSON rules. Thread-safe; every failure is a BinException. */
public interface Wire {
  /** The Content-Type of what this writes. */
  MediaType label();

  /** Whether many values go one by one, rather than as one list. */
  boolean streams();

  Limits limits();

  BufferPool pool();

  /** Fails if the type is declined. */
  void prepare(JavaType type, Direction direction);

  /** Writes a whole body, and lends it to the sink. */
  <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink);

  /** Reads a whole body from the start of an array, and keeps no reference to the array. */
  @Nullable Object read(byte[] bytes, int byteCount, JavaType type);

  /** Reads a whole body that was written from a {@code Flux} or a {@code Stream}. */
  default @Nullable Stream<?> readAll(byte[] bytes, int byteCount, JavaType elementType) {
    Object list = read(bytes, byteCount, Types.listOf(elementType));
    return list == null ? null : ((List<?>) list).stream();
  }

  /** Reads a whole body as the type, which may be a {@code Stream}. */
  default @Nullable Object readAs(byte[] bytes, int byteCount, JavaType type) {
    return type.raw() == Stream.class
        ? readAll(bytes, byteCount, type.argument(0))
        : read(bytes, byteCount, type);
  }

  StreamWriter streamWriter();

  StreamReader streamReader(JavaType elementType, int maxElementBytes);

  /** Encodes the elements of one stream. Not thread-safe. */
  interface StreamWriter {
    byte[] write(Payload element);

    /** Bytes that no reader accepts, so that a stream which failed cannot pass for a whole one. */
    byte[] breakOff();
  }

  /** Decodes one stream as its bytes arrive, in chunks of any size. Not thread-safe. */
  interface StreamReader {
    /** Takes bytes until it has an element, and then returns true, or until the chunk is empty. */
    boolean advance(ByteBuffer chunk);

    /** The element that {@link #advance} last found. */
    @Nullable Object element();

    /** Fails if the bytes ended inside an element. */
    void finish();
  }
}
