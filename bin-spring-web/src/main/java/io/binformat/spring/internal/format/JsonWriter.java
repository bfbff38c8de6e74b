package io.binformat.spring.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.http.MediaType;

/** Writes many values where they fall back on JSON: as an array, or a line for each. */
final class JsonWriter {
  private final boolean isArray;
  private boolean hasElements;

  JsonWriter(MediaType type) {
    this.isArray = !ContentTypes.isJsonLines(type);
  }

  byte[] writeElement(Payload element) {
    byte[] json = element.delegate().write(element.jsonValue());
    byte[] text = new byte[json.length + 1];
    System.arraycopy(json, 0, text, isArray ? 1 : 0, json.length);
    if (isArray) {
      text[0] = (byte) (hasElements ? ',' : '[');
    } else {
      text[json.length] = '\n';
    }
    hasElements = true;
    return text;
  }

  byte[] end() {
    return (!isArray ? "" : hasElements ? "]" : "[]").getBytes(UTF_8);
  }
}
