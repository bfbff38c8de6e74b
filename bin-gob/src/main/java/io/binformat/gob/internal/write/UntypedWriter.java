package io.binformat.gob.internal.write;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.value.NanKey;
import io.binformat.gob.internal.value.UntypedList;
import io.binformat.gob.internal.value.UntypedMap;
import io.binformat.gob.internal.value.UntypedStruct;
import io.binformat.gob.internal.value.UntypedValue;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.Times;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.UUID;
import java.util.stream.IntStream;

/** Writes a value that has no class of its own as a given gob type, such as the one it came as. */
final class UntypedWriter extends ValueWriter {
  private static final Integers SIGNED = new Integers(BigInteger.class, Kind.INT64);
  private static final Integers UNSIGNED = new Integers(BigInteger.class, Kind.UINT64);
  private static final SequenceModel LIST =
      new SequenceModel(InterfaceWriter.ANY_LIST, JavaType.OBJECT, null);
  private static final MapModel MAP =
      new MapModel(InterfaceWriter.ANY_MAP, JavaType.OBJECT, JavaType.OBJECT, null);

  private final Writers writers;

  UntypedWriter(GobType type, Writers writers) {
    super(type);
    this.writers = writers;
  }

  @Override
  void write(GobOutput out, Object given) {
    Object sent = given instanceof NanKey key ? key.sent() : given;
    Object value =
        sent instanceof UntypedValue named && type != GobType.INTERFACE ? named.value() : sent;
    switch (type.sort) {
      case BOOL -> out.writeBool(as(Boolean.class, value));
      case INT -> out.writeInt(SIGNED.toWire(integer(value)));
      case UINT -> out.writeUint(UNSIGNED.toWire(integer(value)));
      case FLOAT ->
          out.writeFloat(value instanceof Float single ? single : as(Double.class, value));
      case STRING -> out.writeString(as(String.class, value));
      case ARRAY, SLICE -> new SequenceWriter(type, LIST, part(0)).write(out, elements(value));
      case MAP ->
          new MapWriter(type, MAP, part(0), part(1))
              .write(out, value instanceof UntypedMap map ? map.sent() : value);
      case STRUCT -> writeStruct(out, as(UntypedStruct.class, value));
      case INTERFACE -> writers.of(JavaType.OBJECT).write(out, value);
      case COMPLEX -> {
        out.writeFloat(as(Complex.class, value).real());
        out.writeFloat(as(Complex.class, value).imaginary());
      }
      case BYTES, GOB_ENCODER, BINARY_MARSHALER, TEXT_MARSHALER -> {
        if (value instanceof OffsetDateTime) {
          GoValues.writeTime(out, Times.OFFSET_DATE_TIME, value);
        } else if (value instanceof UUID uuid) {
          GoValues.writeUuid(out, uuid);
        } else {
          out.writeCounted(as(byte[].class, value));
        }
      }
    }
  }

  private void writeStruct(GobOutput out, UntypedStruct struct) {
    out.enter();
    int last = -1;
    for (UntypedStruct.Field field : struct.sent()) {
      out.writeUint(field.number() - last);
      last = field.number();
      part(last).write(out, field.value());
    }
    out.writeByte(0);
    out.leave();
  }

  private ValueWriter part(int index) {
    return new UntypedWriter(type.part(index), writers);
  }

  private <T> T as(Class<T> expected, Object value) {
    if (!expected.isInstance(value)) {
      throw mismatch(value);
    }
    return expected.cast(value);
  }

  private Failure mismatch(Object value) {
    return Failure.mismatch(
        "Expected a value for " + type + " but found a " + value.getClass().getSimpleName());
  }

  private Object elements(Object value) {
    if (value instanceof UntypedList list) {
      return list.sent();
    }
    return value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList()
        : as(Iterable.class, value);
  }

  private BigInteger integer(Object value) {
    if (value instanceof BigInteger big) {
      return big;
    }
    if (!(value instanceof Number number) || Integers.naturalKind(value.getClass()) == null) {
      throw mismatch(value);
    }
    return BigInteger.valueOf(number.longValue());
  }
}
