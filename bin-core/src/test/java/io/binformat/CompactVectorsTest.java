package io.binformat;

import static io.binformat.BothPaths.COMPACT;
import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The bytes of the compact form, on which two other implementations agree. */
class CompactVectorsTest {
  private static final JsonMapper JSON = JsonMapper.shared();

  @TestFactory
  Stream<DynamicTest> holdsEveryVector() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/vectors/compact.jsonl"));
    assertThat(lines).hasSize(88);
    return lines.stream()
        .map(JSON::readTree)
        .map(vector -> dynamicTest(vector.get("name").asString(), () -> check(vector)));
  }

  private static void check(JsonNode vector) {
    String digits = vector.get("hex").asString();
    byte[] bytes = hex(digits);
    if (vector.has("error")) {
      assertThatThrownBy(() -> COMPACT.read(bytes, Object.class))
          .isInstanceOf(BinException.Malformed.class);
      assertThatThrownBy(() -> skip(bytes)).isInstanceOf(Failure.class);
      return;
    }
    skip(bytes);
    for (BothPaths mapper : List.of(COMPACT, DESCRIBED)) {
      assertThat(json(mapper.read(bytes, Object.class))).isEqualTo(vector.get("json").asString());
    }
    Object again = COMPACT.read(COMPACT.write(COMPACT.read(bytes, Object.class)), Object.class);
    assertThat(json(again)).isEqualTo(vector.get("json").asString());
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> COMPACT.read(cut, Object.class))
          .isInstanceOf(BinException.Malformed.class)
          .hasMessageContaining("cut");
    }
  }

  private static void skip(byte[] bytes) {
    CompactInput in = new CompactInput(bytes, 0, bytes.length, Limits.defaults(), null);
    in.beginMessage();
    Skipper.skip(in);
    in.expectEnd();
  }

  /** The text that a value means, laid out as the vectors are. */
  private static String json(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(each -> json(each)).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> json(entry.getKey().toString()) + ":" + json(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    } else if (value instanceof byte[] bytes) {
      return json(Base64.getEncoder().encodeToString(bytes));
    } else if (value instanceof LocalDateTime time) {
      return json(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
    } else if (value instanceof OffsetDateTime time) {
      return json(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    return value
        .toString()
        .chars()
        .mapToObj(c -> c < 0x80 ? Character.toString(c) : "\\u%04x".formatted(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  @Test
  void writesTheExampleOfTheManual() {
    record Line(String sku, int qty) {}
    assertThat(COMPACT.write(List.of(new Line("A", 2), new Line("B", 200))))
        .isEqualTo(hex("61 b2 f3 08 43736b75 43717479 4141 02 a0 4142 c0c8"));
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Spellings(
      List<Long> integers,
      List<Double> floats,
      List<String> strings,
      List<Zoo.Level> constants,
      long[] few,
      int[] small,
      long[] rising,
      BigDecimal decimal,
      Object big,
      Instant time,
      Set<String> set,
      Map<Integer, Boolean> map) {}

  /** These bytes may never change, since signatures and cache keys are made of them. */
  @Test
  void keepsItsSpellingsWhenCanonical() {
    Spellings value =
        new Spellings(
            List.of(63L, 64L, -257L),
            List.of(12.345, 1e9, -0.0),
            List.of("Zoë", "上海", "abcd…"),
            List.of(Zoo.Level.LOW, Zoo.Level.LOW),
            new long[] {1, 2, 3},
            new int[] {1, -1, 256, 0},
            new long[] {1000, 1005, 1000, 1001},
            new BigDecimal("12.10"),
            BigInteger.TEN,
            Instant.ofEpochSecond(1),
            Set.of("aa", "b"),
            Map.of(129, true, 256, false, -1, true));
    BothPaths canonical = COMPACT.with(builder -> builder.canonical(true));
    assertThat(canonical.write(value))
        .endsWith(
            hex(
                "b3 3f c040 c90001"
                    + "b3 e6c13930 e50000000065cdcd41 e50000000000000080"
                    + "b3 435a6feb eb020a4e776d ea0761626364e280a6"
                    + "b2 eced00434c4f57 80"
                    + "b3 010203"
                    + "f50402 0100ffff00010000"
                    + "f50411 c1e803 05fb01"
                    + "e702c1ba04 e8010a f80100"
                    + "b2 4162 426161"
                    + "f1 c10001e1 c081e2 c800e2 f2"));
    assertThat(canonical.write(Collections.nCopies(1_000, "abc"))).hasSize(4 + 4 * 1_000);
  }
}
