package io.binformat.jackson.internal.tokens;

import java.util.HexFormat;

/** Prints tokens as JSON text. */
public final class JsonPrinter {
  private final StringBuilder json;
  private final TokenReader tokens;
  private final int maxChars;
  private boolean isAfterValue;

  JsonPrinter(StringBuilder json, TokenReader tokens) {
    this(json, tokens, Integer.MAX_VALUE);
  }

  /** Leaves out the rest of a string once the text is longer than so many characters. */
  public JsonPrinter(StringBuilder json, TokenReader tokens, int maxChars) {
    this.json = json;
    this.tokens = tokens;
    this.maxChars = maxChars;
  }

  public static String print(TokenReader tokens) {
    JsonPrinter printer = new JsonPrinter(new StringBuilder(), tokens);
    for (Token token = tokens.next(); token != Token.END; token = tokens.next()) {
      printer.print(token);
    }
    return printer.json.toString();
  }

  /** Prints the reader's current token, behind a comma if it needs one. */
  public void print(Token token) {
    if (token != Token.END_OBJECT && token != Token.END_ARRAY) {
      separate();
    }
    append(token);
    isAfterValue = token != Token.START_OBJECT && token != Token.START_ARRAY && token != Token.NAME;
  }

  /** Prints the comma that the next name or value needs, if any. */
  public void separate() {
    if (isAfterValue) {
      json.append(',');
    }
  }

  void append(Token token) {
    switch (token) {
      case START_OBJECT -> json.append('{');
      case END_OBJECT -> json.append('}');
      case START_ARRAY -> json.append('[');
      case END_ARRAY -> json.append(']');
      case NAME -> quote(tokens.text()).append(':');
      case STRING -> quote(tokens.text());
      case INTEGER, FLOAT -> json.append(tokens.number().text());
      case TRUE -> json.append("true");
      case FALSE -> json.append("false");
      case NULL -> json.append("null");
      case END -> throw new IllegalArgumentException("The end has no text");
    }
  }

  StringBuilder quote(String text) {
    json.append('"');
    // A character has been charged as one byte, and may take six.
    long uncharged = 0;
    for (int i = 0; i < text.length() && json.length() <= maxChars; ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      if (codePoint == '"' || codePoint == '\\') {
        json.append('\\').append((char) codePoint);
        uncharged++;
      } else if (codePoint < ' ' || Character.getType(codePoint) == Character.SURROGATE) {
        json.append("\\u").append(HexFormat.of().toHexDigits((char) codePoint));
        uncharged += 5;
      } else {
        json.appendCodePoint(codePoint);
        uncharged += codePoint < 0x80 ? 0 : 2;
      }
    }
    tokens.in().chargeRepeated(uncharged);
    return json.append('"');
  }
}
