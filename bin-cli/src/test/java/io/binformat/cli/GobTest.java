package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.gob.GobMapper;
import io.binformat.gob.GobValue;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class GobTest {
  /** What Go writes for {@code Int{X: 1}}, twice on one stream. */
  private static final byte[] TWO_VALUES =
      HexFormat.of()
          .parseHex(
              "17ff8103010103496e7401ff82000101010158010400000005ff82010200" + "05ff82010200");

  @Test
  void printsEachValueOfAStreamWithItsNames() {
    assertThat(run(TWO_VALUES, "to-json", "--gob").out()).isEqualTo("{\"X\":1}\n{\"X\":1}\n");
  }

  @Test
  void dumpsDefinitionsAndFields() {
    assertThat(run(TWO_VALUES, "dump", "--gob").out())
        .startsWith(
            """
            offset  bytes                    path                    kind        value
                 0  17                       $[0]                    length      23 bytes
                 1  ff 81 03 01 01 03 49 6e  $[0]                    definition  type 65 is the struct "Int" of X
                    74 01 ff 82 00 01 01 01
                    01 58 01 04 00 00 00
                24  05                       $[0]                    length      5 bytes
                25  ff 82                    $[0]                    type        the struct "Int"
                27  01                       $[0].X                  tag         field 0
                28  02                       $[0].X                  int         1
                29  00                       $[0]                    end
                30  05                       $[1]                    length      5 bytes
            """);
  }

  /** The gob module's tests keep these true to what the real Go writes. */
  @Test
  void dumpsEveryByteOfGosSamplesAndStopsAtEveryCut() throws IOException {
    for (String line :
        Files.readAllLines(Path.of("../bin-gob/src/test/resources/go-samples.txt"))) {
      if (!line.startsWith("fixed")) {
        byte[] stream = HexFormat.of().parseHex(line.substring(line.indexOf(' ') + 1));
        assertThat(Cli.dumpedBytes(run(stream, "dump", "--gob").text())).as(line).isEqualTo(stream);
        for (int length = 1; length < stream.length; length += 1 + stream.length / 4) {
          Cli cut = run(Arrays.copyOf(stream, length), "dump", "--gob");
          cut.assertFails(1, "Expected");
          assertThat(stream).startsWith(Cli.dumpedBytes(cut.out()));
        }
      }
    }
  }

  @Test
  void dumpKeepsTheLimits() {
    run(TWO_VALUES, "dump", "--gob", "--max-message-bytes=20")
        .assertFails(1, "--max-message-bytes");
  }

  @Test
  void printsWhatCameBeforeACut() {
    Cli result = run(Arrays.copyOf(TWO_VALUES, TWO_VALUES.length - 1), "to-json", "--gob");
    assertThat(result.out()).isEqualTo("{\"X\":1}\n");
    result.assertFails(1, "the stream has ended");
  }

  @Test
  void keepsTheNamesInInterfacesAndTheBytesOfNamelessMarshallers() {
    record Circle(double radius) {}
    record Drawing(
        List<Object> parts,
        Map<Circle, String> labels,
        OffsetDateTime at,
        UUID id,
        BigInteger big) {}
    GobMapper gob = GobMapper.builder().register("main.Circle", Circle.class).build();
    Drawing drawing =
        new Drawing(
            List.of(new Circle(0.1), GobValue.of("main.Celsius", 21.5), "text"),
            Map.of(new Circle(1), "unit"),
            OffsetDateTime.parse("2026-01-02T03:04:00+05:30"),
            new UUID(1, 2),
            BigInteger.TEN.pow(30).negate());
    assertThat(run(gob.write(drawing), "to-json", "--gob").text())
        .isEqualTo(
            """
            {"Parts":[{"@type":"main.Circle","Radius":0.1},{"@type":"main.Celsius","@value":21.5},"text"],\
            "Labels":[[{"Radius":1.0},"unit"]],"At":"2026-01-02T03:04:00+05:30",\
            "Id":"00000000-0000-0001-0000-000000000002","Big":"AwyfLJzQRnTt6kAAAAA="}\
            """);
  }

  @Test
  void convertsRealStreamsToTheValuesBesideThem() throws IOException {
    JsonMapper jackson = new JsonMapper();
    Map<String, String> spelledOtherwise =
        Map.of(
            "interface_value",
                "{\"Name\":\"test\",\"Value\":{\"@type\":\"main.Point\",\"X\":1,\"Y\":2}}",
            "multi_message", "{\"X\":1,\"Y\":2}\n{\"X\":3,\"Y\":4}",
            "scalar_complex", "{\"real\":1.0,\"imaginary\":2.0}",
            "struct_with_uuid", "{\"ID\":\"6ba7b810-9dad-11d1-80b4-00c04fd430c8\"}",
            "scalar_time", "\"2009-11-10T23:00:00Z\"",
            "scalar_uuid", "\"6ba7b810-9dad-11d1-80b4-00c04fd430c8\"");
    try (Stream<Path> files = Files.list(Cli.shared("data/gob"))) {
      List<Path> streams = files.filter(file -> file.toString().endsWith(".gob")).toList();
      assertThat(streams).hasSize(33);
      for (Path stream : streams) {
        String name = stream.getFileName().toString().replace(".gob", "");
        assertThat(Cli.dumpedBytes(run("", "dump", "--gob", stream.toString()).text()))
            .isEqualTo(Files.readAllBytes(stream));
        String json = run("", "to-json", "--gob", stream.toString()).text();
        if (spelledOtherwise.containsKey(name)) {
          assertThat(json).isEqualTo(spelledOtherwise.get(name));
        } else {
          JsonNode beside = jackson.readTree(stream.resolveSibling(name + ".json")).get("value");
          assertThat(jackson.readTree(json).equals(GobTest::compare, beside))
              .as(name + ": " + json)
              .isTrue();
        }
      }
    }
  }

  /** Go's JSON writes the float 0 as an integer. */
  private static int compare(JsonNode one, JsonNode other) {
    return one.isNumber() && other.isNumber()
        ? one.decimalValue().compareTo(other.decimalValue())
        : one.equals(other) ? 0 : 1;
  }
}
