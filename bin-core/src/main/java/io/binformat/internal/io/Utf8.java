package io.binformat.internal.io;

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
  @SuppressWarnings("deprecation") // It copies each char's low byte, which is right for ASCII.
  public static int encode(String text, byte[] buffer, int position) {
    int length = text.length();
    if (length >= Long.BYTES && isLatin1(text)) {
      text.getBytes(0, length, buffer, position);
      if (isAscii(buffer, position, length)) {
        return position + length;
      }
    }
    return encodeEach(text, buffer, position);
  }

  /**
   * The JIT drops this loop for a string that the JDK keeps as one byte a char, but only if the
   * length is read before it.
   */
  public static boolean isLatin1(String text) {
    int length = text.length();
    for (int i = 0; i < length; i++) {
      if (text.charAt(i) > 0xff) {
        return false;
      }
    }
    return true;
  }

  /** Without a loop up to 32 bytes, where setting one up would cost more than the test. */
  public static boolean isAscii(byte[] bytes, int from, int byteCount) {
    int last = from + byteCount - Long.BYTES;
    long all;
    if (byteCount < Long.BYTES) {
      all = Words.getUpTo8(bytes, from, byteCount);
    } else {
      all = Words.getLong(bytes, from) | Words.getLong(bytes, last);
      if (byteCount > 2 * Long.BYTES) {
        all |= Words.getLong(bytes, from + Long.BYTES) | Words.getLong(bytes, last - Long.BYTES);
        if (byteCount > 4 * Long.BYTES) {
          all |= union(bytes, from + 2 * Long.BYTES, last - Long.BYTES);
        }
      }
    }
    return (all & 0x8080808080808080L) == 0;
  }

  private static long union(byte[] bytes, int from, int to) {
    long all = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      all |= Words.getLong(bytes, at);
    }
    return all;
  }

  private static int encodeEach(String text, byte[] buffer, int position) {
    int at = position;
    for (int i = 0; i < text.length(); i++) {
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
    return isAscii(bytes, from, byteCount)
        ? ascii(bytes, from, byteCount)
        : decode(bytes, from, byteCount, new char[byteCount]);
  }

  /** Takes bytes that have passed {@link #isAscii}. */
  @SuppressWarnings("deprecation") // It takes each byte as a char, which is right for ASCII.
  public static String ascii(byte[] bytes, int from, int byteCount) {
    return new String(bytes, 0, from, byteCount);
  }

  /** Decodes by way of an array with room for a char for each byte. */
  public static String decode(byte[] bytes, int from, int byteCount, char[] chars) {
    int count = 0;
    for (int at = from, to = from + byteCount; at < to; ) {
      int lead = bytes[at];
      if (lead >= 0) {
        chars[count++] = (char) lead;
        at++;
      } else if ((lead & 0xf0) == 0xe0 && to - at > 2) {
        int c = (lead & 0x0f) << 12 | payload(bytes[at + 1]) << 6 | payload(bytes[at + 2]);
        // A pair has a four-byte form, and must not come as two lone halves.
        if (c < 0x800
            || (Character.isLowSurrogate((char) c)
                && count > 0
                && Character.isHighSurrogate(chars[count - 1]))) {
          throw badSequence(lead, at - from);
        }
        chars[count++] = (char) c;
        at += 3;
      } else if ((lead & 0xe0) == 0xc0 && to - at > 1) {
        int c = (lead & 0x1f) << 6 | payload(bytes[at + 1]);
        if (c < 0x80) {
          throw badSequence(lead, at - from);
        }
        chars[count++] = (char) c;
        at += 2;
      } else {
        int codePoint =
            (lead & 0xf8) != 0xf0 || to - at < 4
                ? -1
                : (lead & 0x07) << 18
                    | payload(bytes[at + 1]) << 12
                    | payload(bytes[at + 2]) << 6
                    | payload(bytes[at + 3]);
        if (!Character.isSupplementaryCodePoint(codePoint)) {
          throw badSequence(lead, at - from);
        }
        count += Character.toChars(codePoint, chars, count);
        at += 4;
      }
    }
    return new String(chars, 0, count);
  }

  /** The six bits of a continuation byte. Any other byte makes the whole code point negative. */
  private static int payload(byte next) {
    return (next & 0xc0) == 0x80 ? next & 0x3f : -1;
  }

  private static Failure badSequence(int lead, int offset) {
    return Failure.malformed(
        String.format(
            "Expected UTF-8 but found a bad sequence that starts with 0x%02x, %s bytes into a string",
            lead & 0xff, offset));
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
