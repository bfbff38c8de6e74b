package io.binformat.internal.go;

import io.binformat.BinCodec;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Literal;
import io.binformat.internal.io.OutputBuffer;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.VarInts;
import io.binformat.internal.io.Words;

/** Writes the bytes of one message. */
public final class Output extends OutputBuffer implements BinCodec.Sink {
  /** Bulk writes reserve room for so many numbers at a time. */
  private static final int RUN = 512;

  /** The longest string whose byte count is sure to take one byte. */
  private static final int SHORT_STRING_CHARS = 0x7f / 3;

  public Output(BufferPool pool, int maxDepth) {
    super(pool.borrow(), maxDepth);
  }

  public void write(Literal literal) {
    if (literal.byteCount() <= Long.BYTES) {
      Words.putLong(room(Long.BYTES), position, literal.word());
      position += literal.byteCount();
    } else {
      writeBytes(literal.bytes());
    }
  }

  /** Drops the bytes from a position on. */
  public void rewind(int to) {
    position = to;
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 0xff : 0);
  }

  @Override
  public void writeVarInt(long value) {
    position = VarInts.put(room(VarInts.MAX_BYTES), position, value);
  }

  public void writeInt(int value) {
    writeVarInt(value);
  }

  public void writeFloat(float value) {
    writeVarInt(Integer.toUnsignedLong(Float.floatToRawIntBits(value)));
  }

  public void writeDouble(double value) {
    writeVarInt(Double.doubleToRawLongBits(value));
  }

  @Override
  public void writeString(String value) {
    if (value.length() > SHORT_STRING_CHARS) {
      writeLongString(value);
      return;
    }
    byte[] bytes = room(0x80);
    int start = position;
    int end = Utf8.encode(value, bytes, start + 1);
    bytes[start] = (byte) (end - start - 1);
    position = end;
  }

  private void writeLongString(String value) {
    // Room for the worst case, unless that would waste more than counting costs.
    long most = value.length() < 1 << 16 ? 3L * value.length() : Utf8.byteCount(value);
    int countAt = position;
    int guess = VarInts.byteCount(value.length());
    byte[] bytes = room(most + guess);
    position = Utf8.encode(value, bytes, countAt + guess);
    fillCount(countAt, guess, position - countAt - guess);
  }

  /** Puts a count into the one byte reserved for it, moving what follows if it needs more. */
  public void fillCount(int at, int count) {
    if (count < 0x80) {
      buffer[at] = (byte) count;
    } else {
      fillCount(at, 1, count);
    }
  }

  private void fillCount(int at, int reserved, int count) {
    int needed = VarInts.byteCount(count);
    if (needed > reserved) {
      byte[] bytes = room(needed);
      System.arraycopy(bytes, at + reserved, bytes, at + needed, position - at - reserved);
      position += needed - reserved;
    }
    for (int i = 0; i < needed; i++) {
      buffer[at + i] = (byte) (((count >>> (7 * i)) & 0x7f) | (i < needed - 1 ? 0x80 : 0));
    }
  }

  public void writeLongs(long[] values) {
    for (int i = 0; i < values.length; ) {
      byte[] bytes = room(RUN * VarInts.MAX_BYTES);
      int at = position;
      for (int end = i + Math.min(values.length - i, RUN); i < end; i++) {
        at = VarInts.put(bytes, at, values[i]);
      }
      position = at;
    }
  }

  public void writeDoubles(double[] values) {
    for (int i = 0; i < values.length; ) {
      byte[] bytes = room(RUN * VarInts.MAX_BYTES);
      int at = position;
      for (int end = i + Math.min(values.length - i, RUN); i < end; i++) {
        at = VarInts.put(bytes, at, Double.doubleToRawLongBits(values[i]));
      }
      position = at;
    }
  }
}
