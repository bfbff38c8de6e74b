package io.binformat.gob.internal.read;

import io.binformat.gob.internal.mapping.FieldNames;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a struct by any plan, and makes the instance by reflection. A generated
 * subclass does without that. There is one for each class, so a stream cannot make more of them.
 */
class Assembler {
  private final StructTarget target;

  Assembler(StructTarget target) {
    this.target = target;
  }

  Object assemble(Decoding in, StructPlan plan) {
    @Nullable Object[] values = new Object[target.slots.size()];
    Map<Object, @Nullable Object> others = null;
    for (int field = plan.next(in, -1); field >= 0; field = plan.next(in, field)) {
      int slot = plan.slot(field);
      if (slot < values.length) {
        try {
          values[slot] = plan.reader(field).read(in);
        } catch (RuntimeException e) {
          throw failed(e, slot);
        }
      } else if (plan.reader(field).read(in) instanceof Map.Entry<?, ?> extra) {
        in.charge(MapReader.CONTAINER_BYTES + MapReader.ENTRY_BYTES);
        others = others != null ? others : new LinkedHashMap<>();
        others.put(extra.getKey(), extra.getValue());
      }
    }
    if (others != null) {
      values[target.extrasSlot()] = merge(others, (Map<?, ?>) values[target.extrasSlot()]);
    }
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = complete(in, plan, slot, values[slot]);
    }
    return target.model.instantiate(values);
  }

  private @Nullable Object complete(
      Decoding in, StructPlan plan, int slot, @Nullable Object value) {
    Property property = target.slots.get(slot);
    if (property.isHidden()
        || (value == null && (property.hasDefault() || slot == target.extrasSlot()))) {
      return StructModel.ABSENT;
    }
    return target.isUntyped(slot)
        ? plan.orZeroOfField(in, slot, value)
        : target.zeros.get(slot).orZero(value);
  }

  private static Object merge(Map<Object, @Nullable Object> fields, @Nullable Map<?, ?> extras) {
    if (extras != null) {
      int expected = fields.size() + extras.size();
      fields.putAll(extras);
      if (fields.size() != expected) {
        throw Failure.mismatch(
            "Expected distinct names but found one both as a field and among the "
                + FieldNames.EXTRAS);
      }
    }
    return fields;
  }

  /** Adds a slot's name to the path of what was thrown; a slot below 0 adds nothing. */
  final Failure failed(Throwable thrown, int slot) {
    Failure failure = Failure.of(thrown);
    return slot < 0 ? failure : failure.inProperty(target.slots.get(slot).name());
  }
}
