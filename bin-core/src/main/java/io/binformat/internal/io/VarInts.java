package io.binformat.internal.io;

/** Varint arithmetic, eight bytes at a time. */
public final class VarInts {
  public static final int MAX_BYTES = 10;

  /** The continuation bit of each of eight bytes. */
  public static final long MORE = 0x8080808080808080L;

  private VarInts() {}

  public static int byteCount(long value) {
    // Equal to ceil(bits / 7) for 1 to 64 bits, without the division.
    return (640 - 9 * Long.numberOfLeadingZeros(value | 1)) >>> 6;
  }

  /** Writes a varint and returns the position after it. It may touch all of the next ten bytes. */
  public static int put(byte[] buffer, int at, long value) {
    if ((value & ~0x7fL) == 0) {
      buffer[at] = (byte) value;
      return at + 1;
    }
    return putLong(buffer, at, value);
  }

  private static int putLong(byte[] buffer, int at, long value) {
    long spread = spread(value);
    if ((value >>> 56) == 0) {
      int count = byteCount(value);
      Words.putLong(buffer, at, spread | (MORE >>> (72 - 8 * count)));
      return at + count;
    }
    // Bit 63 is also the ninth byte's continuation bit, so a double's sign needs no branch.
    Words.putLong(buffer, at, spread | MORE);
    buffer[at + 8] = (byte) (value >>> 56);
    buffer[at + 9] = 1;
    return at + 9 + (int) (value >>> 63);
  }

  /** Moves each seven of the low 56 bits into a byte of its own. */
  private static long spread(long value) {
    long halves = (value & 0xfffffffL) | ((value & 0xfffffff0000000L) << 4);
    long quarters = (halves & 0x00003fff00003fffL) | ((halves & 0x0fffc0000fffc000L) << 2);
    return (quarters & 0x007f007f007f007fL) | ((quarters & 0x3f803f803f803f80L) << 1);
  }

  /** The reverse of {@link #spread}. It ignores the continuation bits. */
  public static long pack(long word) {
    long quarters = (word & 0x007f007f007f007fL) | ((word & 0x7f007f007f007f00L) >>> 1);
    long halves = (quarters & 0x00003fff00003fffL) | ((quarters & 0x3fff00003fff0000L) >>> 2);
    return (halves & 0xfffffffL) | ((halves & 0x0fffffff00000000L) >>> 4);
  }
}
