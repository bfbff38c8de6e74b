package io.binformat.internal.go.read;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a class from a string-keyed map, matching keys to properties as name tags would. */
final class StructFromMap {
  private static final ValueReader KEY = new ScalarReaders.StringReader();
  private static final int ENTRY_BYTES = 64;

  private final StructPlan plan;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  StructFromMap(StructPlan plan) {
    this.plan = plan;
    for (int i = 0; i < plan.fields.size(); i++) {
      Property property = plan.fields.get(i).property();
      byName.put(property.name(), i);
      for (String name : TagIndex.names(property.name(), property.aliases())) {
        byName.putIfAbsent(name, i);
        byKey.merge(Tags.key(name), i, (earlier, later) -> earlier.equals(later) ? earlier : -1);
      }
    }
  }

  Object read(Input in, WireType map) {
    in.enter();
    int count = in.readSize("a count");
    in.admitCount(count, false);
    in.charge(plan.memoryBytes + (long) count * ENTRY_BYTES);
    @Nullable Object[] values = plan.model.newValues();
    Set<String> names = new HashSet<>();
    Map<String, @Nullable Object> extras = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      if (!(KEY.readAs(in, map.key()) instanceof String name)) {
        throw Failure.mismatch(
                "Expected the name of a property of " + plan.model.type() + " but found null")
            .inElement(i);
      }
      try {
        int index = indexOf(name);
        if (!names.add(name) || (index >= 0 && values[index] != StructModel.ABSENT)) {
          throw Failure.malformed("Expected distinct map keys but found one twice");
        }
        if (index >= 0 && !plan.fields.get(index).property().isHidden()) {
          values[index] = plan.fields.get(index).reader().readAs(in, map.element());
        } else {
          readOther(in, map.element(), name, index >= 0, extras);
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(name, i);
      }
    }
    in.leave();
    if (!extras.isEmpty()) {
      values[values.length - 1] = extras;
    }
    return plan.instantiate(values);
  }

  /** Where other names are kept, a key that is only spelled like a property is one of them. */
  private int indexOf(String name) {
    Integer exact = byName.get(name);
    return exact != null
        ? exact
        : plan.extraReader != null ? -1 : byKey.getOrDefault(Tags.key(name), -1);
  }

  private void readOther(
      Input in,
      WireType type,
      String name,
      boolean isProperty,
      Map<String, @Nullable Object> extras) {
    Set<String> known = plan.model.knownNames();
    boolean ignored = isProperty || (known != null && known.contains(name));
    if (!ignored && plan.extraReader != null) {
      extras.put(name, plan.extraReader.readAs(in, type));
    } else if (ignored || known == null) {
      plan.skipper.skip(in, type);
    } else {
      throw Failure.mismatch(
          "Expected a property of "
              + plan.model.type()
              + " but found another, and unknown properties are set to fail");
    }
  }
}
