package io.binformat.internal.spi;

import io.binformat.internal.io.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What a request may stand for: so many times its size, past a small allowance. The elements of a
 * stream share that allowance, and what one leaves unused is not saved up beyond it.
 */
final class RequestBudget {
  /** A request counts as so much larger than it is. */
  private static final long ALLOWANCE_BYTES = 4 << 10;

  /** What any byte may cost on top, as a place in a set or a map. In JSON it costs the same. */
  private static final long STRUCTURE_BYTES = 64;

  /** A stream may hold as much in shapes as a message of this size may stand for. */
  private static final long SHAPE_BYTES = 32 << 10;

  private final int factor;
  private long allowed;
  private @Nullable Budget reader;
  private long spentBefore;

  RequestBudget(int factor) {
    this.factor = factor;
    this.allowed = factor * ALLOWANCE_BYTES;
  }

  long shapeMemory() {
    return factor * SHAPE_BYTES;
  }

  void beginMessage(int byteCount) {
    long left = allowed - (reader == null ? 0 : reader.spentByteCount() - spentBefore);
    allowed = Math.min(left, factor * ALLOWANCE_BYTES) + (factor + STRUCTURE_BYTES) * byteCount;
    reader = null;
  }

  /** A message may be read more than once, and then the last reading counts. */
  void admit(Budget next) {
    next.limitMemory(allowed);
    reader = next;
    spentBefore = next.spentByteCount();
  }
}
