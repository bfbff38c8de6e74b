package io.binformat.internal.compact.write;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The writers of numbers. A {@code BinKind} sets the range, and the value picks its spelling. */
final class NumberWriters {
  static final ValueWriter INT =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeInteger((Integer) value);
        }

        @Override
        void writeInt(CompactOutput out, int value) {
          out.writeInteger(value);
        }
      };

  static final ValueWriter LONG =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeInteger((Long) value);
        }

        @Override
        void writeLong(CompactOutput out, long value) {
          out.writeInteger(value);
        }
      };

  static final ValueWriter FLOAT =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeFloat32((Float) value);
        }

        @Override
        void writeFloat(CompactOutput out, float value) {
          out.writeFloat32(value);
        }
      };

  static final ValueWriter DOUBLE =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeFloat64((Double) value);
        }

        @Override
        void writeDouble(CompactOutput out, double value) {
          out.writeFloat64(value);
        }
      };

  static final ValueWriter BIG_INTEGER =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          BigNumbers.writeInteger(out, (BigInteger) value);
        }
      };

  /** Where only the head can tell the reader its class. */
  static final ValueWriter MARKED_BIG_INTEGER =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          BigNumbers.writeAsBig(out, (BigInteger) value);
        }
      };

  static final ValueWriter DECIMAL =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          BigNumbers.writeDecimal(out, (BigDecimal) value);
        }
      };

  private NumberWriters() {}

  static ValueWriter integer(Class<?> box, Kind kind) {
    boolean unsigned = Integers.isUnsigned(kind);
    if (!unsigned && box == Integer.class && Integers.bitCount(kind) >= Integer.SIZE) {
      return INT;
    }
    if (!unsigned && box == Long.class && Integers.bitCount(kind) == Long.SIZE) {
      return LONG;
    }
    Integers integers = new Integers(box, kind);
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        if (unsigned) {
          out.writeUnsigned(integers.toWire(value));
        } else {
          out.writeInteger(integers.toWire(value));
        }
      }
    };
  }

  static ValueWriter floating(Class<?> box, Kind kind) {
    boolean single = kind == Kind.FLOAT32;
    if (single == (box == Float.class)) {
      return single ? FLOAT : DOUBLE;
    }
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        writeFloating(out, ((Number) box.cast(value)).doubleValue(), single);
      }
    };
  }

  static ValueWriter complex(Kind kind) {
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        out.enter();
        out.beginList(2);
        writeFloating(out, ((Complex) value).real(), kind == Kind.COMPLEX64);
        writeFloating(out, ((Complex) value).imaginary(), kind == Kind.COMPLEX64);
        out.leave();
      }
    };
  }

  private static void writeFloating(CompactOutput out, double value, boolean single) {
    if (single) {
      out.writeFloat32(Floats.narrow(value));
    } else {
      out.writeFloat64(value);
    }
  }
}
