package io.binformat;

import io.binformat.internal.layout.Layout;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of Go's {@code encoding/binary}: a type's fields in the order of their declaration,
 * with no tags, counts or alignment. Every field has a fixed size, so an array or a collection
 * needs {@link BinLength}; {@link BinKind} picks the width and sign of a number. Immutable and
 * thread-safe. Every failure is a {@link BinException}. Not for implementing.
 *
 * @param <T> the type that it lays out
 */
public interface FixedLayout<T> {
  /**
   * Lays out a class.
   *
   * @throws BinException.Unmappable naming the first field that has no fixed size
   */
  static <T> FixedLayout<T> of(Class<T> type, ByteOrder order) {
    return new Layout<>(type, order);
  }

  /** Lays out a generic or annotated type, such as {@code @BinLength(3) float[]}. */
  static <T> FixedLayout<T> of(TypeRef<T> type, ByteOrder order) {
    return new Layout<>(type, order);
  }

  /** The number of bytes of every value. */
  int size();

  /** Returns the bytes of a value. */
  byte[] write(T value);

  /**
   * Puts a value at the buffer's position, in this layout's byte order whatever the buffer's is. A
   * failure leaves the buffer as it was.
   */
  void write(T value, ByteBuffer buffer);

  /** Writes a value to the stream, whole or not at all. */
  void write(T value, OutputStream stream);

  /** Reads a value from exactly {@link #size} bytes. */
  T read(byte[] bytes);

  /** Reads a value at the buffer's position, which moves past it only on success. */
  T read(ByteBuffer buffer);

  /**
   * Reads a value, and not a byte more. Returns null at a clean end of the stream.
   *
   * @throws BinException.Malformed if the stream ends within the value
   */
  @Nullable T read(InputStream stream);

  /**
   * Puts unused bytes around a field, like Go's blank field {@code _ [3]byte}. They are written as
   * zeros and ignored when read. Only a fixed layout heeds it.
   */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  @interface Padding {
    /** The number of bytes before the field. */
    int before() default 0;

    /** The number of bytes after the field. */
    int after() default 0;
  }
}
