package io.binformat.internal.go.read;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import org.jspecify.annotations.Nullable;

/** Reads a struct by its plan. A generated subclass replaces {@link #read} alone. */
class StructReader extends ValueReader {
  private final StructPlan plan;
  private final StructFromMap fromMap;
  private final int memoryBytes;

  /** The number of slots in the plain form, and -1 in the described. */
  private final int slotCount;

  StructReader(StructPlan plan) {
    super(plan.model.type(), WireType.STRUCT);
    this.plan = plan;
    this.fromMap = new StructFromMap(plan);
    this.memoryBytes = plan.memoryBytes;
    this.slotCount = plan.settings.isPlain() ? plan.fields.size() : -1;
  }

  static StructReader of(StructPlan plan) {
    return plan.settings.generateCodecs() && plan.fields.size() <= StructReaderGenerator.MAX_FIELDS
        ? StructReaderGenerator.generate(plan)
        : new StructReader(plan);
  }

  @Override
  public @Nullable Object read(Input in) {
    int fieldCount = begin(in);
    return finish(in, newValues(), fieldCount);
  }

  /** Enters the struct, and returns how many fields follow. */
  final int begin(Input in) {
    in.enter();
    in.charge(memoryBytes);
    return slotCount >= 0 ? slotCount : in.readSize("a count of fields");
  }

  final @Nullable Object[] newValues() {
    return plan.model.newValues();
  }

  final Object finish(Input in, @Nullable Object[] values, int fieldsLeft) {
    return plan.finish(in, values, fieldsLeft);
  }

  final Failure failed(Throwable thrown, int field) {
    return plan.failed(thrown, field);
  }

  @Override
  final Object convert(Input in, WireType found) {
    if (found.kind() != Kinds.MAP
        || (found.key().kind() != Kinds.STRING && found.key().kind() != Kinds.ANY)) {
      throw mismatch(found, "");
    }
    return fromMap.read(in, found);
  }

  @Override
  final boolean takesNoBytes() {
    return slotCount == 0;
  }

  @Override
  final boolean readsZeroAsNil() {
    return slotCount > 0;
  }
}
