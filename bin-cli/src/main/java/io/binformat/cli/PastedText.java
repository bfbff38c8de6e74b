package io.binformat.cli;

import io.binformat.internal.io.Printable;
import io.binformat.internal.schema.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;

/** Text that stands for bytes, as someone has copied it out of a log. */
final class PastedText {
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[mK]");

  private final String text;
  private final String encoding;

  private PastedText(String text, String encoding) {
    this.text = text;
    this.encoding = encoding;
  }

  /** Takes the name of the encoding as its option has it. */
  static PastedText read(InputStream in, String encoding) throws IOException {
    StringWriter text = new StringWriter();
    try {
      TextInput.open(in).transferTo(text);
    } catch (CharacterCodingException e) {
      throw Refusal.rejected(
          "The input is not text. If it is the bytes themselves, leave out --" + encoding + ".");
    }
    return new PastedText(COLOUR.matcher(text.getBuffer()).replaceAll(""), encoding);
  }

  /** White space of any kind, and the quotes and brackets that a log puts around a value. */
  static boolean isFiller(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || "\"'`\u2018\u2019\u201c\u201d[]".indexOf(c) >= 0;
  }

  String text() {
    return text;
  }

  Refusal unexpectedAt(int index) {
    String found = Printable.quote(Character.toString(text.codePointAt(index)));
    boolean isEllipsis = text.startsWith("...", index) || text.charAt(index) == '\u2026';
    String advice =
        isEllipsis
            ? "The log has cut the body; without the dots, dump shows what there is"
            : "Give the " + encoding + " alone, without the rest of the log's line";
    return refusalAt(index, "Expected " + encoding + " but found " + found, advice);
  }

  Refusal refusalAt(int index, String problem, String advice) {
    long line = text.substring(0, index + 1).lines().count();
    int column = index - Math.max(text.lastIndexOf('\n', index), text.lastIndexOf('\r', index));
    return Refusal.rejected(
        problem + " at line " + line + ", column " + column + ". " + advice + ".");
  }
}
