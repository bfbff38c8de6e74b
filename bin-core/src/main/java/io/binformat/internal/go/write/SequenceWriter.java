package io.binformat.internal.go.write;

import io.binformat.internal.codec.Primitive;
import io.binformat.internal.codec.Sequences;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.codec.UsualLists;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.SequenceModel;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes an array or a collection, as a slice or a fixed array. */
final class SequenceWriter extends ValueWriter {
  private final SequenceModel model;
  private final ValueWriter element;

  /** Whether the elements are declared as any, whatever they are. */
  private final boolean alwaysAny;

  private final boolean isPrimitiveArray;
  private final boolean canonical;
  private final Literal typeBytesWithAny;

  SequenceWriter(SequenceModel model, ValueWriter element, Settings settings) {
    super(
        WireType.sequence(
            model.fixedLength(), declaresAny(element, settings) ? WireType.ANY : element.type));
    this.model = model;
    this.element = element;
    this.alwaysAny = type.element().kind() == Kinds.ANY;
    this.isPrimitiveArray = model.element().raw().isPrimitive();
    this.canonical = settings.canonical();
    this.typeBytesWithAny = WireType.sequence(model.fixedLength(), WireType.ANY).literal();
  }

  /** As in Go, each struct carries its own kind, and so does each level of slices above it. */
  private static boolean declaresAny(ValueWriter element, Settings settings) {
    int innermost = element.type.innermost().kind();
    return !settings.isPlain() && (innermost == Kinds.STRUCT || innermost == Kinds.ANY);
  }

  @Override
  boolean varies() {
    return !alwaysAny && !isPrimitiveArray;
  }

  @Override
  boolean fits(Object value) {
    if (varies() && UsualLists.includes(value)) {
      for (int i = UsualLists.size(value) - 1; i >= 0; i--) {
        Object each = UsualLists.get(value, i);
        if (each == null || !element.fits(each)) {
          return false;
        }
      }
    } else if (varies()) {
      if (!(value instanceof Collection<?> || value instanceof Object[])) {
        // Looking into a bare Iterable may use it up.
        return false;
      }
      for (Object each : Sequences.elements(value)) {
        if (each == null || !element.fits(each)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    if (value == null) {
      out.write(Literal.NULL);
      return;
    }
    model.check().accept(value);
    // A bare Iterable may allow only one pass.
    Object stable =
        UsualLists.includes(value) || model.isArray() ? value : Sequences.elements(value);
    boolean fits = fits(stable);
    out.write(fits ? typeBytes : typeBytesWithAny);
    write(out, stable, alwaysAny || !fits);
  }

  @Override
  void write(Output out, Object value) {
    model.check().accept(value);
    write(out, value, alwaysAny);
  }

  private void write(Output out, Object value, boolean described) {
    out.enter();
    if (isPrimitiveArray) {
      writeCount(out, Array.getLength(value));
      writePrimitives(out, model.type().raw().cast(value));
    } else if (UsualLists.includes(value)) {
      writeList(out, value, described);
    } else {
      writeCollection(out, Sequences.elements(value), described);
    }
    out.leave();
  }

  private void writeList(Output out, Object list, boolean described) {
    int count = UsualLists.size(list);
    writeCount(out, count);
    for (int i = 0; i < count; i++) {
      writeElement(out, UsualLists.get(list, i), i, described);
    }
  }

  private void writeCollection(Output out, Collection<?> elements, boolean described) {
    int count = elements.size();
    writeCount(out, count);
    Sorter sorter = canonical && elements instanceof Set<?> ? new Sorter(out) : null;
    int index = 0;
    for (Object each : elements) {
      writeElement(out, each, index++, described);
      if (sorter != null) {
        sorter.endEntry();
      }
    }
    Sequences.checkCount(count, index);
    if (sorter != null) {
      sorter.sort();
    }
  }

  private void writeElement(Output out, @Nullable Object value, int index, boolean described) {
    try {
      if (!described) {
        element.writePayload(out, value);
      } else if (element instanceof StructWriter struct) {
        // The same call, but to a final method, which saves a dispatch for each element.
        struct.writeDescribed(out, value);
      } else {
        element.writeDescribed(out, value);
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(index);
    }
  }

  private void writePrimitives(Output out, Object array) {
    int kind = element.type.kind();
    Primitive primitive = Primitive.of(model.element().raw(), element.type);
    if (array instanceof byte[] bytes && (kind == Kinds.UINT8 || kind == Kinds.INT8)) {
      out.writeBytes(bytes);
    } else if (primitive == Primitive.LONG) {
      out.writeLongs((long[]) array);
    } else if (primitive == Primitive.DOUBLE) {
      out.writeDoubles((double[]) array);
    } else if (primitive == Primitive.INT) {
      for (int each : (int[]) array) {
        out.writeInt(each);
      }
    } else if (primitive == Primitive.FLOAT) {
      for (float each : (float[]) array) {
        out.writeFloat(each);
      }
    } else {
      for (int i = 0, count = Array.getLength(array); i < count; i++) {
        writeElement(out, Array.get(array, i), i, alwaysAny);
      }
    }
  }

  private void writeCount(Output out, int count) {
    if (type.kind() == Kinds.SLICE) {
      out.writeVarInt(count);
    } else {
      Sequences.checkLength(type.length(), count);
    }
  }
}
