package io.binformat.internal.io;

import java.time.DateTimeException;
import java.time.Instant;

/** The bytes of Go's {@code time.Time.MarshalBinary}, which bin and gob both carry. */
public final class GoTime {
  private static final long SECONDS_FROM_YEAR_1_TO_1970 = 62_135_596_800L;
  private static final int UTC_MINUTES = -1;
  private static final int VERSION_1_BYTES = 15;
  private static final int VERSION_2_BYTES = 16;

  private GoTime() {}

  /** The bytes that {@link #put} writes for a time at this offset. */
  public static int byteCount(int offsetSeconds) {
    return offsetSeconds % 60 == 0 ? VERSION_1_BYTES : VERSION_2_BYTES;
  }

  /** Writes a time into a buffer that has room. */
  public static void put(byte[] buffer, int at, long epochSecond, int nano, int offsetSeconds) {
    if (offsetSeconds == UTC_MINUTES * 60) {
      throw Failure.mismatch("The offset -00:01 has no wire form, since Go uses it to mean UTC");
    }
    boolean hasSeconds = offsetSeconds % 60 != 0;
    int minutes = offsetSeconds == 0 ? UTC_MINUTES : offsetSeconds / 60;
    buffer[at] = (byte) (hasSeconds ? 2 : 1);
    Words.putBigLong(buffer, at + 1, epochSecond + SECONDS_FROM_YEAR_1_TO_1970);
    Words.putBigInt(buffer, at + 9, nano);
    buffer[at + 13] = (byte) (minutes >> 8);
    buffer[at + 14] = (byte) minutes;
    if (hasSeconds) {
      buffer[at + 15] = (byte) (offsetSeconds % 60);
    }
  }

  /** Reads the instant of a time, and checks its layout. */
  public static Instant instant(byte[] bytes, int at, int byteCount) {
    if (!(byteCount == VERSION_1_BYTES && bytes[at] == 1)
        && !(byteCount == VERSION_2_BYTES && bytes[at] == 2)) {
      throw Failure.mismatch(
          "Expected a time (15 bytes of version 1, or 16 of version 2) but found "
              + byteCount
              + " other bytes");
    }
    long seconds = Words.getBigLong(bytes, at + 1);
    int nano = Words.getBigInt(bytes, at + 9);
    if (nano < 0 || nano > 999_999_999) {
      throw Failure.malformed(
          "Expected a time's nanoseconds to be under a second but found "
              + Integer.toUnsignedString(nano));
    }
    try {
      return Instant.ofEpochSecond(Math.subtractExact(seconds, SECONDS_FROM_YEAR_1_TO_1970), nano);
    } catch (DateTimeException | ArithmeticException e) {
      throw Failure.mismatch(
          "Expected a time that Java can hold but found one " + seconds + " seconds from year 1",
          e);
    }
  }

  /** Reads the offset of a time that {@link #instant} has checked. */
  public static int offsetSeconds(byte[] bytes, int at, int byteCount) {
    int minutes = (bytes[at + 13] << 8) | (bytes[at + 14] & 0xff);
    int seconds = minutes * 60 + (byteCount == VERSION_2_BYTES ? bytes[at + 15] : 0);
    return seconds == UTC_MINUTES * 60 ? 0 : seconds;
  }
}
