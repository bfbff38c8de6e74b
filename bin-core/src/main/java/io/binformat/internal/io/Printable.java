package io.binformat.internal.io;

/** Makes text safe to show: nothing in it can steer a terminal, hide, or be lost in UTF-8. */
public final class Printable {
  private Printable() {}

  /** Puts text in quotes, as a JSON string. */
  public static String quote(String text) {
    return '"' + escape(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Spells controls, invisible characters and lone surrogates as JSON's numeric escapes. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      int end = i + Character.charCount(codePoint);
      if (isSafe(codePoint)) {
        escaped.appendCodePoint(codePoint);
      } else {
        text.substring(i, end).chars().forEach(c -> escaped.append(String.format("\\u%04x", c)));
      }
      i = end;
    }
    return escaped.toString();
  }

  private static boolean isSafe(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
