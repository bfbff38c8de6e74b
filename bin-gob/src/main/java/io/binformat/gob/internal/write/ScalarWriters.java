package io.binformat.gob.internal.write;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;

/** The writers of single values. A box sends even its zero, since leaving it out means null. */
final class ScalarWriters {
  static final ValueWriter STRING =
      new ValueWriter(GobType.STRING) {
        @Override
        void write(GobOutput out, Object value) {
          out.writeString((String) value);
        }

        @Override
        boolean isZero(Object value) {
          return ((String) value).isEmpty();
        }
      };

  private ScalarWriters() {}

  static ValueWriter of(TypeModel model, Mapping mapping) {
    if (model instanceof TypeModel.Text text) {
      return text(text.print());
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return ValueWriter.of(
          mapping.marshalerType(model.type()),
          (out, value) -> out.writeCounted(marshalled.toBytes().apply(value)));
    }
    if (model instanceof EnumModel constants) {
      return constants.isTagged() ? byTag(constants) : byName(constants);
    }
    TypeModel.Scalar scalar = (TypeModel.Scalar) model;
    JavaType type = scalar.type();
    return switch (scalar.sort()) {
      case BOOLEAN -> bool(type.raw().isPrimitive());
      case INTEGER -> integer(type, requireNonNull(scalar.kind()));
      case FLOAT -> floating(type.raw().isPrimitive(), scalar.kind() == Kind.FLOAT32);
      case COMPLEX -> complex(scalar.kind() == Kind.COMPLEX64);
      case STRING -> STRING;
      case BIG_INTEGER ->
          ValueWriter.of(
              GoValues.BIG_INT, (out, value) -> GoValues.writeBigInt(out, (BigInteger) value));
      case BIG_DECIMAL -> text(value -> ((BigDecimal) value).toString());
      case TIME -> time(requireNonNull(Times.of(type.raw())));
      case UUID ->
          ValueWriter.of(GoValues.UUID_TYPE, (out, value) -> GoValues.writeUuid(out, (UUID) value));
      case DURATION -> new IntegerWriter(Kind.INT64, ScalarWriters::nanoseconds, true);
    };
  }

  static ValueWriter text(Function<Object, String> print) {
    return ValueWriter.of(GobType.STRING, (out, value) -> out.writeString(print.apply(value)));
  }

  private static ValueWriter bool(boolean isPrimitive) {
    return new ValueWriter(GobType.BOOL) {
      @Override
      void write(GobOutput out, Object value) {
        out.writeBool((Boolean) value);
      }

      @Override
      boolean isZero(Object value) {
        return isPrimitive && !(Boolean) value;
      }
    };
  }

  private static ValueWriter integer(JavaType type, Kind kind) {
    return new IntegerWriter(
        kind, new Integers(type.boxed(), kind)::toWire, type.raw().isPrimitive());
  }

  private static ValueWriter floating(boolean isPrimitive, boolean single) {
    return new ValueWriter(GobType.FLOAT) {
      @Override
      void write(GobOutput out, Object value) {
        writeFloat(out, ((Number) value).doubleValue(), single);
      }

      @Override
      boolean isZero(Object value) {
        return isPrimitive && Double.doubleToRawLongBits(((Number) value).doubleValue()) == 0;
      }
    };
  }

  private static ValueWriter complex(boolean single) {
    return ValueWriter.of(
        GobType.COMPLEX,
        (out, value) -> {
          writeFloat(out, ((Complex) value).real(), single);
          writeFloat(out, ((Complex) value).imaginary(), single);
        });
  }

  /** Every float has 64 bits on the wire, but Go would round one for a float32 in silence. */
  private static void writeFloat(GobOutput out, double value, boolean single) {
    out.writeFloat(single ? Floats.narrow(value) : value);
  }

  private static ValueWriter time(Times times) {
    return ValueWriter.of(GoValues.TIME, (out, value) -> GoValues.writeTime(out, times, value));
  }

  private static long nanoseconds(Object value) {
    Duration duration = (Duration) value;
    try {
      return duration.toNanos();
    } catch (ArithmeticException e) {
      // With no cause, since it is the format that fails and not the application's code.
      throw Failure.mismatch(
          "The duration " + duration + " does not fit the int64 nanoseconds of Go");
    }
  }

  private static ValueWriter byTag(EnumModel model) {
    Kind kind = Objects.requireNonNullElse(model.type().kind(), Kind.INT);
    Integers tags = new Integers(Long.class, kind);
    return new IntegerWriter(
        kind,
        value -> {
          long tag = EnumIndex.tagOf(model, value);
          if (tag < 0 && Integers.isUnsigned(kind)) {
            throw Failure.mismatch("Expected a tag that fits an unsigned kind but found " + tag);
          }
          return tags.toWire(tag);
        },
        false);
  }

  private static ValueWriter byName(EnumModel model) {
    byte[][] names =
        model.constants().stream()
            .map(constant -> constant.name().getBytes(StandardCharsets.UTF_8))
            .toArray(byte[][]::new);
    return new ValueWriter(GobType.STRING) {
      @Override
      void write(GobOutput out, Object value) {
        out.writeCounted(names[EnumIndex.indexOf(model, value)]);
      }
    };
  }
}
