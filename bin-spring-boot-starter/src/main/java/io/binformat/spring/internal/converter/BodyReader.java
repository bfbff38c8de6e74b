package io.binformat.spring.internal.converter;

import io.binformat.BinException;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;

/** Reads a blocking body. Bad bytes fail with a {@link BinException}. */
public final class BodyReader {
  private static final int CHUNK_BYTES = 8 << 10;

  private BodyReader() {}

  /**
   * Reads the whole body. Even a {@code Stream} is filled first, since a client closes the body.
   */
  public static @Nullable Object read(Wire wire, HttpInputMessage message, JavaType type)
      throws IOException {
    int limit = wire.limits().maxMessageBytes();
    // A declared length can refuse a body early, but only bytes that have come are allocated for.
    requireWithin(message.getHeaders().getContentLength(), "", limit);
    InputStream body = message.getBody();
    BufferPool pool = wire.pool();
    byte[] buffer = pool.acquire();
    try {
      int filled = 0;
      while (true) {
        if (filled == buffer.length) {
          int next = body.read();
          if (next < 0) {
            break;
          }
          requireWithin(filled + 1L, " or more", limit);
          buffer = pool.grow(buffer, filled, filled + 1L);
          buffer[filled++] = (byte) next;
        }
        int count = body.read(buffer, filled, buffer.length - filled);
        if (count < 0) {
          break;
        }
        filled += count;
        requireWithin(filled, " or more", limit);
      }
      return wire.readAs(buffer, filled, type);
    } finally {
      pool.release(buffer);
    }
  }

  /** Reads each element when it is asked for, with the limits holding for each on its own. */
  public static Stream<?> stream(
      Wire wire,
      InputStream body,
      JavaType elementType,
      Function<BinException, RuntimeException> translation) {
    wire.prepare(elementType, Direction.READ);
    Wire.StreamReader reader = wire.streamReader(elementType, wire.limits().maxMessageBytes());
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).limit(0);
    Spliterator<@Nullable Object> elements =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
            try {
              if (!advance(reader, body, chunk)) {
                return false;
              }
            } catch (BinException e) {
              throw translation.apply(e);
            }
            action.accept(reader.element());
            return true;
          }
        };
    return StreamSupport.stream(elements, false);
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and starts at 0.
  private static boolean advance(Wire.StreamReader reader, InputStream body, ByteBuffer chunk) {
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
