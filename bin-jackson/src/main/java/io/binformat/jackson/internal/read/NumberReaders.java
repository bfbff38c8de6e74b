package io.binformat.jackson.internal.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.PackedList;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Each takes the heads that hold its class exactly. Any other is a coercion, and so Jackson's. */
final class NumberReaders {
  private static final int BOX_BYTES = 24;

  /** Room in a number's text for all but its digits. */
  private static final int SIGN_AND_EXPONENT_CHARS = 32;

  private NumberReaders() {}

  static final class OfInt extends ValueReader {
    OfInt(Handler handler) {
      super(handler);
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      if (!call.in.isLong(head)) {
        return readUnusual(call, level, head);
      }
      int start = call.in.position() - 1;
      long value = call.in.readLong(head);
      call.in.charge(BOX_BYTES);
      return (int) value == value ? (Object) (int) value : readAgain(call, level, start);
    }

    @Override
    Primitive primitive() {
      return Primitive.INT;
    }

    @Override
    int readInt(ReadCall call, ReadLevel level, int head) throws Exception {
      int start = call.in.position();
      long usual = call.in.tryReadUsual(head);
      if (usual >>> 31 == 0) {
        return (int) usual;
      }
      call.in.backTo(start);
      return super.readInt(call, level, head);
    }
  }

  static final class OfLong extends ValueReader {
    /** So many digits fit, or else overflow into a negative number. */
    private static final int MAX_DIGITS = 19;

    private final boolean takesText;

    OfLong(Handler handler, boolean takesText) {
      super(handler);
      this.takesText = takesText;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      if (call.in.isLong(head)) {
        call.in.charge(BOX_BYTES);
        return call.in.readLong(head);
      } else if (!takesText || !Heads.isString(head)) {
        return readUnusual(call, level, head);
      }
      Object string = call.in.readStringOrName(head);
      long value = string instanceof String text ? parse(text) : -1;
      return value >= 0 ? (Object) value : readString(call, level, string);
    }

    /** Negative for anything but the digits of a number that is not. */
    private static long parse(String text) {
      long value = text.isEmpty() || text.length() > MAX_DIGITS ? -1 : 0;
      for (int i = 0; i < text.length() && value >= 0; i++) {
        int digit = text.charAt(i) - '0';
        value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
      }
      return value;
    }

    @Override
    Primitive primitive() {
      return Primitive.LONG;
    }

    @Override
    long readLong(ReadCall call, ReadLevel level, int head) throws Exception {
      long usual = call.in.tryReadUsual(head);
      return usual >= 0 ? usual : super.readLong(call, level, head);
    }
  }

  static final class OfFloat extends ValueReader {
    OfFloat(Handler handler) {
      super(handler);
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      if (head != Heads.FLOAT32) {
        return readUnusual(call, level, head);
      }
      int start = call.in.position() - 1;
      float value = call.in.readFloat32();
      call.in.charge(BOX_BYTES);
      return Float.isFinite(value) ? (Object) value : readAgain(call, level, start);
    }
  }

  static final class OfDouble extends ValueReader {
    OfDouble(Handler handler) {
      super(handler);
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      if (head != Heads.FLOAT64 && head != Heads.THOUSANDTHS) {
        return readUnusual(call, level, head);
      }
      int start = call.in.position() - 1;
      double value = call.in.readFloat64(head);
      call.in.charge(BOX_BYTES);
      return Double.isFinite(value) ? (Object) value : readAgain(call, level, start);
    }

    @Override
    Primitive primitive() {
      return Primitive.DOUBLE;
    }

    @Override
    double readDouble(ReadCall call, ReadLevel level, int head) throws Exception {
      if (head == Heads.FLOAT64 || head == Heads.THOUSANDTHS) {
        int start = call.in.position();
        double value = call.in.readFloat64(head);
        if (Double.isFinite(value)) {
          return value;
        }
        call.in.backTo(start);
      }
      return super.readDouble(call, level, head);
    }
  }

  /** Bytes, shorts and big numbers. */
  static final class OfOther extends ValueReader {
    private final Class<?> box;

    OfOther(Handler handler, Class<?> box) {
      super(handler);
      this.box = box;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      int start = call.in.position() - 1;
      Object value;
      if (head == Heads.DECIMAL && box == BigDecimal.class) {
        BigDecimal decimal = BigNumbers.readDecimal(call.in);
        boolean isShort =
            decimal.precision() + SIGN_AND_EXPONENT_CHARS <= call.bounds.numberLength();
        value = isShort ? decimal : null;
      } else if (box != BigDecimal.class && call.in.isLong(head)) {
        call.in.charge(4L * BOX_BYTES);
        value = narrow(call.in.readLong(head));
      } else {
        return readUnusual(call, level, head);
      }
      return value != null ? value : readAgain(call, level, start);
    }

    private @Nullable Object narrow(long value) {
      if (box == BigInteger.class) {
        return BigInteger.valueOf(value);
      } else if (box == Short.class) {
        return (short) value == value ? Short.valueOf((short) value) : null;
      }
      return (byte) value == value ? Byte.valueOf((byte) value) : null;
    }
  }

  /** Bytes, and numbers that are packed as the array's own writer would pack them. */
  static final class OfArray extends ValueReader {
    private final Class<?> type;
    private final int usualHead;

    OfArray(Handler handler, Class<?> type) {
      super(handler);
      this.type = type;
      this.usualHead =
          type == byte[].class
              ? Heads.BYTES
              : type == float[].class
                  ? Heads.FLOATS32
                  : type == double[].class ? Heads.FLOATS64 : Heads.INTEGERS;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      if (head != usualHead) {
        return readUnusual(call, level, head);
      } else if (head == Heads.BYTES) {
        return call.in.readBinary();
      }
      int start = call.in.position() - 1;
      call.inside(level);
      PackedList packed = new PackedList(call.in, head);
      call.in.charge(Footprint.LIST.byteCount(packed.count()));
      call.leave();
      Object array = toArray(packed);
      return array != null ? array : readAgain(call, level, start);
    }

    /** Null if an element does not fit. */
    private @Nullable Object toArray(PackedList packed) {
      if (type == long[].class) {
        return packed.toLongs();
      }
      boolean isPlain = true;
      if (type == int[].class) {
        int[] ints = new int[packed.count()];
        for (int i = 0; i < ints.length; i++) {
          long wide = packed.nextInteger();
          ints[i] = (int) wide;
          isPlain &= ints[i] == wide;
        }
        return isPlain ? ints : null;
      }
      return type == float[].class ? packed.toFloats() : packed.toDoubles();
    }
  }
}
