package io.binformat.internal.compact.write;

import io.binformat.Kind;
import io.binformat.internal.codec.Sequences;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Packing;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import java.lang.reflect.Array;

/** Writes an array of primitives: as bytes, packed, or else element by element. */
final class PrimitivesWriter extends ValueWriter {
  private final SequenceModel model;
  private final ValueWriter element;
  private final boolean isBinary;

  PrimitivesWriter(SequenceModel model, ValueWriter element) {
    this.model = model;
    this.element = element;
    this.isBinary = model.element().raw() == byte.class && model.element().kind() == Kind.UINT8;
  }

  @Override
  public void write(CompactOutput out, Object value) {
    int count = Array.getLength(model.type().raw().cast(value));
    Sequences.checkLength(model.fixedLength(), count);
    if (isBinary) {
      out.writeBinary((byte[]) value, 0, count);
      return;
    }
    out.enter();
    if (element.equals(NumberWriters.LONG)) {
      Packing.writeIntegers(out, (long[]) value);
    } else if (element.equals(NumberWriters.INT)) {
      Packing.writeIntegers(out, (int[]) value);
    } else if (element.equals(NumberWriters.DOUBLE)) {
      Packing.writeFloats(out, (double[]) value);
    } else if (element.equals(NumberWriters.FLOAT)) {
      Packing.writeFloats(out, (float[]) value);
    } else {
      writeEach(out, value, count);
    }
    out.leave();
  }

  private void writeEach(CompactOutput out, Object array, int count) {
    out.beginList(count);
    for (int i = 0; i < count; i++) {
      try {
        element.write(out, Array.get(array, i));
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
  }
}
