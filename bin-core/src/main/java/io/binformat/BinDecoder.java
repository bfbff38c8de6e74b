package io.binformat;

import java.io.Closeable;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads value after value from a stream. It buffers what the stream has ready, but never waits for
 * more than the value needs. After a failed read it cannot tell where the next value starts, so
 * every later call fails too. Not thread-safe, and not for implementing.
 */
public interface BinDecoder extends Closeable {
  /** Waits for the first byte of another value; false at a clean end of the stream. */
  boolean hasNext();

  /**
   * Reads the next value as the given class.
   *
   * @throws BinException.Malformed if the stream ends before the value does
   */
  <T> @Nullable T read(Class<T> type);

  /** Reads the next value as the given generic type. */
  <T> @Nullable T read(TypeRef<T> type);

  /** Reads the next value as the given reflected type. */
  @Nullable Object read(Type type);

  /** Closes the stream. */
  @Override
  void close();
}
