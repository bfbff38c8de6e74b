package io.binformat.internal.go.read;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.io.ShortTexts;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** The readers of numbers. Each takes every other kind of number whose value it holds exactly. */
final class NumberReaders {
  private static final int BOX_BYTES = 16;
  private static final int BIG_BYTES = 96;

  private static final Pattern NEGATIVE = Pattern.compile("-[1-9][0-9]{0,18}");

  private NumberReaders() {}

  static ValueReader integer(JavaType javaType, Kind kind) {
    Integers integers = new Integers(javaType.boxed(), kind);
    int boxBytes =
        javaType.raw().isPrimitive()
            ? 0
            : javaType.raw() == BigInteger.class ? BIG_BYTES : BOX_BYTES;
    return new ValueReader(javaType, WireType.of(Kinds.of(kind))) {
      @Override
      public Object read(Input in) {
        return convert(in, type);
      }

      @Override
      Object convert(Input in, WireType found) {
        in.charge(boxBytes);
        if (Kinds.isInteger(found.kind())) {
          return integers.fromWire(in.readInteger(found.kind()), Kinds.isUnsigned(found.kind()));
        }
        if (found.kind() == Kinds.BIG_INT) {
          BigInteger big = readMagnitude(in);
          if (big.bitLength() > Long.SIZE) {
            throw Failure.mismatch(
                "Expected a number that fits "
                    + target
                    + " but found one of "
                    + big.bitLength()
                    + " bits");
          }
          return integers.fromWire(big.longValue(), true);
        }
        if (found.kind() == Kinds.STRING) {
          int offset = in.offset();
          String text = in.readString();
          if (text.length() == 1 && target.boxed() == Character.class) {
            return text.charAt(0);
          }
          // A negative BigInteger travels as text, and converts as a positive one does.
          if (NEGATIVE.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE) {
            return integers.fromWire(Long.parseLong(text), false);
          }
          throw mismatch(found, "").at(offset);
        }
        throw mismatch(found, "");
      }
    };
  }

  static ValueReader floating(JavaType javaType, Kind kind) {
    boolean single = javaType.boxed() == Float.class;
    int boxBytes = javaType.raw().isPrimitive() ? 0 : BOX_BYTES + 8;
    return new ValueReader(javaType, WireType.of(Kinds.of(kind))) {
      @Override
      public Object read(Input in) {
        return convert(in, type);
      }

      @Override
      Object convert(Input in, WireType found) {
        in.charge(boxBytes);
        if (single && found.kind() == Kinds.FLOAT32) {
          return in.readFloat();
        }
        double value;
        if (found.kind() == Kinds.FLOAT64) {
          value = in.readDouble();
        } else if (found.kind() == Kinds.FLOAT32) {
          value = in.readFloat();
        } else if (Kinds.isInteger(found.kind())) {
          value = Floats.ofInteger(in.readInteger(found.kind()), Kinds.isUnsigned(found.kind()));
        } else {
          throw mismatch(found, "");
        }
        return single ? (Object) Floats.narrow(value) : (Object) value;
      }
    };
  }

  static ValueReader complex(JavaType javaType, Kind kind) {
    return new ValueReader(javaType, WireType.of(Kinds.of(kind))) {
      @Override
      public Object read(Input in) {
        return readComplex(in, type.kind());
      }

      @Override
      Object convert(Input in, WireType found) {
        if (found.kind() != Kinds.COMPLEX64 && found.kind() != Kinds.COMPLEX128) {
          throw mismatch(found, "");
        }
        return readComplex(in, found.kind());
      }

      @Override
      Object zero() {
        return new Complex(0, 0);
      }
    };
  }

  static ValueReader bigInteger(JavaType javaType) {
    return new ValueReader(javaType, WireType.of(Kinds.BIG_INT)) {
      @Override
      public Object read(Input in) {
        return readMagnitude(in);
      }

      @Override
      Object convert(Input in, WireType found) {
        if (Kinds.isInteger(found.kind())) {
          return readAsBig(in, found.kind());
        }
        if (found.kind() != Kinds.STRING) {
          throw mismatch(found, "");
        }
        return Parsing.integer(in, in.readString());
      }
    };
  }

  static ValueReader bigDecimal(JavaType javaType) {
    return new ValueReader(javaType, WireType.STRING) {
      @Override
      public Object read(Input in) {
        int byteCount = in.readByteCount();
        BigDecimal value =
            byteCount > in.limits().maxNumberDigits()
                ? null
                : ShortTexts.decimal(in.buffer(), in.position(), byteCount);
        if (value == null) {
          return Parsing.decimal(in, in.readString(byteCount));
        }
        in.charge(BIG_BYTES);
        in.take(byteCount);
        return value;
      }

      @Override
      boolean readsZeroAsNil() {
        return true;
      }

      @Override
      Object convert(Input in, WireType found) {
        in.charge(BIG_BYTES);
        if (Kinds.isInteger(found.kind())) {
          return new BigDecimal(readAsBig(in, found.kind()));
        }
        return switch (found.kind()) {
          case Kinds.BIG_INT -> new BigDecimal(readMagnitude(in));
          // The shortest decimal that gives the float back, which is what JSON would carry.
          case Kinds.FLOAT32 -> Parsing.decimal(in, Float.toString(in.readFloat()));
          case Kinds.FLOAT64 -> Parsing.decimal(in, Double.toString(in.readDouble()));
          default -> throw mismatch(found, "");
        };
      }
    };
  }

  static Complex readComplex(Input in, int kind) {
    in.charge(2L * BOX_BYTES);
    return kind == Kinds.COMPLEX64
        ? new Complex(in.readFloat(), in.readFloat())
        : new Complex(in.readDouble(), in.readDouble());
  }

  private static BigInteger readAsBig(Input in, int kind) {
    in.charge(BIG_BYTES);
    return Integers.toBigInteger(in.readInteger(kind), Kinds.isUnsigned(kind));
  }

  /** Reads the payload of kind 67. */
  static BigInteger readMagnitude(Input in) {
    int byteCount = in.readByteCount();
    int from = in.take(byteCount);
    return Parsing.magnitude(in, in.buffer(), from, byteCount);
  }
}
