package io.binformat.gob.internal.write;

import io.binformat.gob.internal.mapping.Primitive;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** Writes an array or a collection, as a slice, a fixed array or Go's {@code []byte}. */
final class SequenceWriter extends ValueWriter {
  private final SequenceModel model;
  private final ValueWriter element;
  private final boolean isPrimitiveArray;
  private final @Nullable Primitive primitive;

  /** For {@link GobType#BYTES}, the element's writer is an {@link IntegerWriter}. */
  SequenceWriter(GobType type, SequenceModel model, ValueWriter element) {
    super(type);
    this.model = model;
    this.element = element;
    this.isPrimitiveArray = model.element().raw().isPrimitive();
    this.primitive = Primitive.of(model.element());
  }

  @Override
  boolean isZero(Object value) {
    return model.fixedLength() == 0
        && (value instanceof Collection<?> collection
            ? collection.isEmpty()
            : model.isArray() && Array.getLength(value) == 0);
  }

  @Override
  void write(GobOutput out, Object value) {
    model.check().accept(value);
    if (type == GobType.BYTES) {
      writeBytes(out, value);
      return;
    }
    out.enter();
    if (value instanceof ArrayList<?> list) {
      int count = list.size();
      writeCount(out, count);
      for (int i = 0; i < count; i++) {
        writeElement(out, list.get(i), i);
      }
    } else if (isPrimitiveArray) {
      writePrimitives(out, model.type().raw().cast(value));
    } else {
      writeCollection(out, elements(value));
    }
    out.leave();
  }

  private void writeCollection(GobOutput out, Collection<?> collection) {
    // A copy, so that the count is right even if another thread changes the collection.
    Object[] elements = collection.toArray();
    writeCount(out, elements.length);
    if (hasNoOrder(collection)) {
      SortedKeys keys = new SortedKeys(out, element, Arrays.asList(elements));
      for (int i = 0; i < elements.length; i++) {
        keys.write(i);
      }
    } else {
      for (int i = 0; i < elements.length; i++) {
        writeElement(out, elements[i], i);
      }
    }
  }

  private static boolean hasNoOrder(Object collection) {
    return collection instanceof Set<?> set
        && !set.spliterator().hasCharacteristics(Spliterator.ORDERED);
  }

  private void writeElement(GobOutput out, @Nullable Object value, int index) {
    try {
      element.writeElement(out, value);
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(index);
    }
  }

  private void writePrimitives(GobOutput out, Object array) {
    int count = Array.getLength(array);
    writeCount(out, count);
    if (primitive == Primitive.LONG) {
      for (long each : (long[]) array) {
        out.writeInt(each);
      }
    } else if (primitive == Primitive.INT) {
      for (int each : (int[]) array) {
        out.writeInt(each);
      }
    } else if (primitive == Primitive.DOUBLE) {
      for (double each : (double[]) array) {
        out.writeFloat(each);
      }
    } else {
      for (int i = 0; i < count; i++) {
        writeElement(out, Array.get(array, i), i);
      }
    }
  }

  private void writeBytes(GobOutput out, Object value) {
    if (value instanceof byte[] bytes) {
      out.writeCounted(bytes);
      return;
    }
    Object array = model.isArray() ? value : elements(value).toArray();
    byte[] bytes = new byte[Array.getLength(array)];
    for (int i = 0; i < bytes.length; i++) {
      Object each = Array.get(array, i);
      if (each == null) {
        throw Failure.mismatch("Expected a byte but found null, which gob cannot carry")
            .inElement(i);
      }
      bytes[i] = (byte) ((IntegerWriter) element).bits.applyAsLong(each);
    }
    if (hasNoOrder(value)) {
      Arrays.sort(bytes);
    }
    out.writeCounted(bytes);
  }

  private void writeCount(GobOutput out, int count) {
    if (type.sort == Sort.ARRAY && count != type.length) {
      throw Failure.mismatch(
          "Expected " + type.length + " elements, as @BinLength says, but found " + count);
    }
    out.writeUint(count);
  }

  private static Collection<?> elements(Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (value instanceof Collection<?> collection) {
      return collection;
    }
    List<@Nullable Object> copy = new ArrayList<>();
    ((Iterable<?>) value).forEach(copy::add);
    return copy;
  }
}
