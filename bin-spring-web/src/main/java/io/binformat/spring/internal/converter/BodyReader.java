package io.binformat.spring.internal.converter;

import io.binformat.BinException;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.mapper.Mapper;
import io.binformat.spring.internal.format.DeclaredType;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.WireReader;
import io.binformat.spring.internal.json.JacksonFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageNotReadableException;

/** Reads a blocking body. */
public final class BodyReader {
  private static final int CHUNK_BYTES = 8 << 10;

  private BodyReader() {}

  /** Reads a whole body of at most so many bytes, and lends it to the sink. */
  public static <R extends @Nullable Object> R lend(
      HttpInputMessage message, int limit, BufferPool pool, Mapper.MessageSink<R> sink)
      throws IOException {
    // A declared length can refuse a body early, but only bytes that have come are allocated for.
    requireWithin(message.getHeaders().getContentLength(), "", limit);
    InputStream body = message.getBody();
    try (BufferPool.PooledBuffer pooled = pool.borrow()) {
      byte[] buffer = pooled.buffer();
      int filled = 0;
      while (true) {
        if (filled == buffer.length) {
          int next = body.read();
          if (next < 0) {
            break;
          }
          requireWithin(filled + 1L, " or more", limit);
          buffer = pooled.grow(filled, filled + 1L);
          buffer[filled++] = (byte) next;
        }
        int count = body.read(buffer, filled, buffer.length - filled);
        if (count < 0) {
          break;
        }
        filled += count;
        requireWithin(filled, " or more", limit);
      }
      return sink.accept(buffer, filled);
    }
  }

  /**
   * Reads the whole body. Even a {@code Stream} is filled first, since a client closes the body.
   */
  public static @Nullable Object read(
      Formats formats, WireReader wire, HttpInputMessage message, DeclaredType type)
      throws IOException {
    Mapper.MessageSink<Optional<?>> decode =
        (bytes, byteCount) -> Optional.ofNullable(wire.readAs(bytes, byteCount, type));
    return lend(message, wire.maxMessageBytes(), formats.pool(), decode).orElse(null);
  }

  /** Reads each element when it is asked for, with the limits holding for each on its own. */
  public static Stream<?> stream(
      WireReader wire,
      InputStream body,
      DeclaredType elementType,
      UnaryOperator<RuntimeException> translation) {
    WireReader.Elements reader = wire.elements(elementType, wire.maxMessageBytes());
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).limit(0);
    Spliterator<@Nullable Object> elements =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
            Object element;
            try {
              if (!advance(reader, body, chunk)) {
                return false;
              }
              element = reader.take();
            } catch (BinException | JacksonFailure e) {
              throw translation.apply(e);
            }
            action.accept(element);
            return true;
          }
        };
    return StreamSupport.stream(elements, false);
  }

  /** What Spring's converters throw for the same failure in JSON. */
  public static RuntimeException unreadable(RuntimeException failure, HttpInputMessage message) {
    if (!(failure instanceof JacksonFailure jackson)) {
      return new HttpMessageNotReadableException(
          String.valueOf(failure.getMessage()), failure, message);
    }
    String text = jackson.describe("JSON parse error");
    return jackson.isOfDefinition()
        ? new HttpMessageConversionException(text, jackson.getCause())
        : new HttpMessageNotReadableException(text, jackson.getCause(), message);
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and starts at 0.
  private static boolean advance(WireReader.Elements reader, InputStream body, ByteBuffer chunk) {
    try {
      while (!reader.advance(chunk)) {
        int count = body.read(chunk.array());
        if (count < 0) {
          reader.finish();
          return false;
        }
        chunk.position(0).limit(count);
      }
      return true;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  private static void requireWithin(long byteCount, String qualifier, int limit) {
    if (byteCount > limit) {
      String found = "The body has " + byteCount + " bytes" + qualifier;
      throw Limit.MESSAGE_BYTES.exceeded(found, limit).toException();
    }
  }
}
