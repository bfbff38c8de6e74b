package io.binformat.jackson.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.jackson.CompactMapper;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Works on tokens and not on a tree, so that order, repeated names and digits all count. */
final class JsonTokens {
  private static final ObjectMapper JSON = JsonMapper.shared();
  private static final ObjectMapper COMPACT = new CompactMapper();

  private JsonTokens() {}

  static String ofJson(byte[] json) {
    return of(JSON.createParser(json));
  }

  static String ofMessage(byte[] message) {
    return ofJson(CompactApp.meaning(message).getBytes(UTF_8));
  }

  static String ofStream(byte[] messages) {
    return of(COMPACT.createParser(messages));
  }

  private static String of(JsonParser parser) {
    StringBuilder tokens = new StringBuilder();
    try (parser) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String text = parser.getString();
        // 1.0E20 and 1.0E+20 are one number with one scale.
        tokens.append(
            token == JsonToken.VALUE_STRING
                ? '"' + text + '"'
                : token.isNumeric() && !text.startsWith("-0")
                    ? new BigDecimal(text).toString()
                    : text);
        tokens.append(' ');
      }
    }
    return tokens.toString();
  }

  /** The same JSON as another program might send it, with a type id in any position. */
  static byte[] shuffled(byte[] json, Random random) {
    try (JsonParser parser = JSON.createParser(json)) {
      parser.nextToken();
      return shuffled(parser, random).getBytes(UTF_8);
    }
  }

  private static String shuffled(JsonParser parser, Random random) {
    JsonToken first = parser.currentToken();
    if (!first.isStructStart()) {
      String text = parser.getString();
      return first == JsonToken.VALUE_STRING ? JSON.writeValueAsString(text) : text;
    }
    List<String> parts = new ArrayList<>();
    while (!parser.nextValue().isStructEnd()) {
      String name =
          first == JsonToken.START_ARRAY ? "" : JSON.writeValueAsString(parser.currentName()) + ":";
      parts.add(name + shuffled(parser, random));
    }
    if (first == JsonToken.START_ARRAY) {
      return "[" + String.join(",", parts) + "]";
    }
    if (random.nextBoolean()) {
      Collections.shuffle(parts, random);
    }
    return "{" + String.join(",", parts) + "}";
  }
}
