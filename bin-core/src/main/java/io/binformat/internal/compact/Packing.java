package io.binformat.internal.compact;

import io.binformat.internal.io.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes arrays of numbers with no head for each. {@link PackedList} reads them. */
public final class Packing {
  /** Added to the width where the data is the first integer and then each difference. */
  static final int DIFFERENCES = 0x10;

  /** Below so many integers, a plain list is shorter. */
  private static final int MIN_INTEGERS = 4;

  private Packing() {}

  public static void writeIntegers(CompactOutput out, long[] values) {
    int count = values.length;
    if (count < MIN_INTEGERS) {
      out.beginList(count);
      for (long value : values) {
        out.writeInteger(value);
      }
      return;
    }
    long valueBits = magnitude(values[0]);
    long differenceBits = 0;
    for (int i = 1; i < count; i++) {
      valueBits |= magnitude(values[i]);
      differenceBits |= magnitude(values[i] - values[i - 1]);
    }
    int width = widthFor(valueBits);
    int differenceWidth = widthFor(differenceBits);
    out.writeCounted(Heads.INTEGERS, count);
    if (differenceWidth < width) {
      out.writeByte(DIFFERENCES | differenceWidth);
      out.writeInteger(values[0]);
      int at = out.reserveRun((long) differenceWidth * (count - 1));
      putDifferences(out.buffer(), at, differenceWidth, values);
    } else {
      out.writeByte(width);
      int at = out.reserveRun((long) width * count);
      for (int i = 0; i < count; i++) {
        put(out.buffer(), at + width * i, width, values[i]);
      }
    }
  }

  private static void putDifferences(byte[] buffer, int at, int width, long[] values) {
    // A loop for each width, so that the JIT sees a constant stride.
    if (width == Byte.BYTES) {
      for (int i = 1; i < values.length; i++) {
        buffer[at + i - 1] = (byte) (values[i] - values[i - 1]);
      }
    } else if (width == Short.BYTES) {
      for (int i = 1; i < values.length; i++) {
        Words.putShort(buffer, at + Short.BYTES * (i - 1), (short) (values[i] - values[i - 1]));
      }
    } else {
      for (int i = 1; i < values.length; i++) {
        Words.putInt(buffer, at + Integer.BYTES * (i - 1), (int) (values[i] - values[i - 1]));
      }
    }
  }

  private static void put(byte[] buffer, int at, int width, long value) {
    switch (width) {
      case Byte.BYTES -> buffer[at] = (byte) value;
      case Short.BYTES -> Words.putShort(buffer, at, (short) value);
      case Integer.BYTES -> Words.putInt(buffer, at, (int) value);
      default -> Words.putLong(buffer, at, value);
    }
  }

  public static void writeIntegers(CompactOutput out, int[] values) {
    long[] widened = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      widened[i] = values[i];
    }
    writeIntegers(out, widened);
  }

  private static long magnitude(long value) {
    return value ^ (value >> 63);
  }

  private static int widthFor(long magnitudes) {
    if (magnitudes <= Byte.MAX_VALUE) {
      return Byte.BYTES;
    }
    if (magnitudes <= Short.MAX_VALUE) {
      return Short.BYTES;
    }
    return magnitudes <= Integer.MAX_VALUE ? Integer.BYTES : Long.BYTES;
  }

  public static void writeFloats(CompactOutput out, float[] values) {
    out.writeCounted(Heads.FLOATS32, values.length);
    reserve(out, (long) Float.BYTES * values.length).asFloatBuffer().put(values);
  }

  public static void writeFloats(CompactOutput out, double[] values) {
    out.writeCounted(Heads.FLOATS64, values.length);
    reserve(out, (long) Double.BYTES * values.length).asDoubleBuffer().put(values);
  }

  private static ByteBuffer reserve(CompactOutput out, long byteCount) {
    int at = out.reserveRun(byteCount);
    return ByteBuffer.wrap(out.buffer(), at, (int) byteCount).order(ByteOrder.LITTLE_ENDIAN);
  }
}
