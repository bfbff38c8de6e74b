package io.binformat.gob.internal.wire;

import io.binformat.Limits;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of one value from an array. They are the definitions that it needs and then
 * the value, which goes on in a new message wherever an interface in it brought a definition.
 */
public class GobInput extends Budget {
  /** Go's own bound on a registered name. */
  static final int MAX_NAME_LENGTH = 1024;

  private static final int STRING_BYTES = 48;
  private static final int MAX_FIRST_CAPACITY = 1024;

  private final TypeTable types;
  private final int start;
  private byte[] buffer;
  private int position;

  /** The end of the current message. */
  private int limit;

  /** The end of all messages at hand. */
  private int end;

  public GobInput(byte[] buffer, int from, int to, TypeTable types, Limits limits) {
    super(limits);
    this.types = types;
    this.buffer = buffer;
    this.start = from;
    this.position = from;
    this.limit = from;
    this.end = to;
  }

  public final TypeTable types() {
    return types;
  }

  public final byte[] buffer() {
    return buffer;
  }

  /** The index in the buffer of the next byte. */
  public final int position() {
    return position;
  }

  /** The bytes read so far, which is the offset that errors give. */
  public final int offset() {
    return position - start;
  }

  /** Goes on in an array that has the same bytes, and more messages after them. */
  final void extend(byte[] grown, int to) {
    buffer = grown;
    end = to;
  }

  public final long readUint() {
    int at = position;
    if (at >= limit) {
      throw cut(1);
    }
    int first = buffer[at];
    if (first >= 0) {
      position = at + 1;
      return first;
    }
    return readWideUint(at + 1, -first);
  }

  private long readWideUint(int at, int byteCount) {
    if (byteCount > Long.BYTES || byteCount > limit - at) {
      throw byteCount > Long.BYTES ? tooWide(byteCount) : cut(byteCount + 1);
    }
    position = at + byteCount;
    long word =
        buffer.length - at >= Long.BYTES
            ? Words.getBigLong(buffer, at)
            : Long.reverseBytes(Words.getUpTo8(buffer, at, byteCount));
    return word >>> (Long.SIZE - byteCount * Byte.SIZE);
  }

  /** One raw byte of a {@code []byte}. */
  public final int readByte() {
    return buffer[take(within(1, limit - position))] & 0xff;
  }

  public final long readInt() {
    long bits = readUint();
    return (bits >>> 1) ^ -(bits & 1);
  }

  public final double readFloat() {
    return Double.longBitsToDouble(Long.reverseBytes(readUint()));
  }

  public final boolean readBool() {
    long bits = readUint();
    if (bits >>> 1 != 0) {
      throw Failure.malformed("Expected a bool, 0 or 1, but found " + Long.toUnsignedString(bits));
    }
    return bits != 0;
  }

  /** Reads a count of things that take a byte or more each, all within this message. */
  public final int readByteCount() {
    return within(readUint(), limit - position);
  }

  /** Reads the count of a slice, an array or a map. Every element takes a byte or more. */
  public final int readCount(GobType type) {
    return within(readUncheckedCount(type), end - position);
  }

  /** For a reader that allocates nothing, and may not have all the messages yet. */
  final long readUncheckedCount(GobType type) {
    long count = readUint();
    if (type.sort == Sort.ARRAY && count != type.length) {
      throw Failure.malformed(
          "Expected " + type + " but found " + Long.toUnsignedString(count) + " elements");
    }
    return within(count, Integer.MAX_VALUE);
  }

  private int within(long count, int most) {
    if (count < 0 || count > most) {
      throw cut(count);
    }
    return (int) count;
  }

  /** What to allocate at first, since each of many nested counts can claim the same bytes. */
  public static int firstCapacity(int count) {
    return Math.min(count, MAX_FIRST_CAPACITY);
  }

  /** Passes over bytes that are known to be there, and returns where they start. */
  public final int take(int byteCount) {
    position += byteCount;
    return position - byteCount;
  }

  public final byte[] readBytes() {
    int byteCount = readByteCount();
    charge((long) STRING_BYTES + byteCount);
    return Arrays.copyOfRange(buffer, take(byteCount), position);
  }

