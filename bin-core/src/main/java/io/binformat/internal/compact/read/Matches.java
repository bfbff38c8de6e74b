package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.read.RecordReader.MatchReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Match} of a class for each shape. A message remembers its own, and a few are
 * kept for later messages, whose shapes then need no parsing. Thread-safe.
 */
final class Matches {
  /** The first so many shapes to be much used get a reader of their own, and are kept for good. */
  private static final int FAVOURITES = 4;

  /** However many other shapes callers send, a class keeps the last few. */
  private static final int RECENT = 4;

  private static final int MAX_KEPT_BYTES = 2048;

  final RecordPlan plan;
  private final boolean generates;

  /** Read without a lock: a lost match is only made again. The favourites come first. */
  private final @Nullable Match[] kept = new Match[FAVOURITES + RECENT];

  private int nextRecent;

  /** Made at the first need. Two threads may both make one, and either will do. */
  private volatile @Nullable MatchReader anyShape;

  Matches(RecordPlan plan, boolean generates) {
    this.plan = plan;
    this.generates = generates;
  }

  /** The quick way, for a head that holds the number of a shape whose match the message knows. */
  @Nullable Match noted(CompactInput in, int head) {
    return head >> 4 == Heads.SHORT_RECORD >> 4 ? noteOn(in, head & 15) : null;
  }

  /** Takes a head that {@link Heads#isRecord}, and leaves the input at the first field. */
  Match begin(CompactInput in, int head) {
    Match known = head == Heads.NEW_RECORD ? beginKept(in) : null;
    if (known != null) {
      return known;
    }
    int number = in.beginRecord(head);
    Match match = noteOn(in, number);
    if (match == null) {
      match = find(in, in.shape(number));
      in.setNoteOn(number, match);
    }
    return match;
  }

  @SuppressWarnings("ReferenceEquality") // A plan is equal only to itself.
  private @Nullable Match noteOn(CompactInput in, int number) {
    return in.noteOn(number) instanceof Match noted && noted.plan == plan ? noted : null;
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
    Match match = new Match(this, shape);
    if (shape.byteCount() <= MAX_KEPT_BYTES) {
      kept[FAVOURITES + (nextRecent++ & (RECENT - 1))] = match;
    }
    return match;
  }

  /** The generated reader that serves all shapes, if the class has generated readers. */
  @Nullable MatchReader anyShape() {
    if (generates && anyShape == null) {
      anyShape = RecordReaderGenerator.forAnyShape(plan);
    }
    return anyShape;
  }

  /** Generates a reader for this match alone, if there is room among the favourites. */
  synchronized @Nullable MatchReader favour(Match match) {
    if (match.shape.byteCount() > MAX_KEPT_BYTES
        || match.shape.size() > Construction.MAX_PROPERTIES) {
      return null;
    }
    for (int i = 0; i < FAVOURITES; i++) {
      Match favourite = kept[i];
      if (favourite == null) {
        kept[i] = match;
        return RecordReaderGenerator.forShapeOf(match);
      } else if (favourite.shape.equals(match.shape)) {
        break;
      }
    }
    return null;
  }
}
