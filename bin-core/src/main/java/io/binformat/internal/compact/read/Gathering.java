package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Name;
import io.binformat.internal.io.Failure;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of one instance on their way in, for reading by reflection. */
final class Gathering {
  private static final int EXTRA_BYTES = 64;

  private final RecordPlan plan;
  private final CompactInput in;
  private final @Nullable Object[] values;
  private final int[] arrivals;
  private @Nullable Map<String, @Nullable Object> extras;
  private int count;
  private int last = -1;
  private boolean isInOrder = true;

  Gathering(RecordPlan plan, CompactInput in) {
    this.plan = plan;
    this.in = in;
    this.values = plan.model.newValues();
    this.arrivals = new int[values.length];
    in.charge(plan.memoryBytes);
  }

  /** Reads the value of a property, or skips it if that is hidden. */
  void read(int property, Name name) {
    ValueReader reader = plan.reader(property);
    if (reader == null) {
      RecordPlan.skip(in, name);
      return;
    }
    try {
      values[property] = reader.read(in);
    } catch (RuntimeException e) {
      throw plan.failed(e, property);
    }
    arrivals[property] = count++;
    isInOrder &= property > last;
    last = property;
  }

  /** Skips, keeps or refuses a field that matches no property. */
  void readUnknown(Name name) {
    if (plan.skips(name)) {
      RecordPlan.skip(in, name);
      return;
    }
    try {
      keep(name.text());
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(name.text(), 0);
    }
  }

  private void keep(String name) {
    if (plan.extraReader == null) {
      throw Failure.mismatch(
          "Expected a property of "
              + plan.model.type()
              + " but found another, and unknown properties are set to fail");
    }
    if (extras == null) {
      extras = new LinkedHashMap<>();
      values[values.length - 1] = extras;
    }
    if (extras.containsKey(name)) {
      throw Failure.malformed("Expected distinct map keys but found one twice");
    }
    in.charge(EXTRA_BYTES);
    in.chargeRepeated(name.length());
    extras.put(name, plan.extraReader.read(in));
  }

  Object finish() {
    return plan.instantiate(values, isInOrder ? null : arrivals);
  }
}
