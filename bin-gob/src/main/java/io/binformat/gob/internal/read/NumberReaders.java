package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Kind;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.read.ValueReader.NeverNull;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.TypeModel;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The readers of gob's three numbers. Unlike Go's, they do not mind the sign of the type. */
final class NumberReaders {
  private static final int BIG_BYTES = 96;
  private static final Integers INTS = new Integers(Integer.class, Kind.INT32);
  private static final Integers LONGS = new Integers(Long.class, Kind.INT64);

  private static final NeverNull INT =
      new NeverNull() {
        @Override
        public Object read(Decoding in) {
          return readInt(in);
        }

        @Override
        public int readInt(Decoding in) {
          long value = in.readInt();
          return value == (int) value ? (int) value : (Integer) INTS.fromWire(value, false);
        }
      };

  private static final NeverNull LONG =
      new NeverNull() {
        @Override
        public Object read(Decoding in) {
          return in.readInt();
        }

        @Override
        public long readLong(Decoding in) {
          return in.readInt();
        }
      };

  private static final NeverNull FLOAT =
      new NeverNull() {
        @Override
        public Object read(Decoding in) {
          return readFloat(in);
        }

        @Override
        public float readFloat(Decoding in) {
          return Floats.narrow(in.readFloat());
        }
      };

  private static final NeverNull DOUBLE =
      new NeverNull() {
        @Override
        public Object read(Decoding in) {
          return in.readFloat();
        }

        @Override
        public double readDouble(Decoding in) {
          return in.readFloat();
        }
      };

  private NumberReaders() {}

  /** Null if the model is not that of a number. */
  static @Nullable NeverNull of(GobType wire, TypeModel model) {
    Class<?> box = model instanceof TypeModel.Scalar ? model.type().boxed() : Void.class;
    if (wire == GobType.FLOAT) {
      // For a decimal, the shortest one that gives the float back, which is what JSON would carry.
      NeverNull decimal = in -> Parsing.decimal(in, Double.toString(in.readFloat()));
      return box == Double.class
          ? DOUBLE
          : box == Float.class ? FLOAT : box == BigDecimal.class ? decimal : null;
    }
    boolean unsigned = wire == GobType.UINT;
    Kind kind = model.type().kind();
    if (!unsigned
        && (kind == null || !Integers.isUnsigned(kind))
        && (box == Long.class || box == Integer.class)) {
      return box == Long.class ? LONG : INT;
    }
    LongFunction<Object> convert = ofInteger(model, unsigned);
    if (convert == null) {
      return null;
    }
    int memoryBytes = box == BigInteger.class || box == BigDecimal.class ? BIG_BYTES : 0;
    return in -> {
      in.charge(memoryBytes);
      return convert.apply(unsigned ? in.readUint() : in.readInt());
    };
  }

  /** Reads Go's {@code big.Int}, if the model is that of an exact number. */
  static @Nullable NeverNull ofBigInt(TypeModel model) {
    if (!(model instanceof TypeModel.Scalar scalar)) {
      return null;
    }
    return switch (scalar.sort()) {
      case BIG_INTEGER -> GoValues::readBigInt;
      case BIG_DECIMAL -> in -> new BigDecimal(GoValues.readBigInt(in));
      case INTEGER -> {
        Integers integers = new Integers(model.type().boxed(), requireNonNull(scalar.kind()));
        yield in -> {
          BigInteger big = GoValues.readBigInt(in);
          boolean unsigned = big.signum() >= 0;
          if (big.bitLength() > (unsigned ? Long.SIZE : Long.SIZE - 1)) {
            throw Failure.mismatch(
                "Expected a number that fits "
                    + model.type()
                    + " but found one of "
                    + big.bitLength()
                    + " bits");
          }
          in.charge(BIG_BYTES);
          return integers.fromWire(big.longValue(), unsigned);
        };
      }
      default -> null;
    };
  }

  /** Makes a value of an integer's 64 bits, if the model can. */
  static @Nullable LongFunction<Object> ofInteger(TypeModel model, boolean unsigned) {
    if (model instanceof EnumModel constants) {
      return constants.isTagged() ? EnumReader.byTag(constants, unsigned) : null;
    }
    if (!(model instanceof TypeModel.Scalar scalar)) {
      return null;
    }
    Class<?> box = model.type().boxed();
    return switch (scalar.sort()) {
      case INTEGER -> {
        Integers integers = new Integers(box, requireNonNull(scalar.kind()));
        yield bits -> integers.fromWire(bits, unsigned);
      }
      case FLOAT ->
          box == Float.class
              ? bits -> Floats.narrow(Floats.ofInteger(bits, unsigned))
              : bits -> Floats.ofInteger(bits, unsigned);
      case BIG_INTEGER -> bits -> Integers.toBigInteger(bits, unsigned);
      case BIG_DECIMAL -> bits -> new BigDecimal(Integers.toBigInteger(bits, unsigned));
      case DURATION -> bits -> Duration.ofNanos((Long) LONGS.fromWire(bits, unsigned));
      default -> null;
    };
  }
}
