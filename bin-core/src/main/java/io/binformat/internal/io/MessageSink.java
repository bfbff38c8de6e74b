package io.binformat.internal.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Borrows bytes that have been written. The buffer goes back to the pool when the call returns.
 *
 * @param <R> what it makes of them
 */
public interface MessageSink<R extends @Nullable Object> {
  R accept(byte[] buffer, int byteCount) throws IOException;

  /** Lends a whole array, and fails as for any other stream. */
  default R lend(byte[] bytes) {
    try {
      return accept(bytes, bytes.length);
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }
}
