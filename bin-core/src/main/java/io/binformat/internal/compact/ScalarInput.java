package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Words;
import io.binformat.internal.wire.InputBuffer;
import java.math.BigInteger;
import java.util.UUID;

/**
 * The part of {@link CompactInput} that needs no memory of the message: numbers and literals. Each
 * method takes the head that {@link #readByte} gave, and fails if it is of another kind.
 */
public abstract sealed class ScalarInput extends InputBuffer permits CompactInput {
  private static final int STRING_MEMORY_BYTES = 40;
  private static final int UUID_MEMORY_BYTES = 32;
  private static final int MAX_SCRATCH_CHARS = 4096;
  private static final char[] NO_CHARS = {};

  private char[] scratch = NO_CHARS;
  private int longestString = Heads.SHORT_STRING - 1;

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

  /** Reads an integer in any spelling, which must fit a long. */
  public final long readLong(int head) {
    if (head < Heads.SHORT_STRING) {
      return head;
    }
    int at = position;
    if (head >> 4 == Heads.POSITIVE >> 4 && limit - at >= Long.BYTES) {
      int spareBits = Byte.SIZE * (~head & 7);
      long magnitude = Words.getLong(buffer, at) & (-1L >>> spareBits);
      if (magnitude >= 0) {
        position = at + 1 + (head & 7);
        return magnitude ^ -((head >> 3) & 1);
      }
    }
    return readLongSlowly(head);
  }

  private long readLongSlowly(int head) {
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
    long value = isLong(head) ? readLong(head) : readBigPart(what, head);
    if (value < min || value > max) {
      throw outOfRange(what, min, max, value);
    }
    return value;
  }

  private long readBigPart(String what, int head) {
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

  /** Reads what follows a head from 40 to 7f. */
  final String readShortLiteral(int head) {
    int length = head - Heads.SHORT_STRING;
    int at = take(length);
    charge((long) STRING_MEMORY_BYTES + length);
    return Literals.latin1(buffer, at, length);
  }

  final String readLiteral(int head) {
    if (head >> 6 == Heads.SHORT_STRING >> 6) {
      return readShortLiteral(head);
    }
    if (head < Heads.LATIN1 || head > Heads.UTF16) {
      throw Failure.malformed(
          String.format("Expected a string that is spelled out but found the head %02x", head));
    }
    int count = readByteCount();
    int at = take(count);
    if (head == Heads.UTF16) {
      take(count);
    }
    charge(STRING_MEMORY_BYTES + (head == Heads.LATIN1 ? count : 2L * count));
    noteString(count);
    return switch (head) {
      case Heads.LATIN1 -> Literals.latin1(buffer, at, count);
      case Heads.UTF8 -> Literals.utf8(buffer, at, count);
      default -> Literals.utf16(buffer, at, count, chars(count));
    };
  }

  private char[] chars(int count) {
    if (count > MAX_SCRATCH_CHARS) {
      return new char[count];
    }
    if (count > scratch.length) {
      scratch = new char[count];
    }
    return scratch;
  }

  /** Reads a literal, with the tag in front of it if it has one. */
  final Name readSpelledName(int head) {
    if (head != Heads.TAGGED) {
      return new Name(readLiteral(head), null);
    }
    long tag = readVarInt();
    if ((int) tag != tag) {
      throw Failure.malformed("Expected a tag of at most 32 bits but found " + tag);
    }
    return new Name(readLiteral(readByte()), (int) tag);
  }

  final void noteString(int length) {
    longestString = Math.max(longestString, length);
  }

  /** No string that this input has given so far was longer. */
  public final int longestString() {
    return longestString;
  }

  /** The failure for a head that is not what the reader needs, at that head's offset. */
  public final Failure unexpected(int head, String expected) {
    String problem = "Expected " + expected + " but found " + Heads.describe(head);
    Failure failure = Heads.isValue(head) ? Failure.mismatch(problem) : Failure.malformed(problem);
    return failure.at(Math.max(offset() - 1L, 0));
  }
}
