package io.binformat.gob.internal.write;

import io.binformat.Kind;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.model.Integers;
import java.util.function.ToLongFunction;

/** Writes whatever goes as an integer. */
final class IntegerWriter extends ValueWriter {
  final Kind kind;
  final ToLongFunction<Object> bits;
  private final boolean omitsZero;

  IntegerWriter(Kind kind, ToLongFunction<Object> bits, boolean omitsZero) {
    super(Integers.isUnsigned(kind) ? GobType.UINT : GobType.INT);
    this.kind = kind;
    this.bits = bits;
    this.omitsZero = omitsZero;
  }

  @Override
  void write(GobOutput out, Object value) {
    if (type == GobType.UINT) {
      out.writeUint(bits.applyAsLong(value));
    } else {
      out.writeInt(bits.applyAsLong(value));
    }
  }

  @Override
  boolean isZero(Object value) {
    return omitsZero && bits.applyAsLong(value) == 0;
  }
}
