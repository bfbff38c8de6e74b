package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.dump.Dump;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.dump.Range;
import io.binformat.internal.schema.Schema;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final BinMapper DESCRIBED = BinMapper.builder().build();
  private static final BinMapper PLAIN = BinMapper.builder().form(Form.PLAIN).build();

  record Example(
      @BinTag(20) int twenty, @BinTag(50) List<Integer> fifty, @BinTag(100) String hundred) {}

  private static final Example EXAMPLE = new Example(20, List.of(5, 0), "A hundred");

  private record Result(List<Range> ranges, Dump.Stop stop) {
    List<String> lines() {
      return ranges.stream()
          .map(range -> String.join(" ", range.hex(), range.path(), range.kind(), range.value()))
          .toList();
    }
  }

  private static Schema schema(BinMapper mapper, Class<?> type) {
    return SchemaTextTest.parse(BinSchema.of(mapper, type).toString());
  }

  /** Also checks that the ranges, and then the stop, are the input with no gap. */
  private static Result dump(byte[] bytes, Framing framing, Schema schema) {
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] buffer, int from, int count) {
            return super.read(buffer, from, Math.min(count, 7));
          }
        };
    List<Range> ranges = new ArrayList<>();
    Dump.Stop stop = Dump.explain(trickle, framing, schema, Limits.defaults(), ranges::add);
    StringBuilder hex = new StringBuilder();
    for (Range range : ranges) {
      assertThat(range.offset() * 2).isEqualTo(hex.length());
      hex.append(range.hex());
    }
    if (stop == null) {
      assertThat(hex).hasToString(HEX.formatHex(bytes));
    } else {
      assertThat(stop.offset() * 2).isEqualTo(hex.length());
      assertThat(HEX.formatHex(bytes)).startsWith(hex + stop.hex());
    }
    return new Result(ranges, stop);
  }

  @Test
  void explainsEveryByteOfThePlainExample() {
    assertThat(dump(PLAIN.write(EXAMPLE), Framing.SINGLE, schema(PLAIN, Example.class)).lines())
        .containsExactly(
            "14 $.twenty tag 20",
            "14 $.twenty int32 20",
            "32 $.fifty tag 50",
            "02 $.fifty count 2 elements",
            "05 $.fifty[0] int32 5",
            "00 $.fifty[1] int32 0",
            "64 $.hundred tag 100",
            "09 $.hundred length 9 bytes",
            "412068756e64726564 $.hundred string \"A hundred\"");
  }

  @Test
  void namesEveryByteThatTheRealWritersGiveForEveryType() {
    for (Form form : Form.values()) {
      for (Conventions conventions : Conventions.values()) {
        BinMapper mapper = BinMapper.builder().form(form).conventions(conventions).build();
        for (Class<?> type : Zoo.ALL) {
          Schema schema = schema(mapper, type);
          for (int seed = 0; seed < 8; seed++) {
            byte[] bytes = mapper.write(new RandomValues(seed, form, conventions).next(type));
            Result result = dump(bytes, Framing.SINGLE, schema);
            assertThat(result.stop()).isNull();
            assertThat(result.ranges()).noneMatch(range -> range.path().contains(".#"));
          }
        }
      }
    }
  }

  @Test
  void explainsEveryDescribedVectorWithoutASchema() throws IOException {
    Matcher vector =
        Pattern.compile("\"described\":\"(\\w+)\"")
            .matcher(Files.readString(Path.of("src/test/resources/vectors/bin.jsonl")));
    assertThat(vector.results().toList())
        .hasSizeGreaterThan(60)
        .allMatch(
            each -> dump(HEX.parseHex(each.group(1)), Framing.SINGLE, Schema.ANY).stop() == null);
  }

  @Test
  void readsGosNilInThePlainForm() {
    record Node(int value, Node next) {}
    assertThat(
            dump(HEX.parseHex("01010201020200"), Framing.SINGLE, schema(PLAIN, Node.class)).lines())
        .endsWith("02 $.next.next tag 2", "00 $.next.next null Go's nil");
  }

  @Test
  void showsACutMessageUpToTheCut() {
    byte[] whole = DESCRIBED.write(List.of("a", "b", "c", "d", "e", "f"));
    Result result = dump(Arrays.copyOf(whole, 10), Framing.SINGLE, Schema.ANY);
    assertThat(result.lines()).contains("61 $[0] string \"a\"");
    assertThat(result.stop().problem()).contains("cut", "$[1]");
  }

  @Test
  void countsOffsetsAcrossTheMessagesOfAStream() {
    Result counted =
        dump(HEX.parseHex("020507" + "0318" + "0161" + "0518"), Framing.COUNTED, Schema.ANY);
    assertThat(counted.lines())
        .contains("07 $[0] int32 7", "03 $[1] length 3 bytes", "18 $[2] type string");
    assertThat(counted.stop().offset()).isEqualTo(9);
    Result joined = dump(HEX.parseHex("0507".repeat(10_000)), Framing.CONCATENATED, Schema.ANY);
    assertThat(joined.lines()).endsWith("07 $[9999] int32 7");
    assertThat(dump(new byte[0], Framing.COUNTED, Schema.ANY).stop()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "SINGLE, '', 0, cut",
    "SINGLE, 0101, 1, a bool",
    "SINGLE, 0c, 0, Expected a kind",
    "SINGLE, 050700, 2, the end of the message",
    "SINGLE, 1802c328, 2, UTF-8",
    "SINGLE, 820100, 2, custom kind 130",
    "SINGLE, 1902010507010507, 5, distinct tags",
    "SINGLE, 15180502016107016107, 9, distinct map keys",
    "SINGLE, 17010005ffffffff07, 9, cut",
    "SINGLE, 110200ffffffff070005, 10, take no bytes",
    "SINGLE, 18ffffffff07, 6, cut",
    "COUNTED, 03050700, 3, the end of the message",
    "COUNTED, 030507, 3, The stream is cut",
    "COUNTED, 01050507, 2, cut",
    "COUNTED, ffffffff07, 0, max-message-bytes",
  })
  void marksWhereAndWhyItStopped(Framing framing, String hex, long offset, String problem) {
    Dump.Stop stop = dump(HEX.parseHex(hex), framing, Schema.ANY).stop();
    assertThat(stop.problem()).contains(problem);
    assertThat(stop.offset()).isEqualTo(offset);
  }

  @Test
  void keepsTheLimitsOfTheReaders() {
    Result deep = dump(HEX.parseHex("190101".repeat(100_000)), Framing.SINGLE, Schema.ANY);
    assertThat(deep.stop().problem()).contains("max-depth");
    assertThat(deep.ranges()).allMatch(range -> range.path().length() < 210);
    assertThat(
            dump(HEX.parseHex("43ff7f" + "ff".repeat(16_383)), Framing.SINGLE, Schema.ANY)
                .stop()
                .problem())
        .contains("max-number-digits");
    Limits small = Limits.defaults().withMaxDecodedBytes(1_000);
    InputStream many = new ByteArrayInputStream(DESCRIBED.write(new int[1_000]));
    assertThat(Dump.explain(many, Framing.SINGLE, Schema.ANY, small, range -> {}).problem())
        .contains("max-decoded-bytes");
  }

  @Test
  void escapesWhatCouldSteerATerminal() {
    byte[] bytes = DESCRIBED.write(Map.of("\u001b[2J", "\u009b\u202e\ud800🚀"));
    assertThat(dump(bytes, Framing.SINGLE, Schema.ANY).lines())
        .last()
        .asString()
        .endsWith("$[\"\\u001b[2J\"] string \"\\u009b\\u202e\\ud800🚀\"");
  }

  @Test
  void endsEveryMutationWithAStopOrWithNone() {
    Random random = new Random(6);
    int stops = 0;
    for (BinMapper mapper : List.of(DESCRIBED, PLAIN)) {
      for (Class<?> type : Zoo.ALL) {
        Schema schema = schema(mapper, type);
        byte[] good = mapper.write(new RandomValues(3, mapper.form(), Conventions.JAVA).next(type));
        for (int i = 0; i < 150; i++) {
          byte[] bad = Arrays.copyOf(good, Math.min(good.length, 2_000));
          bad[random.nextInt(bad.length)] = (byte) random.nextInt(i % 2 == 0 ? 256 : 26);
          Framing framing = List.of(Framing.values()).get(i % 5 % 3);
          stops += dump(bad, framing, schema).stop() == null ? 0 : 1;
        }
      }
    }
    assertThat(stops).isGreaterThan(1_000);
  }
}
