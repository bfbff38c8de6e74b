package io.binformat.gob.internal.write;

import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes the values of one Java type, all as one gob type. Immutable. */
abstract class ValueWriter {
  final GobType type;

  ValueWriter(GobType type) {
    this.type = type;
  }

  static ValueWriter of(GobType type, BiConsumer<GobOutput, Object> write) {
    return new ValueWriter(type) {
      @Override
      void write(GobOutput out, Object value) {
        write.accept(out, value);
      }
    };
  }

  abstract void write(GobOutput out, Object value);

  /** Whether a field can leave this value out, as Go does, and be read back the same. */
  boolean isZero(Object value) {
    return false;
  }

  /** Writes a value where a null has no field to leave out. */
  final void writeElement(GobOutput out, @Nullable Object value) {
    if (value != null) {
      write(out, value);
    } else if (type == GobType.INTERFACE) {
      out.writeString("");
    } else {
      throw Failure.mismatch(
          "Expected "
              + type
              + " but found null, which gob can carry only in a field or an interface");
    }
  }
}
