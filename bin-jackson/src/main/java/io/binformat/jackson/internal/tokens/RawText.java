package io.binformat.jackson.internal.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;

/**
 * Pieces of JSON text that are no value. Each waits in the message as a value of a kind of its own.
 * At the end the message is printed with them in place and parsed again, so nothing is serialized
 * twice.
 */
final class RawText {
  /** Stands between two tokens. In an object, its name means nothing. */
  static final int BETWEEN = Integer.MAX_VALUE;

  /** Stands between a name and its colon. The next name means nothing. */
  static final int AFTER_NAME = BETWEEN - 1;

  /** Stands where a value would. */
  static final int AS_VALUE = BETWEEN - 2;

  private RawText() {}

  /** Whether a text may be one whole value, by its brackets, quotes and commas. */
  static boolean mayBeValue(String json) {
    int depth = 0;
    boolean isInString = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (isInString) {
        i += c == '\\' ? 1 : 0;
        isInString = c != '"';
      } else if (c == '"') {
        isInString = true;
      } else if (c == '{' || c == '[') {
        depth++;
      } else if (((c == '}' || c == ']') && --depth < 0) || (c == ',' && depth == 0)) {
        return false;
      }
    }
    return depth == 0 && !isInString && !json.isBlank();
  }

  /** Prints the values of an input as JSON's generator would have written them. */
  static String print(CompactInput in, int valueCount) {
    StringBuilder json = new StringBuilder();
    for (int i = 0; i < valueCount; i++) {
      print(new TokenReader(MessageSource.ofValue(in)), json);
    }
    return json.toString();
  }

  private static void print(TokenReader tokens, StringBuilder json) {
    JsonPrinter printer = new JsonPrinter(json, tokens);
    String name = null;
    boolean isAfterValue = false;
    boolean isAfterName = false;
    for (Token token = tokens.next(); token != Token.END; token = tokens.next()) {
      if (token == Token.NAME) {
        name = tokens.text();
        continue;
      }
      Integer found = token == Token.STRING ? tokens.kindOf(tokens.text()) : null;
      int kind = found == null ? 0 : found;
      if (kind != BETWEEN && token != Token.END_OBJECT && token != Token.END_ARRAY) {
        if (!isAfterName) {
          json.append(isAfterValue ? "," : "");
          if (name != null) {
            printer.quote(name);
          }
        }
        isAfterName = kind == AFTER_NAME;
        json.append(name == null || isAfterName ? "" : ":");
      }
      if (kind >= AS_VALUE) {
        json.append(new String(requireNonNull(tokens.binary()), UTF_8));
      } else {
        printer.append(token);
        isAfterName = false;
      }
      if (kind != BETWEEN) {
        isAfterValue = token != Token.START_OBJECT && token != Token.START_ARRAY;
      }
      name = null;
    }
  }
}
