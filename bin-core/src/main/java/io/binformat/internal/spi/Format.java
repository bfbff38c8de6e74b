package io.binformat.internal.spi;

import io.binformat.BinException;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.Direction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wire format with its rules for classes, as HTTP, Kafka and Redis use it. Thread-safe: all that
 * belongs to one body is in its {@link Exchange}. A failure of the format is a {@link
 * BinException}; what Jackson throws comes out as it does for JSON.
 *
 * <p>To write, a null type stands for the value's own class.
 */
public interface Format {
  /** Why no value of a type can be written or read; null if it is supported. */
  @Nullable BinException obstacle(BodyType type, Direction direction);

  /** Costly, since it may look at every class that the type reaches. */
  default Forecast forecast(BodyType type, Direction direction) {
    BinException obstacle = obstacle(type, direction);
    return obstacle == null
        ? new Forecast(Forecast.Kind.GENERATED, "there is no Jackson to follow")
        : new Forecast(Forecast.Kind.FALLBACK, String.valueOf(obstacle.getMessage()));
  }

  /** Whether it can write {@link Framing#LIST}. If not, the caller gathers the elements. */
  default boolean writesOpenLists() {
    return false;
  }

  /** Whether it takes a {@code Stream} as one value, which it then sends in pieces as JSON does. */
  default boolean writesStreamsWhole() {
    return false;
  }

  /** Begins one body. The same wire format under other rules may take part in it. */
  Exchange open(Framing framing);

  /**
   * Writes a whole body, and lends the sink what has not gone {@link Exchange#sendPiecesTo ahead}.
   */
  <R extends @Nullable Object> R write(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink);

  /** Writes the next of many values, and returns the bytes to send now, which may be none. */
  byte[] writeElement(@Nullable Object value, @Nullable BodyType type, Exchange exchange);

  /** Reads a whole body from the start of an array, and keeps no reference to that. */
  @Nullable Object read(byte[] bytes, int byteCount, BodyType type, Exchange exchange);

  /** Reads a whole body that was written from many values. */
  List<?> readAll(byte[] bytes, int byteCount, BodyType element, Exchange exchange);

  /** Reads a stream as its bytes arrive. */
  ElementReader readEach(BodyType element, Exchange exchange, int maxElementBytes);

  /** Writes a value that stands alone. */
  default byte[] write(@Nullable Object value, @Nullable BodyType type) {
    return write(value, type, open(Framing.MESSAGE), Arrays::copyOf);
  }

  default @Nullable Object read(byte[] bytes, BodyType type) {
    return read(bytes, bytes.length, type, open(Framing.MESSAGE));
  }
}
