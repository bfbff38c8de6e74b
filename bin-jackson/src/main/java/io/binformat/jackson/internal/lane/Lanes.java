package io.binformat.jackson.internal.lane;

import io.binformat.BinException;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the compact form as an application's JSON would be written and read.
 * Thread-safe.
 *
 * <p>Bad bytes and passed limits are a {@link BinException}. What Jackson throws comes out as it
 * would for JSON, with Jackson 2's {@code IOException} inside an {@code UncheckedIOException}. A
 * {@link BinException.Unmappable} means that only {@link #throughText} may be able to.
 */
public interface Lanes {
  /** What has done the work on a body. */
  enum Lane {
    GENERATED,
    JACKSON
  }

  /** What will, as far as a declared type tells. */
  enum Forecast {
    GENERATED,
    /** Generated code, but for some properties. */
    MIXED,
    JACKSON,
    /** The class of each value decides. */
    VARIES
  }

  /** A forecast, with the places that Jackson handles. */
  record Choice(Forecast lane, String reason) {}

  /** What the declared type tells. Without Jackson, a type may be {@code Unmappable}. */
  Choice choice(Type type, Direction direction);

  /** The same under Jackson's {@code FilterProvider}, for one call. Cheap. */
  Lanes withFilters(Object filterProvider);

  /**
   * The same by way of JSON text, which is slow but allows decorators and escapes. {@code
   * BinIgnore} still hides; tags do not travel, and nothing is sorted.
   */
  Lanes throughText();

  /**
   * Writes a message and lends it to the sink.
   *
   * @param rootType what Spring would give {@code ObjectWriter.forType}, else null
   * @param stream null for a message that stands alone
   * @param taken is told the lane before the sink is called
   */
  <R extends @Nullable Object> R write(
      @Nullable Object value,
      @Nullable Type rootType,
      @Nullable WrittenShapes stream,
      Consumer<Lane> taken,
      Mapper.MessageSink<R> sink);

  /** Reads one whole message. After {@code Unmappable}, the stream is as it was before. */
  @Nullable Object read(
      byte[] bytes, int from, int to, Type type, @Nullable ReadShapes stream, Consumer<Lane> taken);
}
