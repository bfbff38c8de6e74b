package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.cli.Samples.Everything;
import io.binformat.cli.Samples.Example;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class JsonTest {
  private static final BinMapper DESCRIBED = BinMapper.builder().build();

  @TempDir Path folder;

  private static String roundTrip(String json) {
    return run(run(json, "from-json").bytes(), "to-json").text();
  }

  @Test
  void bringsBackARealCatalogue() throws IOException {
    Path file = Cli.shared("data/citm_catalog.json");
    JsonMapper jackson = new JsonMapper();
    byte[] bin = run("", "from-json", file.toString()).bytes();
    assertThat(jackson.readTree(run(bin, "to-json").bytes())).isEqualTo(jackson.readTree(file));
    assertThat(bin)
        .isEqualTo(Bin.marshalDescribed(jackson.readValue(Files.readAllBytes(file), Object.class)));
  }

  @Test
  void givesBackTheBytesOfTheRealWritersThroughASchema() {
    for (Form form : List.of(Form.PLAIN, Form.DESCRIBED)) {
      for (Conventions conventions : Conventions.values()) {
        BinMapper mapper = BinMapper.builder().form(form).conventions(conventions).build();
        String schema = Cli.schemaFile(folder, mapper, Everything.class);
        for (int seed = 0; seed < 25; seed++) {
          byte[] bytes = mapper.write(Samples.everything(seed, form == Form.DESCRIBED));
          String json = run(bytes, "to-json", "-s", schema).text();
          assertThat(run(json, "from-json", "-s", schema).bytes()).as(json).isEqualTo(bytes);
        }
      }
    }
  }

  @Test
  void namesFieldsByASchemaAndOtherwiseByTag() {
    byte[] bytes = DESCRIBED.write(Samples.EXAMPLE);
    assertThat(run(bytes, "to-json", "-s", Cli.schemaFile(folder, DESCRIBED, Example.class)).text())
        .isEqualTo("{\"twenty\":20,\"fifty\":[5,0],\"hundred\":\"A hundred\"}");
    assertThat(run(bytes, "to-json").text())
        .isEqualTo("{\"#20\":20,\"#50\":[5,0],\"#100\":\"A hundred\"}");
  }

  @Test
  void takesKeysInAnyOrderAndSpelling() {
    String json = "{\"Hundred\":\"A hundred\",\"#50\":[5,0],\"twen_ty\":20}";
    assertThat(
            run(json, "from-json", "-s", Cli.schemaFile(folder, DESCRIBED, Example.class)).bytes())
        .isEqualTo(DESCRIBED.write(Samples.EXAMPLE));
  }

  @Test
  void bringsAStructBackToItsClassWithoutASchema() {
    record Event(UUID id, Instant at, List<Example> examples) {}
    Event event =
        new Event(new UUID(1, 2), Instant.parse("2026-01-02T03:04:05Z"), List.of(Samples.EXAMPLE));
    String json = run(DESCRIBED.write(event), "to-json").text();
    assertThat(json)
        .contains("\"2026-01-02T03:04:05Z\"", "\"00000000-0000-0001-0000-000000000002\"");
    assertThat(DESCRIBED.read(run(json, "from-json").bytes(), Event.class)).isEqualTo(event);
  }

  @Test
  void keepsAFieldThatTheSchemaLacks() {
    String schema = Cli.save(folder, Cli.schema("described", "A;struct A {;twenty: int32 = 20;}"));
    String json = run(DESCRIBED.write(Samples.EXAMPLE), "to-json", "-s", schema).text();
    assertThat(json).startsWith("{\"twenty\":20,\"#50\":[5,0]");
    assertThat(DESCRIBED.read(run(json, "from-json", "-s", schema).bytes(), Example.class))
        .isEqualTo(Samples.EXAMPLE);
  }

  @Test
  void sendsFurtherPropertiesAsAMapAndNullsAloud() {
    String schema =
        Cli.save(folder, Cli.schema("described", "A;struct A {;took: duration = 1;others int8;}"));
    byte[] map = run("{\"took\":\"PT1S\",\"Took\":2}", "from-json", "-s", schema).bytes();
    assertThat(DESCRIBED.read(map, Object.class))
        .isEqualTo(Map.of("took", 1_000_000_000L, "Took", (byte) 2));
    assertThat(run(map, "to-json", "-s", schema).text())
        .isEqualTo("{\"took\":\"PT1S\",\"Took\":2}");
    assertThat(run("{\"took\":null}", "from-json", "-s", schema).bytes())
        .asHexString()
        .isEqualTo("190101140000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0,-1,9007199254740993,-9223372036854775808,18446744073709551616]",
        "[0.1,1.0,-0.0,2.0E23,2.2250738585072014E-308,1.7976931348623157E308]",
        "{\"\":null,\"#1\":{},\"#x\":[[],true]}",
        "{\"\\u001B\":\"\\udc00\\ud800 🚀 \\u009b\\u202e\\u007f\"}",
        "null",
      })
  void bringsBackJsonToTheLetter(String json) {
    assertThat(roundTrip(json)).isEqualTo(json);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.12345678901234567890123", "-9223372036854775809", "1e400", "1e-400"})
  void keepsTheDigitsThatNoKindHoldsAndSaysSo(String number) {
    Cli result = run(number, "from-json");
    assertThat(result.err()).contains("warning", number);
    assertThat(DESCRIBED.read(result.bytes(), java.math.BigDecimal.class))
        .isEqualByComparingTo(number);
  }

  @Test
  void writesPairsWhereKeysHaveNoTextOfTheirOwn() {
    Map<Object, Object> map = new LinkedHashMap<>();
    map.put(1, "a");
    assertThat(run(DESCRIBED.write(map), "to-json").text()).isEqualTo("{\"1\":\"a\"}");
    map.put("1", new byte[] {-1});
    assertThat(run(DESCRIBED.write(map), "to-json").text())
        .isEqualTo("[[1,\"a\"],[\"1\",\"/w==\"]]");
  }

  @Test
  void indentsOnRequest() {
    assertThat(
            run(DESCRIBED.write(Map.of("a", List.of(1, List.of()))), "to-json", "--pretty").text())
        .isEqualTo("{\n  \"a\": [\n    1,\n    []\n  ]\n}");
  }

  @Test
  void convertsStreamsInBothFramings() {
    byte[] counted = run("7\n\"a\"\n", "from-json", "--stream").bytes();
    assertThat(counted).asHexString().isEqualTo("02050703180161");
    assertThat(run(counted, "to-json", "--stream").out()).isEqualTo("7\n\"a\"\n");

    BinMapper plain = BinMapper.builder().form(Form.PLAIN).build();
    String schema = Cli.schemaFile(folder, plain, Example.class);
    byte[] two =
        HexFormat.of().parseHex(HexFormat.of().formatHex(plain.write(Samples.EXAMPLE)).repeat(2));
    String lines = run(two, "to-json", "--concatenated", "-s", schema).text();
    assertThat(lines).hasLineCount(2);
    assertThat(run(lines, "from-json", "--concatenated", "-s", schema).bytes()).isEqualTo(two);
  }

  @Test
  void printsTheWholeMessagesOfACutStreamAndThenFails() {
    Cli result = run(HexFormat.of().parseHex("020507031801"), "to-json", "--stream");
    assertThat(result.out()).isEqualTo("7\n");
    result.assertFails(1, "cut", "$[1]");
  }

  @Test
  void readsJsonInEveryUnicodeEncoding() {
    for (String json : List.of("{\r\n\"é\": \"数\"\r\n}\r\n", "7")) {
      byte[] clean = run(json.replace("\r", ""), "from-json").bytes();
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        for (String mark : List.of("", "\ufeff")) {
          assertThat(run((mark + json).getBytes(Charset.forName(charset)), "from-json").bytes())
              .isEqualTo(clean);
        }
      }
    }
    run("\"é\"".getBytes(ISO_8859_1), "from-json").assertFails(1, "save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"a\":1,\"a\":2} | the key \"a\" comes twice",
        "[1, | line 1, column 4",
        "[NaN] | NaN",
        "{\"\\ud800\":1} | surrogate",
        "1 2 | give --stream",
        "` ` | no JSON value",
        "1e2000 | --max-number-digits",
      })
  void refusesBadJsonAndWritesNothing(String json, String message) {
    Cli result = run(json, "from-json");
    result.assertFails(1, message);
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "described | int8 | 128 | fits int8",
        "described | uint64 | -1 | fits uint64",
        "described | int32 | 1.5 | Expected an integer",
        "described | int32 | \"1\" | Expected int32 but found \"1\"",
        "described | float64 | 9007199254740993 | would become 9.007199254740992E15",
        "described | float32 | 1e39 | would become Infinity",
        "described | float32 | 1e-50 | would become 0.0",
        "described | uuid | \"1-1-1-1-1\" | Expected uuid",
        "described | time | \"yesterday\" | Expected a time such as",
        "described | time-millis | \"2020-01-01T00:00:00.0001Z\" | finer than",
        "described | duration | \"P200000D\" | at most 292 years",
        "described | []uint8 | \"!\" | Expected base64",
        "described | [2]bool | [true] | Expected 2 elements but found 1",
        "described | set[int8] | [1,1.0] | distinct elements",
        "described | map[int8]bool | {\"1\":true,\"1.0\":true} | distinct map keys",
        "described | custom(130) | 1 | without its class",
        "described | A;enum A {;B;} | \"C\" | one of [B]",
        "described | A;struct A {;b: int = 1;} | {\"c\":1} | one of [b] but found \"c\"",
        "described | A;struct A {;b: int = 1;} | {\"b\":1,\"B\":2} | one key for b",
        "described | A;struct A {;b: int = 1;} | {\"b\":null} | found null (at $.b)",
        "described | A;struct A {;b: int = 1 required;} | {} | required property b",
        "described | A;oneof A {;b: int = 1;c: int = 2;} | {\"b\":1,\"c\":2} | one key",
        "plain | []string | [null] | has a plain form but found null (at $[0])",
        "plain | bigint | -1 | has a plain form",
      })
  void refusesWhatTheSchemaCannotHoldExactly(
      String form, String root, String json, String message) {
    run(json, "from-json", "-s", Cli.save(folder, Cli.schema(form, root))).assertFails(1, message);
  }

  @Test
  void takesMoreDigitsOfAFloatThanItsShortest() {
    String schema = Cli.save(folder, Cli.schema("described", "[]float64"));
    byte[] bytes = run("[0.10000000000000001, 3]", "from-json", "-s", schema).bytes();
    assertThat(DESCRIBED.read(bytes, double[].class)).containsExactly(0.1, 3);
  }

  @Test
  void keepsItsLimitsAndNamesTheirOptions() {
    String deep = "[".repeat(501) + "]".repeat(501);
    run(deep, "from-json").assertFails(1, "set by --max-depth");
    byte[] bytes = run(deep, "from-json", "--max-depth=600").bytes();
    run(bytes, "to-json").assertFails(1, "set by --max-depth");
    assertThat(run(bytes, "to-json", "--max-depth=600").text()).isEqualTo(deep);
    run("[".repeat(1_000_000), "from-json", "--max-depth=1000000")
        .assertFails(1, "nested too deeply");
    run(bytes, "dump", "--max-depth=600", "--max-message-bytes=10")
        .assertFails(1, "--max-message-bytes");
  }
}
