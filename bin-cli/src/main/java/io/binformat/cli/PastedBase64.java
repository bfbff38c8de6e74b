package io.binformat.cli;

import java.io.ByteArrayOutputStream;
import java.util.Base64;

/** Reads base64 of either alphabet, with or without padding, whole or in padded chunks. */
final class PastedBase64 {
  private PastedBase64() {}

  static byte[] decode(PastedText pasted) {
    String text = pasted.text();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringBuilder chunk = new StringBuilder();
    int last = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        chunk.append(c == '-' ? '+' : c == '_' ? '/' : c);
        last = at;
      } else if (c == '=' && (chunk.isEmpty() || chunk.length() % 4 != 0)) {
        bytes.writeBytes(decodeChunk(pasted, chunk, last));
        chunk.setLength(0);
      } else if (text.startsWith("\\n", at) || text.startsWith("\\r", at)) {
        // A log in JSON spells a line break so, and may also write a slash as \/.
        at++;
      } else if (!PastedText.isFiller(c) && !text.startsWith("\\/", at)) {
        throw pasted.unexpectedAt(at);
      }
    }
    bytes.writeBytes(decodeChunk(pasted, chunk, last));
    return bytes.toByteArray();
  }

  private static byte[] decodeChunk(PastedText pasted, StringBuilder chunk, int last) {
    if (chunk.length() % 4 == 1) {
      throw pasted.refusalAt(
          last, "The base64 ends inside a byte", "A character is missing, or the text is cut");
    }
    return Base64.getDecoder().decode(chunk.toString());
  }

  private static boolean isDigit(char c) {
    return (c < 0x80 && Character.isLetterOrDigit(c)) || "+/-_".indexOf(c) >= 0;
  }
}
