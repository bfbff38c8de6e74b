package io.binformat;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one message may cost. Immutable. The limits hold in skipped fields too. */
public final class Limits {
  private static final Limits DEFAULTS = new Limits(32 << 20, 500, 256L << 20, 1_000);

  private final int maxMessageBytes;
  private final int maxDepth;
  private final long maxDecodedBytes;
  private final int maxNumberDigits;

  private Limits(int maxMessageBytes, int maxDepth, long maxDecodedBytes, int maxNumberDigits) {
    requirePositive("maxMessageBytes", maxMessageBytes);
    requirePositive("maxDepth", maxDepth);
    requirePositive("maxDecodedBytes", maxDecodedBytes);
    requirePositive("maxNumberDigits", maxNumberDigits);
    this.maxMessageBytes = maxMessageBytes;
    this.maxDepth = maxDepth;
    this.maxDecodedBytes = maxDecodedBytes;
    this.maxNumberDigits = maxNumberDigits;
  }

  /** Messages of 32 MiB, 500 deep, that decode into 256 MiB, with numbers of 1,000 digits. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** The size of one message that is read; on a stream, of each value. */
  public int maxMessageBytes() {
    return maxMessageBytes;
  }

  /** The nesting of values and of types. It holds on writing too, which makes a cycle an error. */
  public int maxDepth() {
    return maxDepth;
  }

  /** The memory that one message may decode into, by an estimate made while reading. */
  public long maxDecodedBytes() {
    return maxDecodedBytes;
  }

  /** The digits of a big number that is read, and the size of its decimal exponent. */
  public int maxNumberDigits() {
    return maxNumberDigits;
  }

  /** Returns a copy with another {@link #maxMessageBytes}. */
  public Limits withMaxMessageBytes(int byteCount) {
    return new Limits(byteCount, maxDepth, maxDecodedBytes, maxNumberDigits);
  }

  /** Returns a copy with another {@link #maxDepth}. */
  public Limits withMaxDepth(int depth) {
    return new Limits(maxMessageBytes, depth, maxDecodedBytes, maxNumberDigits);
  }

  /** Returns a copy with another {@link #maxDecodedBytes}. */
  public Limits withMaxDecodedBytes(long byteCount) {
    return new Limits(maxMessageBytes, maxDepth, byteCount, maxNumberDigits);
  }

  /** Returns a copy with another {@link #maxNumberDigits}. */
  public Limits withMaxNumberDigits(int digitCount) {
    return new Limits(maxMessageBytes, maxDepth, maxDecodedBytes, digitCount);
  }

  private static void requirePositive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that
        && maxMessageBytes == that.maxMessageBytes
        && maxDepth == that.maxDepth
        && maxDecodedBytes == that.maxDecodedBytes
        && maxNumberDigits == that.maxNumberDigits;
  }

  @Override
  public int hashCode() {
    return Objects.hash(maxMessageBytes, maxDepth, maxDecodedBytes, maxNumberDigits);
  }

  @Override
  public String toString() {
    return "Limits[maxMessageBytes=%s, maxDepth=%s, maxDecodedBytes=%s, maxNumberDigits=%s]"
        .formatted(maxMessageBytes, maxDepth, maxDecodedBytes, maxNumberDigits);
  }
}
