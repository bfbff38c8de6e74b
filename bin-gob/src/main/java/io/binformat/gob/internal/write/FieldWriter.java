package io.binformat.gob.internal.write;

import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.mapping.Zero;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.TypeModel;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes one field of a struct, unless it is null or zero. Each method takes the number of the last
 * field that was written, and returns the new one. It is a record so that the JIT sees through a
 * constant one.
 *
 * @param unwrap set if the value goes as another, such as the content of an optional
 * @param allowsNull false if the field would be read back as a real value
 */
record FieldWriter(
    Property property,
    int number,
    @Nullable Function<Object, @Nullable Object> unwrap,
    ValueWriter writer,
    boolean allowsNull) {

  static FieldWriter of(
      Property property, int number, Mapping mapping, Function<JavaType, ValueWriter> lookup) {
    Function<JavaType, TypeModel> models = type -> mapping.model(type, Direction.WRITE);
    ValueWriter writer = lookup.apply(property.type());
    TypeModel model = models.apply(property.type());
    boolean allowsNull = Zero.of(model, models).standsForNull();
    Function<Object, @Nullable Object> unwrap = null;
    while (model instanceof TypeModel.Converted converted) {
      unwrap = unwrap == null ? converted.unwrap() : then(unwrap, converted.unwrap());
      writer = lookup.apply(converted.content());
      model = models.apply(converted.content());
    }
    return new FieldWriter(property, number, unwrap, writer, allowsNull);
  }

  private static Function<Object, @Nullable Object> then(
      Function<Object, @Nullable Object> first, Function<Object, @Nullable Object> second) {
    return value -> {
      Object content = first.apply(value);
      return content == null ? null : second.apply(content);
    };
  }

  /** For the extras: a class that has none should look like any other to a strict reader. */
  FieldWriter omittingAnEmptyMap() {
    return new FieldWriter(
        property, number, map -> ((Map<?, ?>) map).isEmpty() ? null : map, writer, true);
  }

  /** Gets the value by reflection, and writes it. */
  int writeFrom(GobOutput out, int last, Object owner) {
    return write(out, last, property.get(owner));
  }

  int write(GobOutput out, int last, @Nullable Object value) {
    Object content = value == null || unwrap == null ? value : unwrap.apply(value);
    if (content == null) {
      if (!allowsNull) {
        throw cannotBeNull();
      }
      return last;
    }
    // A wrapper that is left out reads as empty, so it sends even a zero.
    if (unwrap == null && writer.isZero(content)) {
      return last;
    }
    out.writeUint(number - last);
    writer.write(out, content);
    return number;
  }

  private Failure cannotBeNull() {
    return Failure.mismatch(
        "Expected a "
            + property.type()
            + " but found null, which gob would turn into Go's zero; declare it as an Optional");
  }

  int writeBoolean(GobOutput out, int last, boolean value) {
    return writeBits(out, last, value ? 1 : 0);
  }

  int writeInt(GobOutput out, int last, int value) {
    return writeLong(out, last, value);
  }

  int writeLong(GobOutput out, int last, long value) {
    return writeBits(out, last, GobOutput.bitsOfInt(value));
  }

  int writeFloat(GobOutput out, int last, float value) {
    return writeDouble(out, last, value);
  }

  int writeDouble(GobOutput out, int last, double value) {
    return writeBits(out, last, GobOutput.bitsOfFloat(value));
  }

  private int writeBits(GobOutput out, int last, long bits) {
    if (bits == 0) {
      return last;
    }
    out.writeUint(number - last);
    out.writeUint(bits);
    return number;
  }
}
