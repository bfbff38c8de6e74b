package io.binformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.internal.schema.Comparison;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTextTest {
  /** Holds every construct of the first version. Never edit it. */
  private static final Path VERSION_1 = Path.of("src/test/resources/schemas/version-1.schema");

  private final BinMapper mapper = BinMapper.builder().build();

  enum Status {
    NEW,
    PAID
  }

  record Line(@BinTag(1) String sku, @BinTag(2) BigDecimal price) {}

  record Order(long id, Instant placed, Status status, Integer discount, List<Line> lines) {}

  static Schema parse(String text) {
    return parse(text.getBytes(UTF_8));
  }

  private static Schema parse(byte[] bytes) {
    try {
      return SchemaParser.parse(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String version1() throws IOException {
    return Files.readString(VERSION_1).replace("\r\n", "\n");
  }

  @Test
  void printsTheCommittedTextOfAClass() {
    assertThat(Path.of("src/test/resources/schemas/order.schema"))
        .hasContent(BinSchema.of(mapper, Order.class).toString());
    BinSchema.of(mapper, Order.class).verify(Path.of("src/test/resources/schemas/order.schema"));
  }

  @Test
  void opensTheFirstVersionAndPrintsItBack() throws IOException {
    Schema schema = parse(version1());
    assertThat(schema).hasToString(version1());
    assertThat(Comparison.of(schema, schema).breaking()).isEmpty();
    assertThat(Comparison.of(schema, schema).compatible()).isEmpty();
  }

  @Test
  void readsBackTheSchemaOfEveryType() {
    for (Form form : Form.values()) {
      for (Class<?> type : Zoo.ALL) {
        String text = BinSchema.of(mapper.toBuilder().form(form).build(), type).toString();
        assertThat(parse(text)).hasToString(text);
      }
    }
  }

  @Test
  void readsEveryUnicodeEncodingAndLineEnd() throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\ufeff")) {
        for (String end : List.of("\n", "\r\n", "\r", " \t\n\n")) {
          byte[] saved = (mark + version1().replace("\n", end)).getBytes(Charset.forName(charset));
          assertThat(parse(saved)).hasToString(version1());
        }
      }
    }
  }

  @Test
  void refusesALegacyCodePage() throws IOException {
    byte[] saved = version1().getBytes(ISO_8859_1);
    assertThatThrownBy(() -> parse(saved)).hasMessageContaining("save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "bin-schema 1 | bin-schema 2 | Line 1: the schema has version 2, which needs a newer bin",
        "bin-schema 1 | {} | Line 1: expected 'bin-schema' but found \"{}\"",
        "form described | form packed | Line 2: expected plain or described",
        "a: bool = 1 | a: boolean = 1 | Line 7: the type boolean is not defined",
        "a: bool = 1 | a: bool = 2 | Line 8: the tag 2 comes twice",
        "a: bool = 1 | b: bool = 1 | Line 8: the name b comes twice",
        "a: bool = 1 | a: bool = 0 | Line 7: expected a tag from 1",
        "a: bool = 1 | a: bool = 2147483648 | Line 7: expected a tag from 1",
        "a: bool = 1 | a: bool = 1 retried | Line 7: expected required, out, in, retired",
        "a: bool = 1 | \"a: bool = 1 | Line 7: expected a closing quote",
        "enum Colour | enum Shape | Shape is defined twice",
        "map[string]Tree | Tree | a type line names only a list",
        "time.2 int8 | time.2 bool | an enum's tags need an integer kind",
      })
  void namesTheLineAndTheCause(String good, String bad, String message) throws IOException {
    String text = version1().replace(good, bad);
    assertThatThrownBy(() -> parse(text)).hasMessageContaining(message);
  }

  @Test
  void refusesEveryCutFile() throws IOException {
    String text = version1().stripTrailing();
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThatThrownBy(() -> parse(cut)).hasMessageStartingWith("Line ");
    }
  }

  @Test
  void comparesOrRefusesEveryMutation() throws IOException {
    Schema original = parse(version1());
    Random random = new Random(6);
    for (int i = 0; i < 3_000; i++) {
      StringBuilder text = new StringBuilder(version1());
      text.setCharAt(random.nextInt(text.length()), text.charAt(random.nextInt(text.length())));
      Schema mutated;
      try {
        mutated = parse(text.toString());
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith("Line ");
        continue;
      }
      assertThat(parse(mutated.toString())).isEqualTo(mutated);
      assertThat(Comparison.of(original, mutated).breaking()).hasSizeLessThan(20);
    }
  }

  static final class Forest extends ArrayList<Forest> {
    private static final long serialVersionUID = 1L;
  }

  @Test
  void namesAContainerThatHoldsItself() {
    assertThat(BinSchema.of(mapper, Forest.class).toString())
        .endsWith("root Forest\n\ntype Forest = []Forest\n");
  }

  @Test
  void keepsTwoClassesOfOneNameApart() {
    record Both(Line first, Other.Line second) {}
    assertThat(BinSchema.of(mapper, Both.class).toString())
        .contains("first: Line =", "second: Line.2 =", "struct Line.2 {\n  length: int32");
  }

  static final class Other {
    record Line(int length) {}
  }

  @Test
  void followsCodecsAndRegisteredHierarchies() {
    interface Pet {}
    record Cat(Line toy) implements Pet {}
    BinCodec<Line> codec =
        new BinCodec<>() {
          @Override
          public Class<Line> type() {
            return Line.class;
          }

          @Override
          public int kind() {
            return 130;
          }

          @Override
          public void write(Sink sink, Line value) {
            sink.writeString(value.sku());
          }

          @Override
          public Line read(Source source) {
            return new Line(source.readString(), null);
          }
        };
    BinMapper custom =
        BinMapper.builder()
            .conventions(Conventions.GO)
            .codec(codec)
            .hierarchy(Pet.class, List.of(Cat.class))
            .build();
    assertThat(BinSchema.of(custom, new TypeRef<List<Pet>>() {}).toString())
        .endsWith(
            "root []Pet\n\noneof Pet {\n  Cat: Cat = 1\n}\n\nstruct Cat {\n  toy: custom(130) = 1\n}\n");
  }

  static final class Unreadable {
    final String text;

    Unreadable(int length) {
      this.text = "x".repeat(length);
    }
  }

  @Test
  void marksAClassThatCanOnlyBeWritten() {
    assertThat(BinSchema.of(mapper, Unreadable.class).toString())
        .contains("root Unreadable out\n", "text: string");
  }

  @Test
  void refusesAClassThatCannotTravel() {
    record Job(Thread worker) {}
    assertThatThrownBy(() -> BinSchema.of(mapper, Job.class))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("$.worker");
  }
}
