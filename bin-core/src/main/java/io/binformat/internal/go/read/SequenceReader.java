package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.codec.Sequences;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.SequenceModel;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an array or a collection, from a slice or a fixed array. */
final class SequenceReader extends ValueReader {
  private final SequenceModel model;
  private final ValueReader element;
  private final boolean plain;
  private final boolean isArrayList;
  private final boolean readsOwnElements;
  private final Footprint footprint;

  SequenceReader(SequenceModel model, ValueReader element, Settings settings) {
    super(model.type(), WireType.sequence(model.fixedLength(), declared(element.type, settings)));
    this.model = model;
    this.element = element;
    this.plain = settings.isPlain();
    this.isArrayList = target.raw().isAssignableFrom(ArrayList.class);
    this.readsOwnElements = type.element().equals(element.type);
    this.footprint = Footprint.of(model);
  }

  /** What our writers declare, so that the usual case is matched as one word. */
  private static WireType declared(WireType element, Settings settings) {
    int innermost = element.innermost().kind();
    return !settings.isPlain() && (innermost == Kinds.STRUCT || innermost == Kinds.ANY)
        ? WireType.ANY
        : element;
  }

  @Override
  public Object read(Input in) {
    return read(in, type, readsOwnElements);
  }

  @Override
  Object convert(Input in, WireType found) {
    if (!found.isSequence()) {
      throw mismatch(found, "");
    }
    return read(in, found, found.element().equals(element.type));
  }

  private Object read(Input in, WireType found, boolean isOwnType) {
    int count = found.kind() == Kinds.ARRAY ? found.length() : in.readSize("a count");
    return readElements(in, count, found.element(), isOwnType);
  }

  Object readElements(Input in, int count, WireType declared, boolean isOwnType) {
    in.enter();
    Sequences.checkLength(model.fixedLength(), count);
    in.admitCount(count, plain ? element.takesNoBytes() : declared.takesNoBytes());
    in.charge(footprint.byteCount(count));
    Object result;
    if (isArrayList) {
      result = readList(in, count, declared, isOwnType);
    } else if (model.isArray()) {
      result = readArray(in, count, declared, isOwnType);
    } else {
      result = readCollection(in, count, declared, isOwnType);
    }
    in.leave();
    return result;
  }

  private List<@Nullable Object> readList(
      Input in, int count, WireType declared, boolean isOwnType) {
    ArrayList<@Nullable Object> list = new ArrayList<>(count);
    try {
      for (int i = 0; i < count; i++) {
        list.add(element.readElement(in, declared, isOwnType));
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(list.size());
    }
    return list;
  }

  private Object readCollection(Input in, int count, WireType declared, boolean isOwnType) {
    Collection<@Nullable Object> collection = requireNonNull(model.factory()).apply(count);
    if (collection instanceof List<?>) {
      // All at once, since a copy-on-write list would copy itself for each.
      collection.addAll(readList(in, count, declared, isOwnType));
      return collection;
    }
    CollisionGuard guard = CollisionGuard.of(collection, element.target.raw(), count, in);
    for (int i = 0; i < count; i++) {
      try {
        int start = in.position();
        Object value = element.readElement(in, declared, isOwnType);
        if (guard != null) {
          guard.admit(value, in.position() - start);
        }
        if (!collection.add(value)) {
          throw Sequences.repeatedElement(target);
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
    return collection;
  }

  private Object readArray(Input in, int count, WireType declared, boolean isOwnType) {
    Class<?> component = element.target.raw();
    int kind = declared.kind();
    if (component == byte.class
        && (kind == Kinds.UINT8 || kind == Kinds.INT8)
        && (isOwnType || element.type.kind() == Kinds.UINT8)) {
      int from = in.take(count);
      return Arrays.copyOfRange(in.buffer(), from, from + count);
    }
    Object array = Array.newInstance(component, count);
    Primitive primitive = isOwnType ? Primitive.of(component, declared) : null;
    int i = 0;
    try {
      if (primitive == Primitive.LONG) {
        long[] longs = (long[]) array;
        for (i = in.readVarIntsOfOneLength(longs); i < count; i++) {
          longs[i] = in.readVarInt();
        }
      } else if (primitive == Primitive.DOUBLE) {
        for (double[] doubles = (double[]) array; i < count; i++) {
          doubles[i] = in.readDouble();
        }
      } else if (primitive == Primitive.INT) {
        for (int[] ints = (int[]) array; i < count; i++) {
          ints[i] = in.readInt();
        }
      } else if (primitive == Primitive.FLOAT) {
        for (float[] floats = (float[]) array; i < count; i++) {
          floats[i] = in.readFloat();
        }
      } else if (array instanceof Object[] objects) {
        for (; i < count; i++) {
          store(objects, i, element.readElement(in, declared, isOwnType));
        }
      } else {
        for (; i < count; i++) {
          Array.set(array, i, element.readElement(in, declared, isOwnType));
        }
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(i);
    }
    return array;
  }

  private static void store(@Nullable Object[] array, int index, @Nullable Object value) {
    array[index] = value;
  }

  @Override
  Object zero() {
    int count = model.fixedLength();
    if (model.isArray()) {
      Object array = Array.newInstance(element.target.raw(), count);
      for (int i = 0; i < count; i++) {
        Array.set(array, i, element.zero());
      }
      return array;
    }
    Collection<@Nullable Object> collection = requireNonNull(model.factory()).apply(count);
    for (int i = 0; i < count; i++) {
      collection.add(element.zero());
    }
    return collection;
  }

  @Override
  boolean takesNoBytes() {
    return model.fixedLength() != 0 && element.takesNoBytes();
  }

  @Override
  int zeroMemoryBytes() {
    return footprint.emptyBytes()
        + model.fixedLength() * (footprint.elementBytes() + element.zeroMemoryBytes());
  }
}
