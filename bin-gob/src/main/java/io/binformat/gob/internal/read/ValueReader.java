package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** Reads the values of one gob type as one Java type. Immutable, and tied to no stream. */
interface ValueReader {
  /** Returns null only for a nil interface, or where a user's code does. */
  @Nullable Object read(Decoding in);

  // For a primitive target. The usual readers override these, and so need no box.

  default boolean readBoolean(Decoding in) {
    return (Boolean) requireNonNull(read(in));
  }

  default int readInt(Decoding in) {
    return (Integer) requireNonNull(read(in));
  }

  default long readLong(Decoding in) {
    return (Long) requireNonNull(read(in));
  }

  default float readFloat(Decoding in) {
    return (Float) requireNonNull(read(in));
  }

  default double readDouble(Decoding in) {
    return (Double) requireNonNull(read(in));
  }

  /**
   * A reader that always gives a value. Write lambdas as this: NullAway cannot analyse the other.
   */
  interface NeverNull extends ValueReader {
    @Override
    Object read(Decoding in);
  }

  static Failure mismatch(JavaType target, GobType found, String advice) {
    return Failure.mismatch("Expected " + target + " but found " + found + advice);
  }
}
