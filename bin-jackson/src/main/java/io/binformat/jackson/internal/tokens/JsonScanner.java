package io.binformat.jackson.internal.tokens;

import io.binformat.Limits;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Writes the one value of a strict JSON text. It needs no Jackson, which may be absent. */
public final class JsonScanner {
  private static final int MAX_LONG_CHARS = 18;
  private static final int MAX_DOUBLE_CHARS = 25;

  private final String json;
  private final TokenWriter tokens;
  private final Limits limits;
  private int at;

  public JsonScanner(String json, TokenWriter tokens, Limits limits) {
    this.json = json;
    this.tokens = tokens;
    this.limits = limits;
  }

  public void scan() {
    value();
    skipSpace();
    if (at < json.length()) {
      throw unexpected("the end");
    }
  }

  private void value() {
    if (takeToken('{')) {
      object();
    } else if (takeToken('[')) {
      array();
    } else if (takeToken('"')) {
      tokens.string(string());
    } else if (take("null")) {
      tokens.beginValue().writeNull();
    } else if (take("true")) {
      tokens.beginValue().writeBoolean(true);
    } else if (take("false")) {
      tokens.beginValue().writeBoolean(false);
    } else {
      number();
    }
  }

  private void object() {
    tokens.startObject(null);
    if (!takeToken('}')) {
      do {
        expect('"');
        tokens.name(string());
        expect(':');
        value();
      } while (takeToken(','));
      expect('}');
    }
    tokens.endObject();
  }

  private void array() {
    tokens.startArray(null);
    if (!takeToken(']')) {
      do {
        value();
      } while (takeToken(','));
      expect(']');
    }
    tokens.endArray();
  }

  /** Reads what follows the opening quote. */
  private String string() {
    StringBuilder text = new StringBuilder();
    while (!take('"')) {
      if (at == json.length() || json.charAt(at) < ' ') {
        throw unexpected("the rest of a string");
      }
      text.append(take('\\') ? escaped() : json.charAt(at++));
    }
    return text.toString();
  }

  private char escaped() {
    int simple = at < json.length() ? "\"\\/bfnrt".indexOf(json.charAt(at)) : -1;
    if (simple >= 0) {
      at++;
      return "\"\\/\b\f\n\r\t".charAt(simple);
    }
    if (!take('u')) {
      throw unexpected("an escape");
    }
    for (int end = at + 4; at < end; at++) {
      if (at == json.length() || !HexFormat.isHexDigit(json.charAt(at))) {
        throw unexpected("a hex digit");
      }
    }
    return (char) HexFormat.fromHexDigits(json, at - 4, at);
  }

  private void number() {
    int from = at;
    take('-');
    if (!take('0')) {
      digits();
    }
    int integerEnd = at;
    if (take('.')) {
      digits();
    }
    if (take('e') || take('E')) {
      if (!take('+')) {
        take('-');
      }
      digits();
    }
    String text = json.substring(from, at);
    if (at > integerEnd) {
      fraction(text);
    } else if (text.length() <= MAX_LONG_CHARS) {
      tokens.beginValue().writeInteger(Long.parseLong(text));
    } else {
      tokens.integer(Parsing.integer(new Budget(limits), text));
    }
  }

  /** Takes the head that means these very digits, or else one that means the same number. */
  private void fraction(String text) {
    if (text.length() <= MAX_DOUBLE_CHARS) {
      double value = Double.parseDouble(text);
      if (Double.toString(value).equals(text)) {
        tokens.beginValue().writeFloat64(value);
        return;
      }
    }
    BigDecimal value = Parsing.decimal(new Budget(limits), text);
    if (value.signum() == 0 && text.startsWith("-")) {
      tokens.beginValue().writeFloat64(-0.0);
    } else {
      // A decimal of scale 0, such as 1.5E1, would mean an integer.
      tokens.decimal(value.scale() == 0 ? value.setScale(1) : value);
    }
  }

  private void digits() {
    int from = at;
    while (at < json.length() && json.charAt(at) >= '0' && json.charAt(at) <= '9') {
      at++;
    }
    if (at == from) {
      throw unexpected("a value or a digit");
    }
  }

  private void expect(char token) {
    if (!takeToken(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  private boolean takeToken(char token) {
    skipSpace();
    return take(token);
  }

  private void skipSpace() {
    while (at < json.length() && " \t\n\r".indexOf(json.charAt(at)) >= 0) {
      at++;
    }
  }

  private boolean take(char c) {
    boolean comesNext = at < json.length() && json.charAt(at) == c;
    at += comesNext ? 1 : 0;
    return comesNext;
  }

  private boolean take(String word) {
    boolean comesNext = json.startsWith(word, at);
    at += comesNext ? word.length() : 0;
    return comesNext;
  }

  private Failure unexpected(String expected) {
    String found = at < json.length() ? Failure.quote(json.substring(at, at + 1)) : "the end";
    return Failure.malformed(
        "Expected " + expected + " at character " + at + " of the JSON but found " + found);
  }
}
