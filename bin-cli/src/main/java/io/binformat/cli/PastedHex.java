package io.binformat.cli;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Reads hex in one run or in groups, as in {@code 61b2}, {@code 61:B2} and {@code 0x61, 0xb2}. */
final class PastedHex {
  private PastedHex() {}

  static byte[] decode(PastedText pasted) {
    String text = pasted.text();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (PastedText.isFiller(c) || ",:;-".indexOf(c) >= 0) {
        at++;
      } else {
        at = readGroup(pasted, at, bytes);
      }
    }
    return bytes.toByteArray();
  }

  /** Returns the index behind the group. */
  private static int readGroup(PastedText pasted, int from, ByteArrayOutputStream bytes) {
    String text = pasted.text();
    boolean hasPrefix = isPrefix(text, from);
    StringBuilder digits = new StringBuilder();
    int at = hasPrefix ? from + 2 : from;
    while (isDigit(text, at)) {
      digits.append(text.charAt(at++));
      if (digits.length() % 2 != 0) {
        at = afterLineBreak(text, at);
      }
    }
    if (digits.isEmpty()) {
      throw pasted.unexpectedAt(from);
    }
    if (hasPrefix && digits.length() == 1) {
      digits.insert(0, '0');
    }
    if (digits.length() % 2 != 0) {
      throw at < text.length() && Character.isLetter(text.charAt(at))
          ? pasted.unexpectedAt(at)
          : pasted.refusalAt(
              from,
              "Expected two hex digits for each byte but found a group of " + digits.length(),
              "A digit is missing, or the text is cut");
    }
    bytes.writeBytes(HexFormat.of().parseHex(digits));
    return at;
  }

  /** A line may have been wrapped between the two digits of a byte. */
  private static int afterLineBreak(String text, int from) {
    int at = from;
    boolean breaks = false;
    for (; at < text.length() && Character.isWhitespace(text.charAt(at)); at++) {
      breaks |= text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }
    return breaks && isDigit(text, at) ? at : from;
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && HexFormat.isHexDigit(text.charAt(at)) && !isPrefix(text, at);
  }

  private static boolean isPrefix(String text, int at) {
    return text.regionMatches(true, at, "0x", 0, 2) || text.startsWith("\\x", at);
  }
}
