package io.binformat.internal.go.write;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.io.ShortTexts;
import io.binformat.internal.io.Words;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;

/** The writers of single values. */
final class ScalarWriters {
  private ScalarWriters() {}

  static ValueWriter of(TypeModel model) {
    if (model instanceof TypeModel.Text text) {
      return JdkTypes.isIsoDate(text) ? date() : text(text.print());
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return selfMarshalled(marshalled);
    }
    if (model instanceof EnumModel constants) {
      return constants(constants);
    }
    TypeModel.Scalar scalar = (TypeModel.Scalar) model;
    return switch (scalar.sort()) {
      case BOOLEAN -> bool();
      case INTEGER -> integer(scalar.type().boxed(), requireNonNull(scalar.kind()));
      case FLOAT -> floating(requireNonNull(scalar.kind()));
      case COMPLEX -> complex(requireNonNull(scalar.kind()));
      case STRING -> string();
      case BIG_INTEGER -> new BigIntegerWriter();
      case BIG_DECIMAL -> text(value -> ((BigDecimal) value).toString());
      case TIME -> time(requireNonNull(Times.of(scalar.type().raw())));
      case UUID -> uuid();
      case DURATION -> new DurationWriter();
    };
  }

  static ValueWriter text(Function<Object, String> print) {
    return new ValueWriter(WireType.STRING) {
      @Override
      void write(Output out, Object value) {
        out.writeString(print.apply(value));
      }
    };
  }

  static ValueWriter string() {
    return new ValueWriter(WireType.STRING) {
      @Override
      void write(Output out, Object value) {
        out.writeString((String) value);
      }
    };
  }

  private static ValueWriter bool() {
    return new ValueWriter(WireType.of(Kinds.BOOL)) {
      @Override
      void write(Output out, Object value) {
        out.writeBoolean((Boolean) value);
      }
    };
  }

  private static ValueWriter integer(Class<?> box, Kind kind) {
    Integers integers = new Integers(box, kind);
    boolean raw = Integers.bitCount(kind) == Byte.SIZE;
    boolean isInt =
        box == Integer.class
            && !Integers.isUnsigned(kind)
            && Integers.bitCount(kind) >= Integer.SIZE;
    boolean isLong = box == Long.class && Integers.bitCount(kind) == Long.SIZE;
    return new ValueWriter(WireType.of(Kinds.of(kind))) {
      @Override
      void write(Output out, Object value) {
        if (raw) {
          out.writeByte((int) integers.toWire(value));
        } else {
          out.writeVarInt(
              isInt
                  ? (long) (Integer) value
                  : isLong ? (long) (Long) value : integers.toWire(value));
        }
      }
    };
  }

  private static ValueWriter floating(Kind kind) {
    return new ValueWriter(WireType.of(Kinds.of(kind))) {
      @Override
      void write(Output out, Object value) {
        if (kind == Kind.FLOAT32 && value instanceof Float single) {
          out.writeFloat(single);
        } else {
          writeFloating(
              out,
              value instanceof Float single ? single.doubleValue() : (Double) value,
              kind == Kind.FLOAT32);
        }
      }
    };
  }

  private static ValueWriter complex(Kind kind) {
    return new ValueWriter(WireType.of(Kinds.of(kind))) {
      @Override
      void write(Output out, Object value) {
        writeFloating(out, ((Complex) value).real(), kind == Kind.COMPLEX64);
        writeFloating(out, ((Complex) value).imaginary(), kind == Kind.COMPLEX64);
      }
    };
  }

  private static void writeFloating(Output out, double value, boolean single) {
    if (single) {
      out.writeFloat(Floats.narrow(value));
    } else {
      out.writeDouble(value);
    }
  }

  private static ValueWriter time(Times times) {
    return new ValueWriter(WireType.BYTES) {
      @Override
      void write(Output out, Object value) {
        Instant instant = times.instant(value);
        int offsetSeconds = times.offsetSeconds(value);
        int byteCount = GoTime.byteCount(offsetSeconds);
        out.writeByte(byteCount);
        int at = out.reserve(byteCount);
        GoTime.put(out.buffer(), at, instant.getEpochSecond(), instant.getNano(), offsetSeconds);
      }
    };
  }

  private static ValueWriter date() {
    return new ValueWriter(WireType.STRING) {
      @Override
      void write(Output out, Object value) {
        LocalDate date = (LocalDate) value;
        if (ShortTexts.isShort(date)) {
          out.writeByte(ShortTexts.DATE_BYTES);
          int at = out.reserve(ShortTexts.DATE_BYTES);
          ShortTexts.putDate(out.buffer(), at, date);
        } else {
          out.writeString(date.toString());
        }
      }
    };
  }

  private static ValueWriter uuid() {
    return new ValueWriter(WireType.BYTES) {
      @Override
      void write(Output out, Object value) {
        out.writeByte(2 * Long.BYTES);
        int at = out.reserve(2 * Long.BYTES);
        Words.putBigLong(out.buffer(), at, ((UUID) value).getMostSignificantBits());
        Words.putBigLong(out.buffer(), at + Long.BYTES, ((UUID) value).getLeastSignificantBits());
      }
    };
  }

  private static ValueWriter selfMarshalled(TypeModel.SelfMarshalled model) {
    return new ValueWriter(WireType.BYTES) {
      @Override
      void write(Output out, Object value) {
        byte[] bytes = model.toBytes().apply(value);
        out.writeVarInt(bytes.length);
        out.writeBytes(bytes);
      }
    };
  }

  private static ValueWriter constants(EnumModel model) {
    Kind kind = Objects.requireNonNullElse(model.type().kind(), Kind.INT);
    Literal[] payloads = new Literal[model.constants().size()];
    for (int i = 0; i < payloads.length; i++) {
      EnumModel.Constant constant = model.constants().get(i);
      Integer tag = constant.tag();
      if (tag != null && !Integers.fits(tag, false, kind)) {
        throw Failure.unmappable(
            "The @BinTag of " + constant.name() + " does not fit @BinKind(" + kind + ")");
      }
      payloads[i] =
          tag == null
              ? Literal.string(constant.name())
              : Integers.bitCount(kind) == Byte.SIZE
                  ? Literal.of(new byte[] {tag.byteValue()})
                  : Literal.varInt(tag);
    }
    Class<?> enumClass = model.type().raw();
    return new ValueWriter(model.isTagged() ? WireType.of(Kinds.of(kind)) : WireType.STRING) {
      @Override
      @SuppressWarnings("EnumOrdinal") // An index here, which never reaches the wire.
      void write(Output out, Object value) {
        out.write(payloads[((Enum<?>) enumClass.cast(value)).ordinal()]);
      }
    };
  }
}
