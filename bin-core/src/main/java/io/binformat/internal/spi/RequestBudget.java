package io.binformat.internal.spi;

import io.binformat.internal.io.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The text that a request may stand for: so many times its size, past a small allowance. The
 * elements of a stream share that allowance, and what one leaves unused is not saved up beyond it.
 */
final class RequestBudget {
  /** A request counts as so much larger than it is. */
  private static final long ALLOWANCE_BYTES = 4 << 10;

  /** A stream may hold as much in shapes as a message of this size may stand for. */
  private static final long SHAPE_BYTES = 32 << 10;

  private final int factor;
  private long allowed;
  private @Nullable Budget reader;

  RequestBudget(int factor) {
    this.factor = factor;
    this.allowed = factor * ALLOWANCE_BYTES;
  }

  long shapeMemory() {
    return factor * SHAPE_BYTES;
  }

  void beginMessage(int byteCount) {
    long left = allowed - (reader == null ? 0 : reader.repeatedByteCount());
    allowed = Math.min(left, factor * ALLOWANCE_BYTES) + (long) factor * byteCount;
    reader = null;
  }

  /** A message may be read more than once, and then the last reading counts. */
  void admit(Budget next) {
    next.limitRepeated(allowed);
    reader = next;
  }
}
