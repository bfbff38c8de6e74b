package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Match} of a class for each shape. A message remembers its own, and a few are
 * kept for later messages, whose shapes then need no parsing. Thread-safe.
 */
final class Matches {
  /** However many shapes callers send, a class keeps so many, of so many bytes each. */
  private static final int KEPT = 4;

  private static final int MAX_KEPT_BYTES = 2048;

  private final RecordPlan plan;

  /** Read and written without a lock: a match is immutable, and a lost one is only made again. */
  private final @Nullable Match[] kept = new Match[KEPT];

  private int nextSlot;

  Matches(RecordPlan plan) {
    this.plan = plan;
  }

  /** Takes a head that {@link Heads#isRecord}, and leaves the input at the first field. */
  @SuppressWarnings("ReferenceEquality") // A plan is equal only to itself.
  Match begin(CompactInput in, int head) {
    Match known = head == Heads.NEW_RECORD ? beginKept(in) : null;
    if (known != null) {
      return known;
    }
    int number = in.beginRecord(head);
    if (in.noteOn(number) instanceof Match noted && noted.plan == plan) {
      return noted;
    }
    Match match = find(in, in.shape(number));
    in.setNoteOn(number, match);
    return match;
  }

  private @Nullable Match beginKept(CompactInput in) {
    for (Match match : kept) {
      int number = match == null ? -1 : in.tryBeginRecord(match.shape);
      if (number >= 0) {
        in.setNoteOn(number, requireNonNull(match));
        return match;
      }
    }
    return null;
  }

  private Match find(CompactInput in, Shape shape) {
    for (Match match : kept) {
      if (match != null && match.shape.equals(shape)) {
        return match;
      }
    }
    // Classes may take turns on one shape, and each turn must be paid for.
    in.charge(16L * (shape.byteCount() + plan.properties.size()));
    Match match = new Match(plan, shape);
    if (shape.byteCount() <= MAX_KEPT_BYTES) {
      kept[nextSlot++ & (KEPT - 1)] = match;
    }
    return match;
  }
}
