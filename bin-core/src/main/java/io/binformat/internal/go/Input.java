package io.binformat.internal.go;

import io.binformat.BinCodec;
import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.InputBuffer;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.VarInts;
import io.binformat.internal.io.Words;
import org.jspecify.annotations.Nullable;

/** Reads one plain or described message. {@link StreamInput} supplies the bytes on demand. */
public class Input extends InputBuffer implements BinCodec.Source {
  private static final int STRING_MEMORY_BYTES = 40;
  private static final int SCRATCH_CHARS = 4096;
  private static final int BYTES_BEFORE_CACHING_KEYS = 4096;

  private @Nullable Excerpt excerpt;
  private char @Nullable [] scratch;
  private @Nullable KeyCache keys;

  /** Borrows the array, and never changes it. */
  public Input(byte[] bytes, int from, int to, Limits limits) {
    super(bytes, from, to, limits);
  }

  /** Advances over the literal if it comes next. Some byte must come next. */
  public final boolean match(Literal literal) {
    int count = literal.byteCount();
    int at = position;
    if (count > Long.BYTES || limit - at < count) {
      return matchSlowly(literal);
    }
    boolean matches =
        count == 1
            ? buffer[at] == (byte) literal.word()
            : count == 2
                ? Words.getShort(buffer, at) == (short) literal.word()
                : count == 4
                    ? Words.getInt(buffer, at) == (int) literal.word()
                    : Words.getUpTo8(buffer, at, count) == literal.word();
    if (matches) {
      position = at + count;
    }
    return matches;
  }

  /** Asks for each byte only when those before it match, so a stream never waits in vain. */
  private boolean matchSlowly(Literal literal) {
    for (int i = 0; i < literal.byteCount(); i++) {
      if ((i == limit - position && !fill(limit + 1L))
          || buffer[position + i] != literal.bytes()[i]) {
        return false;
      }
    }
    position += literal.byteCount();
    return true;
  }

  public final boolean readBoolean() {
    int value = readByte();
    // Adding 1 takes both 00 and ff below 2, with no branch on which it is.
    if (((value + 1) & 0xfe) != 0) {
      throw unexpectedByte("a bool (00 or ff)", value);
    }
    return value != 0;
  }

  /** Reads the payload of kind 0. */
  public final void readNull() {
    int value = readByte();
    if (value != 0) {
      throw unexpectedByte("the payload of a null (00)", value);
    }
  }

  /**
   * Reads varints for as long as they are as long as the next one, as times and ids tend to be, and
   * returns how many. The processor then need not wait for each to find the next.
   */
  public final int readVarIntsOfOneLength(long[] values) {
    byte[] bytes = buffer;
    int at = position;
    long stops = limit - at < Long.BYTES ? 0 : ~Words.getLong(bytes, at) & VarInts.MORE;
    if (stops == 0) {
      return 0;
    }
    int byteCount = 1 + (Long.numberOfTrailingZeros(stops) >>> 3);
    long mask = stops ^ (stops - 1);
    int i = 0;
    for (int last = limit - Long.BYTES; i < values.length && at <= last; i++, at += byteCount) {
      long word = Words.getLong(bytes, at) & mask;
      if ((word & VarInts.MORE) != (mask >>> 1 & VarInts.MORE)) {
        break;
      }
      values[i] = VarInts.pack(word);
    }
    position = at;
    return i;
  }

  /** Reads the payload of an int32. */
  public final int readInt() {
    long value = readVarInt();
    if ((int) value != value) {
      throw outOfRange(value, Kinds.INT32);
    }
    return (int) value;
  }

  /** Reads the payload of any integer kind, as 64 bits that are unsigned if the kind is. */
  public final long readInteger(int kind) {
    long value =
        kind == Kinds.INT8 ? (byte) readByte() : kind == Kinds.UINT8 ? readByte() : readVarInt();
    boolean inRange =
        switch (kind) {
          case Kinds.INT16 -> (short) value == value;
          case Kinds.INT32 -> (int) value == value;
          case Kinds.UINT16 -> value >>> 16 == 0;
          case Kinds.UINT32, Kinds.FLOAT32 -> value >>> 32 == 0;
          default -> true;
        };
    if (!inRange) {
      throw outOfRange(value, kind);
    }
    return value;
  }

  public final float readFloat() {
    return Float.intBitsToFloat((int) readInteger(Kinds.FLOAT32));
  }

  public final double readDouble() {
    return Double.longBitsToDouble(readVarInt());
  }

  public final int readKind() {
    return readSize("a kind");
  }

  public final int readTag() {
    int tag = readSize("a tag");
    if (tag == 0) {
      throw Failure.malformed("Expected a tag of at least 1 but found 0");
    }
    return tag;
  }

  @Override
  public final String readString() {
    return readString(readByteCount());
  }

  /** Reads a map's key, which in a long message may be the very string that an earlier one was. */
  public final String readKey() {
    int byteCount = readByteCount();
    if (byteCount > KeyCache.MAX_KEY_BYTES || position - start < BYTES_BEFORE_CACHING_KEYS) {
      return readString(byteCount);
    }
    if (keys == null) {
      keys = new KeyCache();
    }
    charge((long) STRING_MEMORY_BYTES + byteCount);
    position += byteCount;
    return keys.get(buffer, position - byteCount, byteCount);
  }

  /** Reads the text that follows a {@link #readByteCount}. */
  public final String readString(int byteCount) {
    charge((long) STRING_MEMORY_BYTES + byteCount);
    int from = position;
    position = from + byteCount;
    return Utf8.isAscii(buffer, from, byteCount)
        ? Utf8.ascii(buffer, from, byteCount)
        : decode(from, byteCount);
  }

  private String decode(int from, int byteCount) {
    if (byteCount > SCRATCH_CHARS) {
      return Utf8.decode(buffer, from, byteCount);
    }
    if (scratch == null || scratch.length < byteCount) {
      scratch = new char[byteCount];
    }
    return Utf8.decode(buffer, from, byteCount, scratch);
  }

  /** Starts to keep the bytes from here, or joins the excerpt that is open. */
  public final Excerpt beginExcerpt() {
    if (excerpt == null) {
      excerpt = new Excerpt(this);
    }
    return excerpt;
  }

  /** Ends the part that began at a position. */
  public final void endExcerpt(int from) {
    if (excerpt != null && excerpt.start == from) {
      charge(position - from);
      excerpt.detach(buffer, position);
      excerpt = null;
    }
  }

  private Failure unexpectedByte(String expected, int found) {
    return Failure.malformed(String.format("Expected %s but found %02x", expected, found))
        .at(offset() - 1L);
  }

  private static Failure outOfRange(long value, int kind) {
    return Failure.malformed(
        "Expected a number in the range of " + Kinds.name(kind) + " but found " + value);
  }
}
