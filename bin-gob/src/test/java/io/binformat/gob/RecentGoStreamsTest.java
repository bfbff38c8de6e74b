package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.binformat.Complex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Streams from a recent Go, whose ids start at 64, each with its value as JSON beside it. */
class RecentGoStreamsTest {
  private static final Path FOLDER = Path.of("../../shared/data/gob");

  @Test
  void readsEveryStreamToTheValueBesideIt() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "The gob streams are not beside the project");
    List<Path> files;
    try (Stream<Path> all = Files.list(FOLDER)) {
      files = all.filter(file -> file.toString().endsWith(".gob")).toList();
    }
    assertThat(files).hasSize(33);
    for (Path file : files) {
      JsonNode json =
          JsonMapper.shared().readTree(Path.of(file.toString().replace(".gob", ".json")));
      List<JsonNode> expected = json.isArray() ? json.valueStream().toList() : List.of(json);
      List<Object> values =
          GoPeerTest.readAll(GobMapper.builder().build(), Files.readAllBytes(file), Object.class);
      assertThat(values).as("%s", file).hasSameSizeAs(expected);
      for (int i = 0; i < values.size(); i++) {
        JsonNode each = expected.get(i);
        if (values.get(i) instanceof GobStruct struct) {
          assertThat(struct.typeName()).isEqualTo(each.get("gob_type").asString());
        }
        assertSame(
            file.getFileName().toString(),
            values.get(i),
            each.has("value") ? each.get("value") : each);
      }
    }
  }

  private static void assertSame(String path, Object value, JsonNode json) {
    if (value instanceof GobStruct struct) {
      assertThat(struct.typeName())
          .as(path)
          .isEqualTo(json.path("gob_type").asString(struct.typeName()));
      assertSame(path, struct.value(), json);
    } else if (value instanceof Map<?, ?> map) {
      assertThat(json.isObject()).as(path).isTrue();
      assertThat(map).as(path).hasSize(json.size() - (json.has("gob_type") ? 1 : 0));
      map.forEach((key, each) -> assertSame(path + "." + key, each, json.required(key.toString())));
    } else if (value instanceof List<?> list) {
      assertThat(json.isArray()).as(path).isTrue();
      assertThat(list).as(path).hasSize(json.size());
      IntStream.range(0, list.size())
          .forEach(i -> assertSame(path + "[" + i + "]", list.get(i), json.get(i)));
    } else {
      assertThat(value).as(path).isEqualTo(scalar(value, json));
    }
  }

  private static Object scalar(Object read, JsonNode json) {
    if (json.has("time_unix")) {
      return Instant.ofEpochSecond(json.get("time_unix").longValue()).atOffset(ZoneOffset.UTC);
    } else if (json.has("uuid_str")) {
      return UUID.fromString(json.get("uuid_str").asString());
    } else if (json.has("imag")) {
      return new Complex(json.get("real").doubleValue(), json.get("imag").doubleValue());
    } else if (json.isString()) {
      return read instanceof byte[] ? Base64.getDecoder().decode(json.asString()) : json.asString();
    } else if (json.isBoolean()) {
      return json.booleanValue();
    } else if (read instanceof Double) {
      return json.doubleValue();
    }
    return json.isBigInteger() ? json.bigIntegerValue() : (Object) json.longValue();
  }
}
