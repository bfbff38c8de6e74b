package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.InputBuffer;
import io.binformat.internal.io.Words;
import java.math.BigInteger;
import java.util.UUID;

/**
 * The part of {@link CompactInput} that needs no memory of the message: numbers and bytes. Each
 * method takes the head that {@link #readByte} gave, and fails if it is of another kind.
 */
public abstract sealed class ScalarInput extends InputBuffer permits StringInput {
  private static final int UUID_MEMORY_BYTES = 32;

  ScalarInput(byte[] bytes, int from, int to, Limits limits) {
    super(bytes, from, to, limits);
  }

  /** Whether this is an integer that {@link #readLong} is sure to take. */
  public final boolean isLong(int head) {
    if (head < Heads.SHORT_STRING) {
      return true;
    }
    if (head >> 4 != Heads.POSITIVE >> 4) {
      return false;
    }
    if ((head & 7) < Long.BYTES - 1) {
      return true;
    }
    require(Long.BYTES);
    return buffer[position + Long.BYTES - 1] >= 0;
  }

  /**
   * Reads the usual integer, which is not negative and has at most seven bytes. For any other value
   * it reads nothing, and returns -1.
   */
  public final long tryReadUsual(int head) {
    if (head < Heads.SHORT_STRING) {
      return head;
    }
    // The word that ends with the integer is there even at the end of the message.
    int byteCount = head - (Heads.POSITIVE - 1);
    int end = position + byteCount;
    if (byteCount < 1 || byteCount >= Long.BYTES || end > limit || end < Long.BYTES) {
      return -1;
    }
    position = end;
    return Words.getLong(buffer, end - Long.BYTES) >>> (Long.SIZE - Byte.SIZE * byteCount);
  }

  /** Reads an integer in any spelling, which must fit a long. */
  public final long readLong(int head) {
    long usual = tryReadUsual(head);
    return usual >= 0 ? usual : readUnusualLong(head);
  }

  private long readUnusualLong(int head) {
    if (isLong(head)) {
      return readMagnitude(head) ^ -((head >> 3) & 1);
    }
    BigInteger big = BigNumbers.readInteger(this, head);
    if (big.bitLength() >= Long.SIZE) {
      throw Failure.mismatch(
          "Expected a number that fits 64 bits with a sign but found "
              + Failure.quote(big.toString()));
    }
    return big.longValue();
  }

  /** Reads the unsigned bytes behind a head from c0 to cf. */
  final long readMagnitude(int head) {
    int byteCount = 1 + (head & 7);
    int at = take(byteCount);
    return Words.getUpTo8(buffer, at, byteCount);
  }

  /** Reads an integer that is a part of another value, head and all. */
  final long readPart(String what, long min, long max) {
    int head = readByte();
    long usual = tryReadUsual(head);
    long value = usual >= 0 ? usual : readUnusualPart(what, head);
    if (value < min || value > max) {
      throw outOfRange(what, min, max, value);
    }
    return value;
  }

  private long readUnusualPart(String what, int head) {
    if (isLong(head)) {
      return readLong(head);
    }
    if (!Heads.isInteger(head)) {
      throw Failure.malformed(
          "Expected an integer for " + what + " but found " + Heads.describe(head));
    }
    BigInteger big = BigNumbers.readInteger(this, head);
    if (big.bitLength() >= Long.SIZE) {
      throw Failure.malformed("Expected at most 64 bits for " + what + " but found more");
    }
    return big.longValue();
  }

  private static Failure outOfRange(String what, long min, long max, long found) {
    return Failure.malformed(
        "Expected " + what + " from " + min + " to " + max + " but found " + found);
  }

  /** Reads what follows {@link Heads#FLOAT32}. */
  public final float readFloat32() {
    int at = take(Float.BYTES);
    return Float.intBitsToFloat(Words.getInt(buffer, at));
  }

  /** Reads what follows {@link Heads#FLOAT64} or {@link Heads#THOUSANDTHS}. */
  public final double readFloat64(int head) {
    if (head == Heads.THOUSANDTHS) {
      return readPart("thousandths", 1 - (1L << 53), (1L << 53) - 1) / 1000.0;
    }
    int at = take(Double.BYTES);
    return Double.longBitsToDouble(Words.getLong(buffer, at));
  }

  /** Reads what follows {@link Heads#UUID}. */
  public final UUID readUuid() {
    int at = take(2 * Long.BYTES);
    charge(UUID_MEMORY_BYTES);
    return new UUID(Words.getBigLong(buffer, at), Words.getBigLong(buffer, at + Long.BYTES));
  }

  /** Reads what follows {@link Heads#BYTES}, or the kind that {@link #readKind} has read. */
  public final byte[] readBinary() {
    return readBytes(readByteCount());
  }

  /** Reads the kind that follows {@link Heads#REGISTERED}. */
  public final int readKind() {
    return readSize("a kind");
  }

  /** The failure for a head that is not what the reader needs, at that head's offset. */
  public final Failure unexpected(int head, String expected) {
    String problem = "Expected " + expected + " but found " + Heads.describe(head);
    Failure failure = Heads.isValue(head) ? Failure.mismatch(problem) : Failure.malformed(problem);
    return failure.at(Math.max(offset() - 1L, 0));
  }
}
