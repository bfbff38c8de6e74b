package io.binformat.spring.internal.converter;

import io.binformat.BinException;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Inbound;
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

/** Reads a blocking body. */
public final class BodyReader {
  private static final int CHUNK_BYTES = 8 << 10;

  private BodyReader() {}

  /** Reads a whole body of at most so many bytes, and lends it to the sink. */
  public static <R extends @Nullable Object> R lend(
      HttpInputMessage message, int limit, BufferPool pool, MessageSink<R> sink)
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
      Formats formats, Inbound inbound, HttpInputMessage message, BodyType type)
      throws IOException {
    MessageSink<Optional<?>> decode =
        (bytes, byteCount) -> Optional.ofNullable(inbound.read(bytes, byteCount, type));
    return lend(message, inbound.maxMessageBytes(), formats.pool(), decode).orElse(null);
  }

  /** Reads each element when it is asked for, with the limits holding for each on its own. */
  public static Stream<?> stream(
      Inbound inbound,
      InputStream body,
      BodyType elementType,
      UnaryOperator<RuntimeException> translation) {
    ElementReader reader = inbound.readEach(elementType, inbound.maxMessageBytes());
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

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and starts at 0.
  private static boolean advance(ElementReader reader, InputStream body, ByteBuffer chunk) {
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
