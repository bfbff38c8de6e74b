package io.binformat.internal.io;

import io.binformat.Limits;
import java.util.Arrays;

/**
 * The bytes, varints and counts of one message, which all forms read alike. Every read checks its
 * bounds, and every count is checked against the bytes that are really there.
 */
public class InputBuffer extends Budget {
  protected byte[] buffer;
  protected int start;
  protected int position;
  protected int limit;

  /** How many bytes the counts so far have promised, at the least. */
  protected long promised;

  /** Borrows the array, and never changes it. */
  protected InputBuffer(byte[] bytes, int from, int to, Limits limits) {
    super(limits);
    this.buffer = bytes;
    this.start = from;
    this.position = from;
    this.limit = to;
  }

  /** Takes over the buffer of a stream, once that has tried to reach up to an index. */
  protected final boolean fillFrom(InputBuffer source, long index) {
    boolean reaches = index <= source.limit || source.fill(index);
    buffer = source.buffer;
    limit = source.limit;
    return reaches;
  }

  /** The next byte, which must be there, without advancing. */
  public final int peek() {
    require(1);
    return buffer[position] & 0xff;
  }

  /** Makes the buffer reach up to an index, if the message does. */
  protected boolean fill(long index) {
    return false;
  }

  /** Holds the message. Any read may replace it, but indexes into it stay valid. */
  public final byte[] buffer() {
    return buffer;
  }

  public final int position() {
    return position;
  }

  /** How many bytes of the message have been read. */
  public final int offset() {
    return position - start;
  }

  /** Checks the size of a message that is all there. */
  public final void checkSize() {
    if (limit - start > limits().maxMessageBytes()) {
      throw Limit.MESSAGE_BYTES.exceeded(
          "The message has " + (limit - start) + " bytes", limits().maxMessageBytes());
    }
  }

  public final void expectEnd() {
    if (position < limit) {
      throw Failure.malformed(
          "Expected the end of the message but found " + (limit - position) + " more bytes");
    }
  }

  /** Advances over so many bytes, and returns where they start in the {@link #buffer}. */
  public final int take(int byteCount) {
    require(byteCount);
    position += byteCount;
    return position - byteCount;
  }

  public final int readByte() {
    int at = position;
    if (at >= limit) {
      fillOrFail(1);
    }
    position = at + 1;
    return buffer[at] & 0xff;
  }

  public final long readVarInt() {
    if (position < limit && buffer[position] >= 0) {
      return buffer[position++];
    }
    return readLongVarInt();
  }

  private long readLongVarInt() {
    byte[] bytes = buffer;
    int at = position;
    if (limit - at < VarInts.MAX_BYTES) {
      return readVarIntSlowly();
    }
    long word = Words.getLong(bytes, at);
    long stops = ~word & VarInts.MORE;
    if (stops != 0) {
      position = at + 1 + (Long.numberOfTrailingZeros(stops) >>> 3);
      return VarInts.pack(word & (stops ^ (stops - 1)));
    }
    // The ninth byte's continuation bit is bit 63, provided that the tenth byte is then 01.
    int ninth = bytes[at + 8];
    int hasTenth = ninth >>> 31;
    if (((bytes[at + 9] ^ 1) & -hasTenth) != 0) {
      return readVarIntSlowly();
    }
    position = at + 9 + hasTenth;
    return VarInts.pack(word) | ((long) ninth << 56);
  }

  private long readVarIntSlowly() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = readByte();
      if (shift == 63 && next > 1) {
        throw Failure.malformed("Expected a varint of at most 64 bits but found a longer one");
      }
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  /** Reads a varint that must fit an int. Check it against the message before allocating by it. */
  public final int readSize(String what) {
    long value = readVarInt();
    if (value >>> 31 != 0) {
      throw notASize(what, value);
    }
    return (int) value;
  }

  /** Reads a count of bytes, and makes sure that they follow. */
  public final int readByteCount() {
    int at = position;
    if (at < limit) {
      int count = buffer[at];
      if (count >= 0 && count < limit - at) {
        position = at + 1;
        return count;
      }
    }
    return readLongByteCount();
  }

  private int readLongByteCount() {
    int count = readSize("a byte count");
    require(count);
    return count;
  }

  /** Checks a count of elements or entries, after which it is safe to allocate for. */
  public final void admitCount(int count, boolean takeNoBytes) {
    if (takeNoBytes) {
      chargeEmptyValues(count, offset());
      return;
    }
    require(count);
    // Nested counts may each fit in what is left. But every element after a first needs a byte of
    // its own, so together they must fit in the message too.
    promised += Math.max(count - 1, 0);
    if (promised > limit - start && !fill(start + promised)) {
      throw Failure.malformed(
          "The counts so far need "
              + promised
              + " bytes, but the message is cut at "
              + (limit - start));
    }
  }

  public final byte[] readBytes(int byteCount) {
    if (byteCount < 0) {
      throw Failure.malformed("Expected a byte count but found " + byteCount);
    }
    int from = take(byteCount);
    charge(16L + byteCount);
    return Arrays.copyOfRange(buffer, from, from + byteCount);
  }

  protected final void require(int byteCount) {
    if (byteCount > limit - position) {
      fillOrFail(byteCount);
    }
  }

  private void fillOrFail(int byteCount) {
    if (!fill((long) position + byteCount)) {
      throw Failure.malformed(
          "The message is cut: expected at least "
              + byteCount
              + " more "
              + (byteCount == 1 ? "byte" : "bytes")
              + " but found "
              + (limit - position));
    }
  }

  private static Failure notASize(String what, long value) {
    return Failure.malformed(
        "Expected " + what + " under 2^31 but found " + Long.toUnsignedString(value));
  }
}
