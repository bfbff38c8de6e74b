package io.binformat.gob.internal.mapping;

import io.binformat.gob.internal.wire.GobInput;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.io.Words;
import io.binformat.internal.model.Times;
import java.math.BigInteger;
import java.time.Instant;
import java.util.UUID;

/** The types of Go's libraries that marshal themselves: times, big integers and UUIDs. */
public final class GoValues {
  public static final GobType TIME = GobType.marshaler(Sort.GOB_ENCODER, "Time");
  public static final GobType BIG_INT = GobType.marshaler(Sort.GOB_ENCODER, "Int");
  public static final GobType UUID_TYPE = GobType.marshaler(Sort.BINARY_MARSHALER, "UUID");
  public static final int UUID_BYTES = 16;
  public static final int TIME_BYTES = GoTime.byteCount(0);

  /** The first byte of a big.Int: version 1, then a bit for the sign. */
  private static final int BIG_INT_VERSION = 1 << 1;

  private static final int TIME_MEMORY_BYTES = 128;

  private GoValues() {}

  public static void writeTime(GobOutput out, Times times, Object value) {
    Instant instant = times.instant(value);
    int offset = times.offsetSeconds(value);
    out.writeUint(GoTime.byteCount(offset));
    int at = out.reserve(GoTime.byteCount(offset));
    GoTime.put(out.buffer(), at, instant.getEpochSecond(), instant.getNano(), offset);
  }

  public static Object readTime(GobInput in, Times times) {
    int byteCount = in.readByteCount();
    in.charge(TIME_MEMORY_BYTES);
    return time(in.buffer(), in.take(byteCount), byteCount, times);
  }

  public static Object time(byte[] bytes, int at, int byteCount, Times times) {
    return times.create(
        GoTime.instant(bytes, at, byteCount), GoTime.offsetSeconds(bytes, at, byteCount));
  }

  public static void writeBigInt(GobOutput out, BigInteger value) {
    byte[] magnitude = value.abs().toByteArray();
    int from = magnitude[0] == 0 ? 1 : 0;
    out.writeUint(1L + magnitude.length - from);
    out.writeByte(BIG_INT_VERSION | (value.signum() < 0 ? 1 : 0));
    out.writeBytes(magnitude, from, magnitude.length - from);
  }

  public static BigInteger readBigInt(GobInput in) {
    int byteCount = in.readByteCount();
    if (byteCount == 0) {
      // A nil *big.Int in a slice, which Go itself reads as 0.
      return BigInteger.ZERO;
    }
    int at = in.take(byteCount);
    int first = in.buffer()[at];
    // A big.Rat starts the same way, but goes on with a zero, which no magnitude starts with.
    if ((first & ~1) != BIG_INT_VERSION || (byteCount > 1 && in.buffer()[at + 1] == 0)) {
      throw Failure.mismatch("Expected the bytes of a big.Int but found others");
    }
    BigInteger magnitude = Parsing.magnitude(in, in.buffer(), at + 1, byteCount - 1);
    return (first & 1) == 0 ? magnitude : magnitude.negate();
  }

  public static void writeUuid(GobOutput out, UUID value) {
    out.writeUint(UUID_BYTES);
    int at = out.reserve(UUID_BYTES);
    Words.putBigLong(out.buffer(), at, value.getMostSignificantBits());
    Words.putBigLong(out.buffer(), at + Long.BYTES, value.getLeastSignificantBits());
  }

  public static UUID uuid(byte[] bytes) {
    if (bytes.length != UUID_BYTES) {
      throw Failure.mismatch("Expected the 16 bytes of a UUID but found " + bytes.length);
    }
    return new UUID(Words.getBigLong(bytes, 0), Words.getBigLong(bytes, Long.BYTES));
  }
}
