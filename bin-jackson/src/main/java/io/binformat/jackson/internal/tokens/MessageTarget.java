package io.binformat.jackson.internal.tokens;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.BufferPool;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Where a generator's root values go. */
public interface MessageTarget {
  /** The writer for the next root value, which stays the same until that has begun. */
  TokenWriter next() throws IOException;

  /** Passes on the last value, if it is whole. */
  default void send() throws IOException {}

  /** Drops a value that is not whole. */
  default void release() {}

  /** For a generator that is only looked at. */
  static MessageTarget ofNothing() {
    return ofMessages(OutputStream.nullOutputStream(), new BufferPool(), Limits.defaults());
  }

  /** One value of an open message. */
  static MessageTarget ofValue(TokenWriter tokens) {
    return () -> tokens;
  }

  /** A message for each value. */
  static MessageTarget ofMessages(OutputStream stream, BufferPool pool, Limits limits) {
    return new MessageTarget() {
      private @Nullable CompactOutput out;
      private @Nullable TokenWriter tokens;

      @Override
      public TokenWriter next() throws IOException {
        if (out != null && tokens != null && tokens.isEmpty()) {
          return tokens;
        }
        send();
        release();
        out = CompactOutput.open(pool, limits.maxDepth(), false, null);
        tokens = new TokenWriter(out, limits, false, null);
        return tokens;
      }

      @Override
      public void send() throws IOException {
        if (out != null && tokens != null && tokens.isWhole()) {
          try {
            if (tokens.failure() != null) {
              throw new IOException("A part of the value could not be written", tokens.failure());
            }
            stream.write(out.buffer(), 0, out.position());
          } finally {
            release();
          }
        }
      }

      @Override
      public void release() {
        if (out != null) {
          out.close();
          out = null;
        }
      }
    };
  }
}
