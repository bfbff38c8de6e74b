package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.compact.read.RecordReader.MatchReader;
import io.binformat.internal.io.Failure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which property of a class each field of a shape stands for. Thread-safe. */
final class Match {
  private static final int UNKNOWN = -1;
  private static final int RECORDS_BEFORE_FAVOUR = 1_000;

  final RecordPlan plan;
  final Shape shape;
  private final Matches matches;
  private final int[] properties;

  /** The results of {@link #step}. */
  private final int[] steps;

  // Threads share these two without a lock. Whatever a thread sees, it reads the same values.
  private @Nullable MatchReader generated;
  private int recordsBeforeFavour = RECORDS_BEFORE_FAVOUR;

  Match(Matches matches, Shape shape) {
    this.matches = matches;
    this.plan = matches.plan;
    this.shape = shape;
    this.properties = assign(plan, shape);
    this.steps = Arrays.copyOf(properties, properties.length + 1);
    steps[properties.length] = -1;
    boolean simple = !mayBeWrapper();
    for (int i = 0; i < properties.length; i++) {
      boolean isUnknown = properties[i] == UNKNOWN;
      if (isUnknown || plan.reader(properties[i]) == null) {
        steps[i] = plan.properties.size();
      }
      simple &= !isUnknown || plan.skips(shape.name(i));
    }
    // Generated code only reads properties and skips the rest.
    this.generated = simple ? matches.anyShape() : null;
  }

  /** Where several fields match one property, the best match has it. */
  private static int[] assign(RecordPlan plan, Shape shape) {
    int[] properties = new int[shape.size()];
    Arrays.fill(properties, UNKNOWN);
    NameIndex.@Nullable Hit[] hits = new NameIndex.Hit[shape.size()];
    for (int i = 0; i < hits.length; i++) {
      hits[i] = plan.index.find(shape.name(i));
    }
    NameIndex.@Nullable By[] taken = new NameIndex.By[plan.properties.size()];
    for (NameIndex.By by : NameIndex.By.values()) {
      for (int i = 0; i < hits.length; i++) {
        NameIndex.Hit hit = hits[i];
        if (hit != null && hit.by() == by) {
          if (taken[hit.index()] == by) {
            throw plan.twice(hit.index());
          } else if (taken[hit.index()] == null) {
            taken[hit.index()] = by;
            properties[i] = hit.index();
          }
        }
      }
    }
    return properties;
  }

  private boolean mayBeWrapper() {
    return properties.length == 1 && properties[0] == UNKNOWN;
  }

  /** Reads the fields, and makes the instance. */
  Object read(CompactInput in) {
    MatchReader reader = generated;
    if (reader == null) {
      return readByReflection(in);
    }
    if (recordsBeforeFavour > 0 && --recordsBeforeFavour == 0) {
      MatchReader own = matches.favour(this);
      if (own != null) {
        generated = own;
      }
    }
    return reader.read(in, this);
  }

  private Object readByReflection(CompactInput in) {
    in.enter();
    Gathering gathering = new Gathering(plan, in);
    for (int i = 0; i < properties.length; i++) {
      if (in.takeAbsent()) {
        continue;
      }
      if (properties[i] != UNKNOWN) {
        gathering.read(properties[i], shape.name(i));
        continue;
      }
      if (mayBeWrapper() && plan.skips(shape.name(i))) {
        in.chargeRepeated(shape.charCount());
        plan.checkIsNotWrapper(in, shape.name(i));
      }
      gathering.readUnknown(shape.name(i));
    }
    in.leave();
    return gathering.finish();
  }

  /**
   * For generated code: the property of a field, or the number of properties if it is to be
   * skipped; and -1 after the last field.
   */
  int step(int field) {
    return steps[field];
  }

  /** For generated code: passes over a field that has no property. */
  void skip(CompactInput in, int field) {
    int head = in.readByte();
    try {
      if (head != Heads.ABSENT) {
        Skipper.skip(in, head);
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(shape.name(field).text(), 0);
    }
  }
}