  public final String readString() {
    int byteCount = readByteCount();
    charge((long) STRING_BYTES + byteCount);
    try {
      return Utf8.decode(buffer, take(byteCount), byteCount);
    } catch (Failure e) {
      throw Failure.malformed(
          e.getMessage() + "; a string of Go may hold any bytes, so declare it as byte[]");
    }
  }

  /** Reads the name of an interface value, which is empty for nil. */
  public final String readName() {
    int byteCount = readByteCount();
    if (byteCount > MAX_NAME_LENGTH) {
      throw Failure.malformed(
          "Expected a registered name but found one of " + byteCount + " bytes");
    }
    return byteCount == 0 ? "" : Utf8.decode(buffer, take(byteCount), byteCount);
  }

  final String bytesSince(int from) {
    charge(position - from);
    return new String(buffer, from, position - from, StandardCharsets.ISO_8859_1);
  }

  /** Returns the number of a struct's next field, or -1 at its end. Start from -1. */
  public final int nextField(int previous, int fieldCount) {
    long delta = readUint();
    if (delta < 0 || delta >= fieldCount - previous) {
      throw noSuchField(fieldCount);
    }
    return delta == 0 ? -1 : previous + (int) delta;
  }

  /** Reads the definitions before a value, and then the value's type. */
  public final GobType readType(boolean inInterface) {
    GobType type = tryReadType(inInterface);
    if (type == null) {
      throw Failure.malformed("Expected a value but the stream has ended");
    }
    return type;
  }

  /** Returns null if the messages at hand end first. It can go on once there are more. */
  final @Nullable GobType tryReadType(boolean inInterface) {
    while (position < end) {
      if (position == limit) {
        limit = end;
        int byteCount = readByteCount();
        limit = position + byteCount;
        sawCount(byteCount);
      }
      int from = position;
      long id = readInt();
      if (id >= 0) {
        return beginValue(types.link(id, this), inInterface);
      }
      sawDefinition(-id, types.define(this, -id, from));
      if (!inInterface) {
        expectEndOfMessage();
      } else if (position < limit) {
        // Inside another interface, the count of its next piece.
        sawCount(readByteCount());
      }
    }
    return null;
  }

  /** For a dump: the count of a message, or of a piece of one, has just been read. */
  protected void sawCount(int byteCount) {}

  /** For a dump: a definition has just been read. Its parts are not linked yet. */
  protected void sawDefinition(long id, GobType type) {}

  /** For a dump: the type of a value has just been read. */
  protected void sawType(GobType type) {}

  private GobType beginValue(GobType type, boolean inInterface) {
    sawType(type);
    if (inInterface) {
      if (type == GobType.INTERFACE) {
        throw Failure.malformed("Expected a concrete type in an interface but found an interface");
      }
      // The count is of no use: it stops at the first definition within the value.
      sawCount(readByteCount());
    }
    if (type.sort != Sort.STRUCT && readUint() != 0) {
      throw Failure.malformed("Expected a zero before " + type + " but found another number");
    }
    return type;
  }

  /** Checks that the value that was read is all there is. */
  public final void expectEnd() {
    expectEndOfMessage();
    if (limit < end) {
      throw Failure.malformed(
          "Expected the end but found "
              + (end - limit)
              + " more bytes; read a stream of several values with a decoder");
    }
  }

  private void expectEndOfMessage() {
    if (position < limit) {
      throw Failure.malformed(
          "Expected the end of a message but found " + (limit - position) + " more bytes");
    }
  }

  private Failure cut(long byteCount) {
    return Failure.malformed(
        "Expected at least "
            + Long.toUnsignedString(byteCount)
            + " more bytes but the message ends after "
            + (limit - position));
  }

  private static Failure tooWide(int byteCount) {
    return Failure.malformed("Expected a number of at most 8 bytes but found one of " + byteCount);
  }

  private static Failure noSuchField(int fieldCount) {
    return Failure.malformed(
        "Expected one of a struct's " + fieldCount + " fields but found a number past the last");
  }
}
