package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.VarInts;
import io.binformat.internal.io.Words;
import java.util.Arrays;

/** Strings that are spelled out: in Latin-1, UTF-8 or UTF-16. */
final class Literals {
  private static final int MAX_SHORT_CHARS = 63;

  private Literals() {}

  /** The room that {@link #put} needs. */
  static long maxByteCount(String text) {
    return 1L + VarInts.MAX_BYTES + 2L * text.length();
  }

  static byte[] encode(Name name) {
    byte[] bytes = new byte[1 + VarInts.MAX_BYTES + (int) maxByteCount(name.text())];
    int at = 0;
    if (name.tag() != null) {
      bytes[0] = (byte) Heads.TAGGED;
      at = VarInts.put(bytes, 1, name.tag());
    }
    return Arrays.copyOf(bytes, put(bytes, at, name.text()));
  }

  /** Writes into a buffer that has room, and returns the position after the text. */
  @SuppressWarnings("deprecation") // It copies each char's low byte, which is right for Latin-1.
  static int put(byte[] buffer, int at, String text) {
    if (!Utf8.isLatin1(text)) {
      return WideText.put(buffer, at, text);
    }
    int length = text.length();
    int start = at + 1;
    if (length <= MAX_SHORT_CHARS) {
      buffer[at] = (byte) (Heads.SHORT_STRING | length);
    } else {
      start = putCounted(buffer, at, Heads.LATIN1, length);
    }
    text.getBytes(0, length, buffer, start);
    return start + length;
  }

  static int putCounted(byte[] buffer, int at, int head, int count) {
    buffer[at] = (byte) head;
    return VarInts.put(buffer, at + 1, count);
  }

  @SuppressWarnings("deprecation") // It takes each byte as a char, which is right for Latin-1.
  static String latin1(byte[] bytes, int from, int byteCount) {
    return new String(bytes, 0, from, byteCount);
  }

  static String utf8(byte[] bytes, int from, int byteCount) {
    String text = Utf8.decode(bytes, from, byteCount);
    if (text.length() != byteCount && hasLoneSurrogate(text)) {
      throw Failure.malformed("Expected UTF-8 but found a lone surrogate, which only UTF-16 holds");
    }
    return text;
  }

  /** Decodes by way of an array with room for the chars. */
  static String utf16(byte[] bytes, int from, int charCount, char[] chars) {
    for (int i = 0; i < charCount; i++) {
      chars[i] = (char) Words.getShort(bytes, from + 2 * i);
    }
    return new String(chars, 0, charCount);
  }

  static boolean hasLoneSurrogate(String text) {
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        return true;
      }
      i += Character.charCount(codePoint);
    }
    return false;
  }
}
