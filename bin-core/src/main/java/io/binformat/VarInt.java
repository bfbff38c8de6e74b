package io.binformat;

import io.binformat.internal.go.Input;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.VarInts;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Unsigned LEB128, as the format uses for kinds, tags, counts and numbers: seven bits a byte, low
 * bits first. A negative {@code long} counts as unsigned and takes ten bytes.
 */
public final class VarInt {
  private VarInt() {}

  /** How many bytes a value takes, from 1 to 10. */
  public static int byteCount(long value) {
    return VarInts.byteCount(value);
  }

  /** Encodes a value. */
  public static byte[] encode(long value) {
    byte[] bytes = new byte[VarInts.MAX_BYTES];
    return Arrays.copyOf(bytes, VarInts.put(bytes, 0, value));
  }

  /** Decodes an array that holds exactly one varint. */
  public static long decode(byte[] bytes) {
    Input in = new Input(bytes, 0, bytes.length, Limits.defaults());
    try {
      long value = in.readVarInt();
      in.expectEnd();
      return value;
    } catch (Failure e) {
      throw e.at(in.offset()).toException();
    }
  }

  /** Reads one varint from a stream, and not a byte more. */
  public static long read(InputStream stream) {
    byte[] bytes = new byte[VarInts.MAX_BYTES];
    int count = 0;
    try {
      for (int next = 0x80; next >= 0x80 && count < bytes.length; ) {
        next = stream.read();
        if (next >= 0) {
          bytes[count++] = (byte) next;
        }
      }
    } catch (IOException e) {
      throw Failure.stream(e).at(count).toException();
    }
    return decode(Arrays.copyOf(bytes, count));
  }
}
