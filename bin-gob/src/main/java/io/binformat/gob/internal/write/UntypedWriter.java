package io.binformat.gob.internal.write;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.gob.internal.mapping.GoValues;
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
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.UUID;

/** Writes a value that has no class of its own as a given gob type, such as the one it came as. */
final class UntypedWriter extends ValueWriter {
  private static final Integers SIGNED = new Integers(BigInteger.class, Kind.INT64);
  private static final Integers UNSIGNED = new Integers(BigInteger.class, Kind.UINT64);

  private final Writers writers;

  UntypedWriter(GobType type, Writers writers) {
    super(type);
    this.writers = writers;
  }

  @Override
  void write(GobOutput out, Object given) {
    Object value =
        given instanceof UntypedValue named && type != GobType.INTERFACE ? named.value() : given;
    switch (type.sort) {
      case BOOL -> out.writeBool((Boolean) value);
      case INT -> out.writeInt(SIGNED.toWire(integer(value)));
      case UINT -> out.writeUint(UNSIGNED.toWire(integer(value)));
      case FLOAT -> out.writeFloat(value instanceof Float single ? single : (Double) value);
      case STRING -> out.writeString((String) value);
      case ARRAY, SLICE ->
          new SequenceWriter(
                  type, new SequenceModel(InterfaceWriter.ANY_LIST, JavaType.OBJECT, null), part(0))
              .write(out, value);
      case MAP ->
          new MapWriter(
                  type,
                  new MapModel(InterfaceWriter.ANY_MAP, JavaType.OBJECT, JavaType.OBJECT, null),
                  part(0),
                  part(1))
              .write(out, value);
      case STRUCT -> writeStruct(out, (UntypedStruct) value);
      case INTERFACE -> writers.of(JavaType.OBJECT).write(out, value);
      case COMPLEX -> {
        out.writeFloat(((Complex) value).real());
        out.writeFloat(((Complex) value).imaginary());
      }
      case BYTES, GOB_ENCODER, BINARY_MARSHALER, TEXT_MARSHALER -> {
        if (value instanceof OffsetDateTime) {
          GoValues.writeTime(out, Times.OFFSET_DATE_TIME, value);
        } else if (value instanceof UUID uuid) {
          GoValues.writeUuid(out, uuid);
        } else {
          out.writeCounted((byte[]) value);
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

  private static BigInteger integer(Object value) {
    if (value instanceof BigInteger big) {
      return big;
    }
    if (!(value instanceof Number number) || Integers.naturalKind(value.getClass()) == null) {
      throw Failure.mismatch("Expected an integer but found a " + value.getClass().getName());
    }
    return BigInteger.valueOf(number.longValue());
  }
}
