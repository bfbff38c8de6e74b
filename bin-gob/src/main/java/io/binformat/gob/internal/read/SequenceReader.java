package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.mapping.Zero;
import io.binformat.gob.internal.wire.GobInput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Reads an array or a collection, from a slice, a fixed array or Go's {@code []byte}. */
final class SequenceReader implements ValueReader.NeverNull {
  private static final int CONTAINER_BYTES = 80;
  private static final int BOXED_ELEMENT_BYTES = 32;
  private static final int LINKED_ELEMENT_BYTES = 88;

  private final GobType wire;
  private final SequenceModel model;
  private final ValueReader element;
  private final boolean isArrayList;

  /** Whether no element can bring a definition, and so the count is known to be true. */
  private final boolean isFlatArray;

  private final int elementBytes;

  SequenceReader(GobType wire, SequenceModel model, ValueReader element) {
    this.wire = wire;
    this.model = model;
    this.element = element;
    Class<?> component = model.element().raw();
    this.isArrayList = model.type().raw().isAssignableFrom(ArrayList.class);
    this.isFlatArray =
        component.isPrimitive() && (wire.partCount() == 0 || wire.part(0) != GobType.INTERFACE);
    this.elementBytes =
        isFlatArray
            ? (component == byte.class ? 1 : Long.BYTES)
            : model.isArray() || isArrayList ? BOXED_ELEMENT_BYTES : LINKED_ELEMENT_BYTES;
  }

  static NeverNull ofBytes(GobType wire, SequenceModel model, TypeModel element) {
    if (model.type().raw() == byte[].class && element instanceof TypeModel.Scalar) {
      return in -> {
        byte[] bytes = in.readBytes();
        checkLength(model, bytes.length);
        return bytes;
      };
    }
    LongFunction<Object> convert = NumberReaders.ofInteger(element, true);
    if (convert == null) {
      throw ValueReader.mismatch(model.type(), wire, "");
    }
    NeverNull rawByte = in -> convert.apply(in.readByte());
    return new SequenceReader(wire, model, rawByte);
  }

  @Override
  public Object read(Decoding in) {
    in.enter();
    int count = in.readCount(wire);
    checkLength(model, count);
    in.charge(CONTAINER_BYTES + (long) count * elementBytes);
    Object result;
    if (isArrayList) {
      result = readList(in, count);
    } else if (isFlatArray) {
      result = readPrimitives(in, count);
    } else if (model.isArray() || List.class.isAssignableFrom(model.type().raw())) {
      // All at once, since a copy-on-write list would copy itself for each.
      result = Zero.fill(model, readList(in, count));
    } else {
      result = readCollection(in, count);
    }
    in.leave();
    return result;
  }

  private static void checkLength(SequenceModel model, int count) {
    if (model.fixedLength() != 0 && count != model.fixedLength()) {
      throw Failure.mismatch(
          "Expected " + model.fixedLength() + " elements, as @BinLength says, but found " + count);
    }
  }

  private List<@Nullable Object> readList(Decoding in, int count) {
    ArrayList<@Nullable Object> list = new ArrayList<>(GobInput.firstCapacity(count));
    try {
      for (int i = 0; i < count; i++) {
        list.add(element.read(in));
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(list.size());
    }
    return list;
  }

  private Object readCollection(Decoding in, int count) {
    Collection<@Nullable Object> collection =
        requireNonNull(model.factory()).apply(GobInput.firstCapacity(count));
    Keys keys =
        new Keys(
            in,
            collection,
            wire.partCount() == 0 ? GobType.UINT : wire.part(0),
            model.element(),
            count);
    for (int i = 0; i < count; i++) {
      try {
        if (!collection.add(keys.read(element))) {
          throw Failure.mismatch(
              "Expected distinct elements for "
                  + model.type()
                  + " but found one twice; read it as a List to keep both");
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
    return collection;
  }

  private Object readPrimitives(Decoding in, int count) {
    Object array = Array.newInstance(model.element().raw(), count);
    int i = 0;
    try {
      if (array instanceof long[] longs) {
        for (; i < count; i++) {
          longs[i] = element.readLong(in);
        }
      } else if (array instanceof double[] doubles) {
        for (; i < count; i++) {
          doubles[i] = element.readDouble(in);
        }
      } else if (array instanceof int[] ints) {
        for (; i < count; i++) {
          ints[i] = element.readInt(in);
        }
      } else if (array instanceof float[] floats) {
        for (; i < count; i++) {
          floats[i] = element.readFloat(in);
        }
      } else if (array instanceof boolean[] booleans) {
        for (; i < count; i++) {
          booleans[i] = element.readBoolean(in);
        }
      } else if (array instanceof byte[] bytes) {
        for (; i < count; i++) {
          bytes[i] = (Byte) requireNonNull(element.read(in));
        }
      } else if (array instanceof short[] shorts) {
        for (; i < count; i++) {
          shorts[i] = (Short) requireNonNull(element.read(in));
        }
      } else {
        for (char[] chars = (char[]) array; i < count; i++) {
          chars[i] = (Character) requireNonNull(element.read(in));
        }
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(i);
    }
    return array;
  }
}
