package io.binformat.internal.schema;

import io.binformat.internal.io.Printable;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a schema, read from left to right. Spaces between its words mean nothing. */
final class Line {
  private static final Pattern WORD = Pattern.compile("[\\w$.<>,@-]+");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+");
  private static final Pattern SPACE = Pattern.compile("\\h*");
  private static final Pattern HEX_ESCAPE = Pattern.compile("u\\p{XDigit}{4}");
  private static final int MAX_SHOWN_CHARS = 40;

  private final int number;
  private final String text;
  private int at;

  Line(int number, String text) {
    this.number = number;
    this.text = text;
  }

  /** A name as the file has it: bare if it is a word of ASCII, and otherwise in quotes. */
  static String spell(String name) {
    return WORD.matcher(name).matches() ? name : Printable.quote(name);
  }

  boolean isDone() {
    at += peek(SPACE).length();
    return at == text.length();
  }

  void expectEnd() {
    if (!isDone()) {
      throw expected("the end of the line");
    }
  }

  /** Advances over a symbol or a whole word, if it comes next. */
  boolean accept(String token) {
    boolean found =
        !isDone()
            && text.startsWith(token, at)
            && (!WORD.matcher(token).matches() || peek(WORD).equals(token));
    at += found ? token.length() : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  int integer(String what, int least) {
    String digits = isDone() ? "" : peek(NUMBER);
    try {
      int value = Integer.parseInt(digits);
      if (value >= least) {
        at += digits.length();
        return value;
      }
    } catch (NumberFormatException e) {
      throw expected(what);
    }
    throw expected(what);
  }

  String name(String what) {
    if (accept("\"")) {
      return restOfQuoted();
    }
    String word = peek(WORD);
    if (word.isEmpty()) {
      throw expected(what);
    }
    at += word.length();
    return word;
  }

  private String restOfQuoted() {
    StringBuilder name = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return name.toString();
      }
      name.append(c == '\\' ? restOfEscape() : c);
    }
    throw expected("a closing quote");
  }

  private char restOfEscape() {
    if (text.startsWith("\"", at) || text.startsWith("\\", at)) {
      return text.charAt(at++);
    }
    String escape = peek(HEX_ESCAPE);
    if (escape.isEmpty()) {
      throw expected("a quote, a backslash, or u and four hex digits after a backslash");
    }
    at += escape.length();
    return (char) HexFormat.fromHexDigits(escape.substring(1));
  }

  private String peek(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  IllegalArgumentException expected(String what) {
    String rest = text.substring(at, Math.min(text.length(), at + MAX_SHOWN_CHARS));
    return error(
        "expected " + what + " but found " + (rest.isEmpty() ? "nothing" : Printable.quote(rest)));
  }

  IllegalArgumentException error(String problem) {
    return new IllegalArgumentException("Line " + number + ": " + problem);
  }
}
