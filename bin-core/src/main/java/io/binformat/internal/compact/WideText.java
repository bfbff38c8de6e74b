package io.binformat.internal.compact;

import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.Words;

/** Writes the literals that Latin-1 does not hold. */
final class WideText {
  private static final int PRIMING_CALLS = 5_000;

  // JDK 17 drops the loop of isLatin1 only if it has seen charAt on wide text never, or often.
  // After a few such strings it would keep the loop for good, and write all text a third slower.
  static {
    String sample = "\u03b1\u03b2\u03b3\u03b4";
    byte[] scratch = new byte[2 * sample.length()];
    for (int i = 0; i < PRIMING_CALLS; i++) {
      putUtf16(scratch, 0, sample);
    }
  }

  private WideText() {}

  /** UTF-16 is the quicker, so UTF-8 is kept for text that is mostly ASCII. */
  static int put(byte[] buffer, int at, String text) {
    int length = text.length();
    int start = Literals.putCounted(buffer, at, Heads.UTF16, length);
    int asciiCount = putUtf16(buffer, start, text);
    if (4L * asciiCount <= 3L * length || Literals.hasLoneSurrogate(text)) {
      return start + 2 * length;
    }
    int byteCount = (int) Utf8.byteCount(text);
    return Utf8.encode(text, buffer, Literals.putCounted(buffer, at, Heads.UTF8, byteCount));
  }

  /** Returns how many of the chars are ASCII. */
  private static int putUtf16(byte[] buffer, int at, String text) {
    int length = text.length();
    int asciiCount = 0;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      Words.putShort(buffer, at + 2 * i, (short) c);
      asciiCount += (c - 0x80) >>> 31;
    }
    return asciiCount;
  }
}
