package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Integers of any size, and decimals. Reading keeps to the limit on digits. */
public final class BigNumbers {
  private static final int MEMORY_BYTES = 96;
  private static final double DIGITS_PER_BYTE = 2.408;
  private static final int MAX_LONG_DIGITS = 19;

  private BigNumbers() {}

  public static void writeInteger(CompactOutput out, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      out.writeInteger(value.longValue());
    } else {
      writeAsBig(out, value);
    }
  }

  /** Uses {@link Heads#BIG_INTEGER}, however small the value is. */
  public static void writeAsBig(CompactOutput out, BigInteger value) {
    byte[] bytes = value.toByteArray();
    out.writeCounted(Heads.BIG_INTEGER, bytes.length);
    out.writeBytes(bytes);
  }

  public static void writeDecimal(CompactOutput out, BigDecimal value) {
    out.writeByte(Heads.DECIMAL);
    out.writeInteger(value.scale());
    if (value.precision() < MAX_LONG_DIGITS) {
      // Unlike unscaledValue, this makes no BigInteger.
      out.writeInteger(value.scaleByPowerOfTen(value.scale()).longValue());
    } else {
      writeInteger(out, value.unscaledValue());
    }
  }

  /** Reads an integer in any spelling. */
  public static BigInteger readInteger(ScalarInput in, int head) {
    if (!Heads.isInteger(head)) {
      throw in.unexpected(head, "an integer");
    }
    in.charge(MEMORY_BYTES);
    if (head < Heads.SHORT_STRING) {
      return BigInteger.valueOf(head);
    }
    if (head == Heads.BIG_INTEGER) {
      return readBig(in);
    }
    long bits = in.readMagnitude(head);
    BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
    BigInteger magnitude = bits < 0 ? low.setBit(Long.SIZE - 1) : low;
    return head < Heads.NEGATIVE ? magnitude : magnitude.not();
  }

  private static BigInteger readBig(ScalarInput in) {
    int byteCount = in.readByteCount();
    if (byteCount == 0) {
      throw Failure.malformed("Expected at least one byte for an integer but found none");
    }
    in.charge(byteCount);
    int at = in.take(byteCount);
    BigInteger value = new BigInteger(in.buffer(), at, byteCount);
    // First by an estimate from below, since counting digits is slow.
    double digitCount = value.bitLength() / 8.0 * DIGITS_PER_BYTE;
    in.checkDigits((long) digitCount - 1);
    if (digitCount + DIGITS_PER_BYTE > in.limits().maxNumberDigits()) {
      in.checkDigits(new BigDecimal(value).precision());
    }
    return value;
  }

  /** Reads what follows {@link Heads#DECIMAL}. */
  public static BigDecimal readDecimal(ScalarInput in) {
    int scale = (int) in.readPart("a decimal's scale", Integer.MIN_VALUE, Integer.MAX_VALUE);
    int head = in.readByte();
    if (!Heads.isInteger(head)) {
      throw Failure.malformed(
          "Expected an integer for a decimal's digits but found " + Heads.describe(head));
    }
    in.charge(MEMORY_BYTES);
    boolean isLong = in.isLong(head);
    BigDecimal value =
        isLong
            ? BigDecimal.valueOf(in.readLong(head), scale)
            : new BigDecimal(readInteger(in, head), scale);
    if (!isLong || Math.abs((long) scale) + MAX_LONG_DIGITS > in.limits().maxNumberDigits()) {
      in.checkDigits(value.precision());
      // 1e999999999 is cheap to read, but the first sum with it would take the whole heap.
      in.checkDigits(Math.abs((long) value.precision() - scale));
    }
    return value;
  }
}
