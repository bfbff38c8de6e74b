package io.binformat.jackson.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.jackson.internal.lane.JsonText;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HexFormat;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** An application's JSON beside its lanes. JSON is written with ' in place of ". */
record CompactApp(App app, Lanes lanes) {
  private static final JsonMapper EXACT =
      JsonMapper.builder().enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  static CompactApp of(Version version) {
    return of(version.app());
  }

  static CompactApp of(App app) {
    return of(app, BinMapper.builder());
  }

  static CompactApp of(App app, BinMapper.Builder settings) {
    return new CompactApp(app, Lanes.of(app.rules(), settings.build(), app.view()));
  }

  CompactApp throughText() {
    return new CompactApp(app, lanes.throughText());
  }

  byte[] write(Object value) {
    return write(value, null);
  }

  byte[] write(Object value, Type rootType) {
    return lanes.write(value, rootType, null, lane -> {}, Arrays::copyOf);
  }

  Object read(byte[] bytes, Type type) {
    return lanes.read(bytes, 0, bytes.length, type, null, lane -> {});
  }

  <T> T read(byte[] bytes, Class<T> type) {
    return type.cast(read(bytes, (Type) type));
  }

  <T> T read(String json, Class<T> type) {
    return read(message(json), type);
  }

  <T> T send(Object value, Class<T> type) {
    return read(write(value), type);
  }

  /** What the message for a value means. */
  String show(Object value) {
    return meaning(write(value)).replace('"', '\'');
  }

  /** The message means the value's JSON, and reads as that does. Returns what was read. */
  Object assertAgrees(Object value, Type type) {
    byte[] bytes = write(value);
    assertThat(tree(meaning(bytes))).isEqualTo(tree(app.json(value)));
    Object read = read(bytes, type);
    assertThat(read)
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(app.fromJson(app.json(value), type));
    return read;
  }

  Object assertAgrees(Object value) {
    return assertAgrees(value, value.getClass());
  }

  static JsonNode tree(String json) {
    return EXACT.readTree(json);
  }

  static String meaning(byte[] bytes) {
    return new String(JsonText.fromCompact(bytes, 0, bytes.length, null, Limits.defaults()), UTF_8);
  }

  static byte[] message(String json) {
    return JsonText.toCompact(json.replace('\'', '"').getBytes(UTF_8), Limits.defaults());
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
