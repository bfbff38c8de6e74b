package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.io.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class from a record or a map. A generated subclass replaces {@link #readAfter} for the
 * class's own shape, and a {@link MatchReader} serves any other.
 */
class RecordReader extends ValueReader {
  private final RecordPlan plan;
  private final Matches matches;

  RecordReader(RecordPlan plan) {
    super(plan.model.type(), "a record");
    this.plan = plan;
    this.matches = new Matches(plan, generates(plan));
  }

  static RecordReader of(RecordPlan plan) {
    return generates(plan) ? RecordReaderGenerator.forOwnShape(plan) : new RecordReader(plan);
  }

  private static boolean generates(RecordPlan plan) {
    return plan.readers.settings.generateCodecs() && Construction.suits(plan);
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    return readOther(in, head);
  }

  /**
   * Enters the record if it has the class's own shape, and otherwise reads nothing. Generated code
   * has the last two arguments as constants.
   */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  static boolean beginOwn(CompactInput in, int head, Shape shape, int memoryBytes) {
    boolean isOwn =
        head >> 4 == Heads.SHORT_RECORD >> 4
            ? in.shape(head & 15) == shape
            : head == Heads.NEW_RECORD && in.tryBeginRecord(shape) >= 0;
    if (isOwn) {
      enter(in, memoryBytes);
    }
    return isOwn;
  }

  static void enter(CompactInput in, int memoryBytes) {
    in.enter();
    in.charge(memoryBytes);
  }

  final @Nullable Object readOther(CompactInput in, int head) {
    Match match = matches.noted(in, head);
    if (match == null) {
      if (!Heads.isRecord(head)) {
        return head == Heads.MAP ? readMap(in) : readUnusual(in, head);
      }
      match = matches.begin(in, head);
    }
    return match.read(in);
  }

  /** As in a {@link Match}, the best match has a property, which here may come after a worse. */
  private Object readMap(CompactInput in) {
    Gathering gathering = new Gathering(plan, in);
    NameIndex.@Nullable By[] taken = new NameIndex.By[plan.properties.size()];
    Fields fields = new Fields(in, Heads.MAP);
    boolean isFirst = true;
    for (Name name = fields.next(); name != null; name = fields.next(), isFirst = false) {
      NameIndex.Hit hit = plan.index.find(name);
      NameIndex.By earlier = hit == null ? null : taken[hit.index()];
      if (hit != null && earlier == hit.by()) {
        throw plan.twice(hit.index());
      } else if (hit != null && (earlier == null || hit.by().compareTo(earlier) < 0)) {
        taken[hit.index()] = hit.by();
        gathering.read(hit.index(), name);
      } else {
        if (isFirst && plan.skips(name) && isOnlyEntry(in)) {
          plan.checkIsNotWrapper(in, name);
        }
        gathering.readUnknown(name);
      }
    }
    return gathering.finish();
  }

  private static boolean isOnlyEntry(CompactInput in) {
    CompactInput.Mark mark = in.mark();
    Skipper.skip(in);
    boolean isLast = in.takeEnd();
    in.reset(mark);
    return isLast;
  }

  final Failure failed(Throwable thrown, int property) {
    return plan.failed(thrown, property);
  }

  /** Reads the fields of a shape that is not the class's own. Its subclasses are generated. */
  abstract static class MatchReader {
    private final RecordPlan plan;

    MatchReader(RecordPlan plan) {
      this.plan = plan;
    }

    abstract Object read(CompactInput in, Match match);

    final Failure failed(Throwable thrown, int property) {
      return plan.failed(thrown, property);
    }
  }
}
