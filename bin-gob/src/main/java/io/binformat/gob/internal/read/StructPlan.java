package io.binformat.gob.internal.read;

import io.binformat.gob.internal.value.UntypedStruct;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one struct type as one class: for each field on the wire, its slot and its reader. */
final class StructPlan implements ValueReader {
  private static final int FIELD_BYTES = 128;

  private final GobType wire;
  private final StructTarget target;
  private final Assembler assembler;
  private final long memoryBytes;

  /** By field number plus 1, so that the end of the struct, -1, has the slot -1. */
  private final int[] slots;

  private final ValueReader[] readers;

  /** The field that fills each slot, or -1. */
  private final int[] fieldOfSlot;

  StructPlan(GobType wire, StructTarget target, Planner planner) {
    this.wire = wire;
    this.target = target;
    this.assembler = target.assembler;
    this.memoryBytes = target.memoryBytes;
    this.readers = new ValueReader[wire.partCount()];
    this.slots = new int[readers.length + 1];
    planner.budget.charge((long) Long.BYTES * target.slots.size());
    for (String name : wire.fieldNames) {
      planner.budget.charge(FIELD_BYTES + 8L * name.length());
    }
    this.fieldOfSlot = new int[target.slots.size()];
    int[] matches = match();
    slots[0] = -1;
    for (int field = 0; field < readers.length; field++) {
      int slot = matches[field];
      slots[field + 1] = slot >= 0 ? slot : target.slots.size();
      try {
        readers[field] =
            slot >= 0
                ? planner.find(wire.part(field), target.slots.get(slot).type())
                : other(field, slot, planner);
      } catch (Failure e) {
        throw slot >= 0
            ? e.inProperty(target.slots.get(slot).name())
            : e.inEntry(name(field), field);
      }
    }
  }

  /** Exact names first, so that a Go struct may have both {@code UserId} and {@code UserID}. */
  private int[] match() {
    int[] matches = new int[readers.length];

    Arrays.fill(fieldOfSlot, -1);
    for (int field = 0; field < matches.length; field++) {
      matches[field] = target.exactSlot(name(field));
      if (matches[field] >= 0) {
        fieldOfSlot[matches[field]] = field;
      }
    }
    for (int field = 0; field < matches.length; field++) {
      int slot =
          matches[field] == StructTarget.UNKNOWN
              ? target.similarSlot(name(field))
              : StructTarget.UNKNOWN;
      if (slot == StructTarget.IGNORED) {
        matches[field] = slot;
      } else if (slot >= 0 && fieldOfSlot[slot] < 0) {
        matches[field] = slot;
        fieldOfSlot[slot] = field;
      } else if (slot >= 0 && target.exactSlot(name(fieldOfSlot[slot])) != slot) {
        throw Failure.mismatch(
            "Expected one field for "
                + target.slots.get(slot).name()
                + " but found "
                + Failure.quote(name(fieldOfSlot[slot]))
                + " and "
                + Failure.quote(name(field))
                + "; choose with @GobName");
      }
    }
    check(matches);
    return matches;
  }

  private void check(int[] matches) {
    JavaType type = target.model.type();
    if (matches.length > 0
        && fieldOfSlot.length > 0
        && target.extrasSlot() < 0
        && IntStream.of(matches).allMatch(slot -> slot == StructTarget.UNKNOWN)) {
      throw ValueReader.mismatch(
          type,
          wire,
          ", which has no field in common with it; its first is " + Failure.quote(name(0)));
    }
    // Go leaves zeros out, so it is the struct's type that must have a required property.
    for (int slot = 0; slot < fieldOfSlot.length; slot++) {
      Property property = target.slots.get(slot);
      if (fieldOfSlot[slot] < 0 && property.required() && !property.isHidden()) {
        throw ValueReader.mismatch(
            type, wire, ", which lacks the required property " + property.name());
      }
    }
  }

  private ValueReader other(int field, int match, Planner planner) {
    GobType type = wire.part(field);
    if (match == StructTarget.UNKNOWN && target.extrasSlot() >= 0) {
      JavaType extras = target.slots.get(target.extrasSlot()).type();
      return new OtherField(
          name(field), type, planner.find(type, extras.as(Map.class).argument(1)), null);
    }
    boolean refused = match == StructTarget.UNKNOWN && target.model.knownNames() != null;
    return new OtherField(name(field), type, null, refused ? target.model.type() : null);
  }

  private String name(int field) {
    return wire.fieldNames.get(field);
  }

  @Override
  public Object read(Decoding in) {
    in.enter();
    in.charge(memoryBytes);
    Object value = assembler.assemble(in, this);
    in.leave();
    return value;
  }

  /** Returns the number of the next field, or -1 at the end. */
  int next(Decoding in, int previous) {
    return in.nextField(previous, readers.length);
  }

  /** The slot of a field; one past the last for a field that is no property, and -1 for the end. */
  int slot(int field) {
    return slots[field + 1];
  }

  /** For an untyped slot: the value, or else the zero of the field's own type. */
  @Nullable Object orZeroOfField(Decoding in, int slot, @Nullable Object value) {
    if (value != null || fieldOfSlot[slot] < 0) {
      return value;
    }
    in.charge(MapReader.CONTAINER_BYTES);
    Object zero = UntypedStruct.zero(wire.part(fieldOfSlot[slot]));
    return target.slots.get(slot).type().raw().isInstance(zero) ? zero : null;
  }

  ValueReader reader(int field) {
    return readers[field];
  }
}
