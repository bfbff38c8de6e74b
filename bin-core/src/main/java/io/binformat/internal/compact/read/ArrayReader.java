package io.binformat.internal.compact.read;

import io.binformat.Kind;
import io.binformat.internal.codec.Footprint;
import io.binformat.internal.codec.Sequences;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an array. Bytes, and numbers that are packed as it would pack them, are read in bulk. */
final class ArrayReader extends ValueReader {
  private final SequenceModel model;
  private final ValueReader element;
  private final ValueReader boxed;
  private final Class<?> component;
  private final boolean isBinary;

  /** The head whose elements need no look at each, or -1. */
  private final int bulkHead;

  ArrayReader(SequenceModel model, ValueReader element) {
    super(model.type(), isBinary(model) ? "bytes" : "a list");
    this.model = model;
    this.component = model.element().raw();
    this.isBinary = isBinary(model);
    this.element = isBinary ? new EitherByte() : element;
    this.boxed = component.isPrimitive() ? new Boxing(this.element) : element;
    this.bulkHead = bulkHead(component, element);
  }

  private static boolean isBinary(SequenceModel model) {
    return model.element().raw() == byte.class && model.element().kind() == Kind.UINT8;
  }

  private static int bulkHead(Class<?> component, ValueReader element) {
    if (component.isPrimitive() && element instanceof FloatReader) {
      return component == float.class ? Heads.FLOATS32 : Heads.FLOATS64;
    }
    return component.isPrimitive() && element instanceof IntegerReader reader && reader.isNatural()
        ? Heads.INTEGERS
        : -1;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    Object array;
    if (head == bulkHead) {
      array = readBulk(in, head);
    } else if (isBinary && head == Heads.BYTES) {
      array = in.readBinary();
    } else if (isBinary && Heads.isString(head)) {
      array = BinaryReader.decode(in, in.readString(head));
    } else if (Elements.begins(head)) {
      array = toArray(in, component, Elements.toList(in, head, boxed));
    } else {
      return readUnusual(in, head);
    }
    Sequences.checkLength(model.fixedLength(), Array.getLength(array));
    return array;
  }

  private Object readBulk(CompactInput in, int head) {
    in.enter();
    PackedList packed = new PackedList(in, head);
    in.charge(Footprint.LIST.byteCount(packed.count()));
    in.leave();
    if (component == int.class) {
      return toInts(packed);
    }
    return head == Heads.INTEGERS
        ? packed.toLongs()
        : head == Heads.FLOATS32 ? packed.toFloats() : packed.toDoubles();
  }

  private int[] toInts(PackedList packed) {
    int[] ints = new int[packed.count()];
    for (int i = 0; i < ints.length; i++) {
      try {
        ints[i] = ((IntegerReader) element).narrow(packed.nextInteger());
      } catch (Failure e) {
        throw e.inElement(i);
      }
    }
    return ints;
  }

  static Object toArray(Budget budget, Class<?> component, List<@Nullable Object> elements) {
    budget.charge(Footprint.LIST.byteCount(elements.size()));
    Object array = Array.newInstance(component, elements.size());
    if (array instanceof Object[] objects) {
      return elements.toArray(objects);
    }
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  /** Pays for the box in which a primitive waits until its array is made. */
  private static final class Boxing extends ValueReader {
    private static final int BOX_BYTES = 24;

    private final ValueReader primitive;

    Boxing(ValueReader primitive) {
      super(primitive.target, "a value");
      this.primitive = primitive;
    }

    @Override
    @Nullable Object readAfter(CompactInput in, int head) {
      in.charge(BOX_BYTES);
      return primitive.readAfter(in, head);
    }
  }

  /** An element of a {@code byte[]}, which the writer may have taken as signed or as unsigned. */
  private static final class EitherByte extends ValueReader {
    EitherByte() {
      super(JavaType.of(byte.class), "an integer");
    }

    @Override
    @Nullable Object readAfter(CompactInput in, int head) {
      if (!Heads.isInteger(head)) {
        return readUnusual(in, head);
      }
      long value = in.readLong(head);
      if (value < Byte.MIN_VALUE || value > 0xff) {
        throw Failure.mismatch("Expected a number that fits a byte but found " + value);
      }
      return (byte) value;
    }
  }
}
