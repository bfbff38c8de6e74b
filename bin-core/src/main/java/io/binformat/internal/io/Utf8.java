package io.binformat.internal.io;

import java.nio.charset.StandardCharsets;

/**
 * UTF-8 that changes nothing: a lone surrogate goes as its three-byte form and comes back, and any
 * other bad sequence is an error. The JDK would put a replacement character for both.
 */
public final class Utf8 {
  private Utf8() {}

  /** The bytes that {@link #encode} writes for this text. */
  public static long byteCount(String text) {
    long count = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x800) {
        count += 2;
        if (startsPair(text, i)) {
          i++;
        }
      } else if (c >= 0x80) {
        count++;
      }
    }
    return count;
  }

  /** Encodes into a buffer that has room, and returns the position after the text. */
  public static int encode(String text, byte[] buffer, int position) {
    int length = text.length();
    int i = 0;
    for (char c; i < length && (c = text.charAt(i)) < 0x80; i++) {
      buffer[position + i] = (byte) c;
    }
    return i == length ? position + i : encodeFrom(text, i, buffer, position + i);
  }

  private static int encodeFrom(String text, int from, byte[] buffer, int position) {
    int at = position;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        buffer[at++] = (byte) c;
      } else if (c < 0x800) {
        buffer[at++] = (byte) (0xc0 | (c >> 6));
        buffer[at++] = continuation(c);
      } else if (startsPair(text, i)) {
        int codePoint = Character.toCodePoint(c, text.charAt(++i));
        buffer[at++] = (byte) (0xf0 | (codePoint >> 18));
        buffer[at++] = continuation(codePoint >> 12);
        buffer[at++] = continuation(codePoint >> 6);
        buffer[at++] = continuation(codePoint);
      } else {
        buffer[at++] = (byte) (0xe0 | (c >> 12));
        buffer[at++] = continuation(c >> 6);
        buffer[at++] = continuation(c);
      }
    }
    return at;
  }

  public static String decode(byte[] bytes, int from, int byteCount) {
    String text = new String(bytes, from, byteCount, StandardCharsets.UTF_8);
    // The search costs nothing for Latin-1 text, which cannot hold the character.
    return text.indexOf(0xfffd) < 0 ? text : decodeStrictly(bytes, from, from + byteCount);
  }

  private static String decodeStrictly(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    int previous = 0;
    int at = from;
    while (at < to) {
      int lead = bytes[at] & 0xff;
      int extra =
          lead < 0x80
              ? 0
              : lead < 0xc0 ? -1 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : lead < 0xf8 ? 3 : -1;
      boolean valid = extra >= 0 && at + extra < to;
      int codePoint = extra <= 0 ? lead : lead & (0x3f >> extra);
      for (int i = 1; valid && i <= extra; i++) {
        valid = (bytes[at + i] & 0xc0) == 0x80;
        codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
      }
      int smallest = extra == 0 ? 0 : extra == 1 ? 0x80 : extra == 2 ? 0x800 : 0x10000;
      boolean splitPair = (previous >> 10) == (0xd800 >> 10) && (codePoint >> 10) == (0xdc00 >> 10);
      if (!valid || codePoint < smallest || codePoint > Character.MAX_CODE_POINT || splitPair) {
        throw Failure.malformed(
            String.format(
                "Expected UTF-8 but found a bad sequence that starts with 0x%02x, %s bytes into a string",
                lead, at - from));
      }
      text.appendCodePoint(codePoint);
      previous = codePoint;
      at += extra + 1;
    }
    return text.toString();
  }

  private static boolean startsPair(String text, int index) {
    return Character.isHighSurrogate(text.charAt(index))
        && index + 1 < text.length()
        && Character.isLowSurrogate(text.charAt(index + 1));
  }

  private static byte continuation(int bits) {
    return (byte) (0x80 | (bits & 0x3f));
  }
}
