package io.binformat.gob.internal.wire;

import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.OutputBuffer;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.Words;
import java.util.Arrays;

/** Writes the bytes of one value, with the definitions that it needs. */
public final class GobOutput extends OutputBuffer {
  private static final int MAX_UINT_BYTES = 9;

  /** For a longer string, counting its bytes costs less than room for the worst case. */
  private static final int COUNTED_STRING_CHARS = 1 << 16;

  private final TypeIds ids;
  private boolean drafting;
  private int interfaceCount;

  public GobOutput(BufferPool pool, int maxDepth, TypeIds ids) {
    super(pool.borrow(), maxDepth);
    this.ids = ids;
  }

  public void writeUint(long value) {
    byte[] bytes = room(MAX_UINT_BYTES);
    int at = position;
    if ((value & ~0x7fL) == 0) {
      bytes[at] = (byte) value;
      position = at + 1;
    } else {
      int zeroBytes = Long.numberOfLeadingZeros(value) >>> 3;
      bytes[at] = (byte) (zeroBytes - Long.BYTES);
      Words.putBigLong(bytes, at + 1, value << (zeroBytes * Byte.SIZE));
      position = at + MAX_UINT_BYTES - zeroBytes;
    }
  }

  public void writeInt(long value) {
    writeUint(bitsOfInt(value));
  }

  /** The sign goes in the lowest bit. */
  public static long bitsOfInt(long value) {
    return (value << 1) ^ (value >> 63);
  }

  public void writeBool(boolean value) {
    writeByte(value ? 1 : 0);
  }

  public void writeFloat(double value) {
    writeUint(bitsOfFloat(value));
  }

  /** The exponent goes last, so that a round number is short. */
  public static long bitsOfFloat(double value) {
    return Long.reverseBytes(Double.doubleToRawLongBits(value));
  }

  /** Writes a count, then the bytes. */
  public void writeCounted(byte[] bytes) {
    writeUint(bytes.length);
    writeBytes(bytes);
  }

  public void writeString(String text) {
    int length = text.length();
    byte[] bytes = room(1 + (length < COUNTED_STRING_CHARS ? 3L * length : Utf8.byteCount(text)));
    int countAt = position;
    position = Utf8.encode(text, bytes, countAt + 1);
    endCounted(countAt);
  }

  /** Leaves a byte for the count of the bytes that follow, up to {@link #endCounted}. */
  public int beginCounted() {
    return reserve(1);
  }

  public void endCounted(int countAt) {
    int count = position - countAt - 1;
    if (count < 0x80) {
      buffer[countAt] = (byte) count;
    } else {
      widenCount(countAt, count);
    }
  }

  private void widenCount(int countAt, int count) {
    int width = Integer.BYTES - Integer.numberOfLeadingZeros(count) / Byte.SIZE;
    reserve(width);
    System.arraycopy(buffer, countAt + 1, buffer, countAt + 1 + width, count);
    buffer[countAt] = (byte) -width;
    for (int i = 0; i < width; i++) {
      buffer[countAt + width - i] = (byte) (count >>> (i * Byte.SIZE));
    }
  }

  /** Removes the bytes from a position on, and returns them. */
  public byte[] cut(int from) {
    byte[] tail = Arrays.copyOfRange(buffer, from, position);
    position = from;
    return tail;
  }

  /** Starts the message of a value, and returns what {@link #endMessage} needs. */
  public int beginMessage(GobType type) {
    int start = beginCounted();
    writeInt(ids.idOf(type));
    beginValue(type);
    return start;
  }

  /**
   * Ends the message, and puts the definitions that it needs before it. Go sends those of interface
   * values in the middle, where its own decoder can lose them when it skips a field.
   */
  public void endMessage(int start) {
    endCounted(start);
    int end = position;
    ids.writeDefinitions(this);
    if (position > end) {
      byte[] definitions = Arrays.copyOfRange(buffer, end, position);
      System.arraycopy(buffer, start, buffer, start + definitions.length, end - start);
      System.arraycopy(definitions, 0, buffer, start, definitions.length);
    }
  }

  /** Starts an interface value, and returns what {@link #endInterface} needs. */
  public int beginInterface(String name, GobType concrete) {
    enter();
    interfaceCount++;
    writeString(name);
    writeInt(drafting ? 0 : ids.idOf(concrete));
    int countAt = beginCounted();
    beginValue(concrete);
    return countAt;
  }

  public void endInterface(int countAt) {
    endCounted(countAt);
    leave();
  }

  /** A value that is no struct goes as the only field of one, whose number is 0. */
  private void beginValue(GobType type) {
    if (type.sort != Sort.STRUCT) {
      writeByte(0);
    }
  }

  /**
   * A draft numbers no types, so it is the same whatever came before it, and good for sorting.
   * Returns the earlier setting.
   */
  public boolean setDrafting(boolean draft) {
    boolean earlier = drafting;
    drafting = draft;
    return earlier;
  }

  /** How many interface values have been written, which are all that differs in a draft. */
  public int interfaceCount() {
    return interfaceCount;
  }
}
