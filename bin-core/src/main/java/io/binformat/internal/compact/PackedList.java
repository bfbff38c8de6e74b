package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A list of numbers that have no heads. Making one advances the input over all of it. Take the
 * elements one by one, or all at once; the caller charges for what it keeps.
 */
public final class PackedList {
  private final CompactInput in;
  private final int head;
  private final int count;
  private final int width;
  private final boolean hasDifferences;
  private final byte[] bytes;
  private int at;
  private int index;
  private long last;
  private @Nullable CompactInput element;

  /** Takes a head that {@link Heads#isPacked}, or {@link Heads#BYTES} as unsigned integers. */
  public PackedList(CompactInput in, int head) {
    this.in = in;
    this.head = head;
    this.count = in.readSize("a count");
    int mode =
        switch (head) {
          case Heads.INTEGERS -> in.readByte();
          case Heads.FLOATS32 -> Float.BYTES;
          case Heads.FLOATS64 -> Double.BYTES;
          default -> Byte.BYTES;
        };
    this.hasDifferences = (mode & Packing.DIFFERENCES) != 0;
    this.width = mode & ~Packing.DIFFERENCES;
    if (Integer.bitCount(width) != 1 || width > Long.BYTES) {
      throw Failure.malformed(
          String.format("Expected a width of 1, 2, 4 or 8 but found the mode %02x", mode));
    }
    if (hasDifferences) {
      if (count == 0) {
        throw Failure.malformed("Expected a first integer for the differences but the count is 0");
      }
      last = in.readPart("the first integer", Long.MIN_VALUE, Long.MAX_VALUE);
    }
    long byteCount = (long) width * (hasDifferences ? count - 1 : count);
    this.at = in.take((int) Math.min(byteCount, Integer.MAX_VALUE));
    this.bytes = in.buffer();
  }

  public int count() {
    return count;
  }

  /** The next element of {@link Heads#INTEGERS}. */
  public long nextInteger() {
    if (hasDifferences && index++ == 0) {
      return last;
    }
    long value = nextWord();
    last = hasDifferences ? last + value : value;
    return last;
  }

  /** The next element of {@link Heads#FLOATS32}. */
  public float nextFloat32() {
    return Float.intBitsToFloat((int) nextWord());
  }

  /** The next element of {@link Heads#FLOATS64}. */
  public double nextFloat64() {
    return Double.longBitsToDouble(nextWord());
  }

  private long nextWord() {
    at += width;
    return switch (width) {
      case Byte.BYTES -> head == Heads.BYTES ? bytes[at - width] & 0xff : bytes[at - width];
      case Short.BYTES -> Words.getShort(bytes, at - width);
      case Integer.BYTES -> Words.getInt(bytes, at - width);
      default -> Words.getLong(bytes, at - width);
    };
  }

  /**
   * The next element with a head in front, for code that reads any value. The input lasts until the
   * next call, and what is charged to it is passed on then.
   */
  public CompactInput nextAsValue() {
    if (element == null) {
      element = new CompactInput(new byte[1 + Long.BYTES], 0, 0, in.limits(), null);
    }
    in.charge(element.spentByteCount());
    element.renew();
    byte[] spelled = element.buffer();
    if (head == Heads.FLOATS32 || head == Heads.FLOATS64) {
      spelled[0] = (byte) (head == Heads.FLOATS32 ? Heads.FLOAT32 : Heads.FLOAT64);
      Words.putLong(spelled, 1, nextWord());
    } else {
      CompactOutput.putInteger(spelled, 0, nextInteger());
    }
    element.refill(spelled.length);
    return element;
  }

  /** All the elements of {@link Heads#INTEGERS}. */
  public long[] toLongs() {
    long[] values = new long[count];
    if (!hasDifferences) {
      for (int i = 0; i < values.length; i++) {
        values[i] = nextWord();
      }
      return values;
    }
    byte[] data = bytes;
    int from = at;
    long sum = last;
    values[0] = sum;
    // A loop for each of the usual widths, so that the JIT sees a constant stride.
    if (width == Byte.BYTES) {
      for (int i = 1; i < values.length; i++) {
        sum += data[from + i - 1];
        values[i] = sum;
      }
    } else if (width == Short.BYTES) {
      for (int i = 1; i < values.length; i++) {
        sum += Words.getShort(data, from + Short.BYTES * (i - 1));
        values[i] = sum;
      }
    } else {
      for (int i = 1; i < values.length; i++) {
        sum += nextWord();
        values[i] = sum;
      }
    }
    return values;
  }

  /** All the elements of {@link Heads#FLOATS32}. */
  public float[] toFloats() {
    float[] values = new float[count];
    data().asFloatBuffer().get(values);
    return values;
  }

  /** All the elements of {@link Heads#FLOATS64}. */
  public double[] toDoubles() {
    double[] values = new double[count];
    data().asDoubleBuffer().get(values);
    return values;
  }

  private ByteBuffer data() {
    return ByteBuffer.wrap(bytes, at, width * count).order(ByteOrder.LITTLE_ENDIAN);
  }
}
