package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinDecoder;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.cli.Samples.Everything;
import io.binformat.cli.Samples.Example;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** from-json in the compact form, held against the library's own mapper. */
class CompactWritingTest {
  private static final BinMapper COMPACT = BinMapper.builder().form(Form.COMPACT).build();

  @TempDir Path folder;

  private static byte[] compact(String json) {
    Cli result = run(json, "from-json", "--form", "compact");
    assertThat(result.err()).isEmpty();
    return result.bytes();
  }

  @ParameterizedTest
  @CsvSource({
    "7, 7, Integer",
    "-9223372036854775809, -9223372036854775809, BigInteger",
    "-123456789012345678901234567890, -123456789012345678901234567890, BigInteger",
    "0.1, 0.1, Double",
    "2.0, 2.0, Double",
    "0.0001, 1.0E-4, Double",
    "1e5, 100000.0, Double",
    "-0, -0.0, Double",
    "19.90, 19.90, BigDecimal",
    "0.00, 0.00, BigDecimal",
    "0.12345678901234567890123, 0.12345678901234567890123, BigDecimal",
    "9007199254740993.0, 9007199254740993.0, BigDecimal",
    "1e400, 1E+400, BigDecimal",
    "1e-400, 1E-400, BigDecimal",
  })
  void keepsEveryDigitWithNoSchema(String json, String printed, String javaClass) {
    assertThat(run(compact(json), "to-json").text()).isEqualTo(printed);
    Object read = COMPACT.read(compact(json), Object.class);
    assertThat(read).hasToString(printed);
    assertThat(read.getClass().getSimpleName()).isEqualTo(javaClass);
  }

  @Test
  void writesWhatAClassReadsWithNoSchema() {
    record Line(String sku, BigDecimal price, double weight, Samples.Colour colour) {}
    record Order(long id, List<Line> lines) {}
    String line = "{\"sku\":\"é\\ud800\",\"price\":19.90,\"weight\":1.50,\"colour\":\"RED\"}";
    byte[] message = compact("{\"id\":7,\"lines\":[" + line + "," + line + "]}");
    Line expected = new Line("é\ud800", new BigDecimal("19.90"), 1.5, Samples.Colour.RED);
    assertThat(COMPACT.read(message, Order.class))
        .isEqualTo(new Order(7, List.of(expected, expected)));
    assertThat(message).asString(ISO_8859_1).containsOnlyOnce("price");
  }

  @Test
  void aDescribedMessageConvertsByItsTags() {
    String json = run(Bin.marshalDescribed(Samples.EXAMPLE), "to-json").text();
    assertThat(COMPACT.read(compact(json), Example.class)).isEqualTo(Samples.EXAMPLE);
    assertThat(run(compact(json), "to-json").text()).isEqualTo(json);
  }

  @Test
  void everyTypeComesBackThroughJsonWithASchema() {
    String schema = Cli.schemaFile(folder, COMPACT, Everything.class);
    for (long seed = 0; seed < 40; seed++) {
      byte[] original = COMPACT.write(Samples.everything(seed, true));
      byte[] again = run(run(original, "to-json").text(), "from-json", "-s", schema).bytes();
      assertThat(again).startsWith(0x61);
      assertThat(COMPACT.write(COMPACT.read(again, Everything.class))).isEqualTo(original);
    }
  }

  @Test
  void aSchemaOfEitherFormServesBothAndStillChecks() {
    String described = Cli.schemaFile(folder, BinMapper.builder().build(), Example.class);
    String compact = Cli.schemaFile(folder, COMPACT, Example.class);
    String json = "{\"hundred\":\"A hundred\",\"twenty\":20,\"fifty\":[5,0]}";
    assertThat(run(json, "from-json", "-s", described, "--form", "compact").bytes())
        .isEqualTo(COMPACT.write(Samples.EXAMPLE));
    assertThat(run(json, "from-json", "-s", compact, "--form", "described").bytes())
        .isEqualTo(Bin.marshalDescribed(Samples.EXAMPLE));
    run("{\"twenty\":0.5}", "from-json", "-s", compact).assertFails(1, "an integer", "$.twenty");
    run("{\"thirty\":1}", "from-json", "-s", compact).assertFails(1, "thirty");
  }

  @Test
  void aStreamSendsItsNamesOnce() {
    record Point(int x) {}
    String json = "{\"x\":1}\n{\"x\":2}\n";
    byte[] framed = run(json, "from-json", "--form", "compact", "--stream").bytes();
    assertThat(framed).asHexString().isEqualTo("0661F3024178010362A002");
    byte[] bare = run(json, "from-json", "--form", "compact", "--concatenated").bytes();
    BinDecoder decoder = COMPACT.decoder(new ByteArrayInputStream(bare));
    assertThat(List.of(decoder.read(Point.class), decoder.read(Point.class)))
        .containsExactly(new Point(1), new Point(2));
  }

  @Test
  void aLongTextIsPrintedInPiecesWithItsPairsWhole() {
    String json = "\"" + "a🚀".repeat(20_000) + "\\ud800\\u2028\"";
    assertThat(run(compact(json), "to-json").text()).isEqualTo(json);
  }

  @Test
  void goesOnWithMapsOnceTheShapesRunOut() {
    String json =
        IntStream.range(0, 5_000)
            .mapToObj(i -> "{\"key" + i + "\":" + i + "}")
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(run(compact(json), "to-json").text()).isEqualTo(json);
  }

  @Test
  void aRealCatalogueComesBackTheSame() throws IOException {
    String json = Files.readString(Cli.shared("data/citm_catalog.json"));
    Object value = JsonMapper.shared().readValue(json, Object.class);
    assertThat(COMPACT.read(compact(json), Object.class)).isEqualTo(value);
    assertThat(run(compact(json), "to-json").text())
        .isEqualTo(JsonMapper.shared().writeValueAsString(value));
  }
}
