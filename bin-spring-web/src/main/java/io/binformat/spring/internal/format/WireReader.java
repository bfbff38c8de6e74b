package io.binformat.spring.internal.format;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one body, and keeps no reference to its bytes. Not thread-safe. */
public interface WireReader {
  /** Whether many values come one by one, rather than as one list. */
  boolean streams();

  int maxMessageBytes();

  /** Reads a whole body from the start of an array. */
  @Nullable Object read(byte[] bytes, int byteCount, DeclaredType type);

  /** Reads a whole body that was written from a {@code Flux} or a {@code Stream}. */
  List<?> readElements(byte[] bytes, int byteCount, DeclaredType elementType);

  /** Reads a whole body as the type, which may be a {@code Stream}. */
  default @Nullable Object readAs(byte[] bytes, int byteCount, DeclaredType type) {
    return type.raw() == Stream.class
        ? readElements(bytes, byteCount, type.element(Stream.class)).stream()
        : read(bytes, byteCount, type);
  }

  Elements elements(DeclaredType elementType, int maxElementBytes);

  /** Decodes a stream as its bytes arrive, in chunks of any size. */
  interface Elements {
    /** Takes bytes until it has an element, and then returns true, or until the chunk is empty. */
    boolean advance(ByteBuffer chunk);

    /** Decodes the element that {@link #advance} found. */
    @Nullable Object take();

    /** Fails if the bytes ended inside an element. */
    void finish();
  }
}
