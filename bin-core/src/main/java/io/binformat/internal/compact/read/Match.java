package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which property of a class each field of a shape stands for. Immutable. */
final class Match {
  private static final int UNKNOWN = -1;

  final RecordPlan plan;
  final Shape shape;

  /**
   * Whether each field is either a property's or skipped, which is all that generated code does.
   */
  final boolean isSimple;

  private final int[] properties;

  /** For {@link #step}: as {@link #properties}, but a hidden one is unknown too. */
  private final int[] steps;

  private final int nothing;

  Match(RecordPlan plan, Shape shape) {
    this.plan = plan;
    this.shape = shape;
    this.properties = assign(plan, shape);
    this.steps = new int[properties.length];
    this.nothing = plan.properties.size();
    boolean simple = !mayBeWrapper();
    for (int i = 0; i < steps.length; i++) {
      boolean isUnknown = properties[i] == UNKNOWN;
      steps[i] = isUnknown || plan.reader(properties[i]) == null ? UNKNOWN : properties[i];
      simple &= !isUnknown || plan.skips(shape.name(i));
    }
    this.isSimple = simple;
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
    return plan.readers.converts && properties.length == 1 && properties[0] == UNKNOWN;
  }

  /** Reads the fields by reflection, and makes the instance. */
  Object read(CompactInput in) {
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
        in.charge(shape.charCount());
        plan.checkIsNotWrapper(in, shape.name(i));
      }
      gathering.readUnknown(shape.name(i));
    }
    in.leave();
    return gathering.finish();
  }

  /**
   * For generated code: the property whose value comes next; the number of properties if the field
   * was absent or has been skipped; and -1 after the last field.
   */
  int step(CompactInput in, int field) {
    if (field == steps.length) {
      return -1;
    }
    if (in.takeAbsent()) {
      return nothing;
    }
    if (steps[field] == UNKNOWN) {
      RecordPlan.skip(in, shape.name(field));
      return nothing;
    }
    return steps[field];
  }
}
