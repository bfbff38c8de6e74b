package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** dump and to-json on the compact form, which they know by its first byte. */
class CompactReadingTest {
  private static final JsonMapper EXACT =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static List<JsonNode> vectors() throws IOException {
    return Files.readAllLines(Path.of("../bin-core/src/test/resources/vectors/compact.jsonl"))
        .stream()
        .map(EXACT::readTree)
        .toList();
  }

  @Test
  void everyVectorGivesItsJsonOrAnError() throws IOException {
    assertThat(vectors()).hasSizeGreaterThan(80);
    for (JsonNode vector : vectors()) {
      byte[] message = hex(vector.get("hex").asString());
      if (vector.has("error")) {
        run(message, "to-json").assertFails(1, "(at $");
        run(message, "dump").assertFails(1, "(at $");
      } else {
        assertThat(EXACT.readTree(run(message, "to-json").text()))
            .hasToString(EXACT.readTree(vector.get("json").asString()).toString());
      }
    }
  }

  @Test
  void dumpHoldsEveryByteOnceAndStopsAtEveryCut() throws IOException {
    for (JsonNode vector : vectors()) {
      byte[] message = hex(vector.get("hex").asString());
      if (!vector.has("error")) {
        assertThat(Cli.dumpedBytes(run(message, "dump").text())).isEqualTo(message);
        for (int length = 1; length < message.length; length += 1 + message.length / 8) {
          Cli cut = run(Arrays.copyOf(message, length), "dump");
          cut.assertFails(1, "cut");
          assertThat(message).startsWith(Cli.dumpedBytes(cut.out()));
        }
      }
    }
  }

  @Test
  void dumpShowsNamesWithNoSchema() {
    assertThat(run(hex("61 b2 f3 08 43736b75 43717479 4141 02 a0 4142 c0c8"), "dump").out())
        .isEqualTo(
            """
            offset  bytes                    path                    kind        value
                 0  61                       $                       form        compact
                 1  b2                       $                       count       2 elements
                 2  f3                       $[0]                    type        record of the new shape 0
                 3  08                       $[0]                    length      8 bytes of names
                 4  43 73 6b 75              $[0].sku                name        "sku"
                 8  43 71 74 79              $[0].qty                name        "qty"
                12  41                       $[0].sku                type        string of length 1
                13  41                       $[0].sku                string      "A"
                14  02                       $[0].qty                integer     2
                15  a0                       $[1]                    type        record of shape 0
                16  41                       $[1].sku                type        string of length 1
                17  42                       $[1].sku                string      "B"
                18  c0                       $[1].qty                type        1-byte integer
                19  c8                       $[1].qty                integer     200
            """);
  }

  @Test
  void dumpShowsEachElementOfAPackedList() {
    assertThat(run(hex("61 f5 03 11 c1e803 05 fb"), "dump").out())
        .endsWith(
            """
                 3  11                       $                       type        1-byte differences
                 4  c1 e8 03                 $[0]                    integer     1000
                 7  05                       $[1]                    integer     1005
                 8  fb                       $[2]                    integer     1000
            """);
  }

  @Test
  void aStreamKeepsItsShapesFramedOrNot() {
    String json = "{\"a\":1}\n{\"a\":2}\n7\n{\"b\":3}\n{\"b\":4}\n";
    // The third message is a described one.
    byte[] bare = hex("61f302416101 62a002 0507 61f302416203 62a004");
    byte[] framed = hex("06 61f302416101 03 62a002 02 0507 06 61f302416203 03 62a004");
    assertThat(run(bare, "to-json", "--concatenated").out()).isEqualTo(json);
    assertThat(run(framed, "to-json", "--stream").out()).isEqualTo(json);
    assertThat(Cli.dumpedBytes(run(bare, "dump", "--concatenated").text())).isEqualTo(bare);
    assertThat(Cli.dumpedBytes(run(framed, "dump", "--stream").text())).isEqualTo(framed);
    run(bare, "to-json").assertFails(1, "--concatenated");
  }

  @Test
  void anErrorInAStreamHasItsPathAndItsOffsetFromTheStart() {
    run(hex("61f302416101 62a0fe"), "to-json", "--concatenated")
        .assertFails(1, "reserved head fe", "(at $[1].a, byte 8)");
    run(hex("06 61f302416101 03 61a002"), "to-json", "--stream")
        .assertFails(1, "unknown shape 0", "(at $[1], byte 9)");
  }

  @Test
  void keysMeanTheirTextAndNoEntryIsLost() {
    assertThat(run(hex("61 f1 01 e2 4131 e1 e0 00 f2"), "to-json").text())
        .isEqualTo("{\"1\":true,\"1\":false,\"null\":0}");
    assertThat(run(hex("61 f1 b101 e2 f2"), "to-json").text()).isEqualTo("[[[1],true]]");
  }

  @Test
  void aPlainMessageThatBeginsLikeACompactOneStaysPlain(@TempDir Path folder) {
    String schema = Cli.save(folder, Cli.schema("plain", "int32"));
    assertThat(run(Bin.marshal(0x61), "to-json", "-s", schema).text()).isEqualTo("97");
  }

  @Test
  void keepsTheLimits() {
    run(hex("61" + "b1".repeat(100_000) + "00"), "to-json").assertFails(1, "--max-depth");
    run(hex("61 f0" + "00".repeat(100_000) + "f2"), "dump", "--max-message-bytes=9000")
        .assertFails(1, "--max-message-bytes");
    run(hex("61 e8 05 7fffffffff"), "to-json", "--max-number-digits=9")
        .assertFails(1, "--max-number-digits");
    String longText = "e9 8020" + "61".repeat(4096);
    for (String references :
        List.of(
            "61 f0 ec" + longText + "80".repeat(100_000) + "f2",
            "61 f0 f3 8320" + longText + "00" + "a000".repeat(100_000) + "f2")) {
      run(hex(references), "to-json").assertFails(1, "--max-decoded-bytes");
    }
  }
}
