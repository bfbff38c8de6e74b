package io.binformat.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Several bytes of an array as one number. Little-endian, unless the name says big. */
public final class Words {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle SHORT =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static short getShort(byte[] bytes, int at) {
    return (short) SHORT.get(bytes, at);
  }

  public static int getInt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static long getLong(byte[] bytes, int at) {
    return (long) LONG.get(bytes, at);
  }

  public static void putShort(byte[] bytes, int at, short value) {
    SHORT.set(bytes, at, value);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    INT.set(bytes, at, value);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONG.set(bytes, at, value);
  }

  public static long getBigLong(byte[] bytes, int at) {
    return Long.reverseBytes(getLong(bytes, at));
  }

  public static void putBigLong(byte[] bytes, int at, long value) {
    putLong(bytes, at, Long.reverseBytes(value));
  }

  public static int getBigInt(byte[] bytes, int at) {
    return Integer.reverseBytes(getInt(bytes, at));
  }

  public static void putBigInt(byte[] bytes, int at, int value) {
    INT.set(bytes, at, Integer.reverseBytes(value));
  }

  /** The first eight of so many bytes, padded with zeros. */
  public static long getUpTo8(byte[] bytes, int at, int byteCount) {
    if (bytes.length - at >= Long.BYTES) {
      return getLong(bytes, at)
          & (byteCount < Long.BYTES ? ~(-1L << (Byte.SIZE * byteCount)) : -1L);
    }
    int end = at + byteCount;
    return end >= Long.BYTES && byteCount > 0
        ? getLong(bytes, end - Long.BYTES) >>> (Long.SIZE - Byte.SIZE * byteCount)
        : getOneByOne(bytes, at, byteCount);
  }

  private static long getOneByOne(byte[] bytes, int at, int byteCount) {
    long word = 0;
    for (int i = byteCount - 1; i >= 0; i--) {
      word = (word << 8) | (bytes[at + i] & 0xff);
    }
    return word;
  }
}
