package io.binformat.cli;

import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Moments;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes single JSON values in the compact form. Each is known to fit its shape. */
final class CompactScalarEncoder {
  private CompactScalarEncoder() {}

  static void write(CompactOutput out, Object json, SchemaType shape, ScalarEncoder scalars) {
    if (shape instanceof SchemaType.Sequence || shape instanceof SchemaType.Marshalled) {
      byte[] bytes = ScalarEncoder.base64(json);
      out.writeBinary(bytes, 0, bytes.length);
      return;
    }
    Scalar scalar = shape instanceof Scalar known ? known : Scalar.STRING;
    switch (scalar) {
      case FLOAT32, FLOAT64 -> writeFloat(out, json, scalar == Scalar.FLOAT32);
      case COMPLEX64, COMPLEX128 -> {
        out.beginList(2);
        ScalarEncoder.partsOfComplex(json)
            .forEach(part -> writeFloat(out, part, scalar == Scalar.COMPLEX64));
      }
      case DECIMAL -> BigNumbers.writeDecimal(out, scalars.digits(json, shape).value());
      case UUID -> {
        UUID uuid = Parsing.uuid((String) json);
        out.writeUuid(uuid.getMostSignificantBits(), uuid.getLeastSignificantBits());
      }
      case TIME_MILLIS, TIME, TIME_OFFSET ->
          writeTime(out, ScalarEncoder.time((String) json, scalar));
      default -> {
        if (scalar == Scalar.BIGINT || (scalar != Scalar.ANY && json instanceof JsonNumber)) {
          BigNumbers.writeInteger(out, scalars.digits(json, shape).toInteger());
        } else {
          writeAsItIs(out, json);
        }
      }
    }
  }

  private static void writeAsItIs(CompactOutput out, Object json) {
    if (json instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (!(json instanceof JsonNumber number)) {
      out.writeString((String) json);
    } else if (number.isSpelledAsInteger()) {
      BigNumbers.writeInteger(out, number.toInteger());
    } else if (number.keepsItsDigitsAsDouble()) {
      out.writeFloat64(Double.parseDouble(number.text()));
    } else {
      BigNumbers.writeDecimal(out, number.value());
    }
  }

  private static void writeFloat(CompactOutput out, @Nullable Object json, boolean single) {
    Object value = ScalarEncoder.floating(json, single);
    if (value instanceof Float narrow) {
      out.writeFloat32(narrow);
    } else {
      out.writeFloat64((Double) value);
    }
  }

  private static void writeTime(CompactOutput out, Object time) {
    if (time instanceof OffsetDateTime withOffset) {
      Moments.writeOffsetTime(out, withOffset);
    } else {
      Moments.writeInstant(out, time instanceof Date date ? date.toInstant() : (Instant) time);
    }
  }
}
