package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static io.binformat.jackson.internal.CompactApp.meaning;
import static io.binformat.jackson.internal.CompactApp.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.jackson.CompactFactory;
import io.binformat.jackson.CompactMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The public formats. */
class CompactMapperTest {
  record Item(String sku, int unitCount) {}

  record Login(String name, @BinIgnore String token) {}

  private static Streaming compact(Version version, Limits limits) {
    return new Streaming(
        version,
        version.either(
            io.binformat.jackson2.CompactMapper.builder(
                    io.binformat.jackson2.CompactFactory.builder().limits(limits).build())
                .build(),
            CompactMapper.builder(CompactFactory.builder().limits(limits).build()).build()));
  }

  private static Object call(Streaming compact, String name, Object... arguments) throws Exception {
    return compact.call(compact.mapper(), name, arguments);
  }

  private static List<Object> readAll(Streaming compact, Object source) throws Exception {
    List<Object> values = new ArrayList<>();
    Object reader = call(compact, "readerFor", Object.class);
    ((Iterator<?>) compact.call(reader, "readValues", compact.parser(source)))
        .forEachRemaining(values::add);
    return values;
  }

  @Test
  void runsTheManualsSamples() {
    ObjectMapper mapper = new CompactMapper();
    byte[] bytes = mapper.writeValueAsBytes(new Item("A-1", 2));
    Item item = mapper.readValue(bytes, Item.class);
    assertThat(item).isEqualTo(new Item("A-1", 2));

    ObjectMapper json =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    ObjectMapper compact = CompactMapper.following(json);
    assertThat(meaning(compact.writeValueAsBytes(item)))
        .isEqualTo(json.writeValueAsString(item))
        .contains("unit_count");

    Limits limits = Limits.defaults().withMaxMessageBytes(1 << 20);
    ObjectMapper small = new CompactMapper(CompactFactory.builder().limits(limits).build());
    assertThatThrownBy(() -> small.readTree(mapper.writeValueAsBytes(new byte[1 << 20])))
        .hasCauseInstanceOf(BinException.LimitExceeded.class);
  }

  @ParameterizedTest
  @EnumSource
  void writesAMessageForEachRootValue(Version version) throws Exception {
    Streaming compact = compact(version, Limits.defaults());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Object values = compact.call(call(compact, "writer"), "writeValues", bytes);
    compact.call(values, "write", 1);
    assertThat(bytes.toByteArray()).isEqualTo(hex("6101"));
    compact.call(values, "writeAll", List.of(List.of("a"), new int[] {1}, "b"));
    compact.call(values, "close");
    assertThat(readAll(compact, bytes.toByteArray()))
        .containsExactly(1, List.of("a"), List.of(1), "b");
  }

  @ParameterizedTest
  @EnumSource
  void sharesItsStreamsWithBinMapper(Version version) throws Exception {
    BinMapper bin = BinMapper.builder().form(Form.COMPACT).build();
    Streaming compact = compact(version, Limits.defaults());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (BinEncoder encoder = bin.encoder(bytes)) {
      encoder.write(new Item("a", 1));
      encoder.write(new Item("b", 2));
    }
    assertThat(readAll(compact, bytes.toByteArray()))
        .hasToString("[{sku=a, unitCount=1}, {sku=b, unitCount=2}]");

    bytes.reset();
    Object values = compact.call(call(compact, "writer"), "writeValues", bytes);
    compact.call(values, "writeAll", List.of(new Item("a", 1), new Item("b", 2)));
    compact.call(values, "close");
    try (BinDecoder decoder = bin.decoder(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(decoder.read(Item.class)).isEqualTo(new Item("a", 1));
      assertThat(decoder.read(Item.class)).isEqualTo(new Item("b", 2));
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsAStreamThatKeepsItsShapesAByteAtATime(Version version) throws Exception {
    byte[] bytes = hex("61 f302 4161 01  62 b2 a0 ec4178 a0 80  61 f502 01 0102");
    List<InputStream> parts =
        IntStream.range(0, bytes.length)
            .<InputStream>mapToObj(i -> new ByteArrayInputStream(bytes, i, 1))
            .toList();
    for (Object source : List.of(bytes, new SequenceInputStream(Collections.enumeration(parts)))) {
      assertThat(readAll(compact(version, Limits.defaults()), source))
          .hasToString("[{a=1}, [{a=x}, {a=x}], [1, 2]]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void waitsForNoByteBeyondAValueAndPassesOnAStreamsFailure(Version version) throws Exception {
    IOException broken = new IOException("broken");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw broken;
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            throw broken;
          }
        };
    Streaming compact = compact(version, Limits.defaults());
    Object parser =
        compact.parser(new SequenceInputStream(new ByteArrayInputStream(hex("61c040")), failing));
    assertThat(compact.call(parser, "nextIntValue", 0)).isEqualTo(64);
    assertThatThrownBy(() -> compact.call(parser, "nextToken"))
        .matches(thrown -> broken.equals(version.either(thrown, thrown.getCause())));
  }

  @ParameterizedTest
  @EnumSource
  void limitsEachMessageAndThrowsJacksonsExceptions(Version version) throws Exception {
    Streaming compact = compact(version, Limits.defaults().withMaxMessageBytes(4));
    byte[] twoSmall = hex("61426162 61426162");
    assertThat(readAll(compact, new ByteArrayInputStream(twoSmall))).containsExactly("ab", "ab");
    for (Object source : List.of(message("'abc'"), new ByteArrayInputStream(message("'abc'")))) {
      assertThatThrownBy(() -> call(compact, "readTree", source))
          .matches(thrown -> thrown.getClass().getSimpleName().equals("StreamConstraintsException"))
          .hasCauseInstanceOf(BinException.LimitExceeded.class);
    }
    assertThatThrownBy(() -> call(compact, "readTree", (Object) hex("61ff")))
        .hasCauseInstanceOf(BinException.Malformed.class);
    assertThatThrownBy(() -> call(compact, "writeValueAsString", 1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> call(compact, "readTree", "1"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @ParameterizedTest
  @EnumSource
  void writesAndReadsAFile(Version version, @TempDir File folder) throws Exception {
    Streaming compact = compact(version, Limits.defaults());
    File file = new File(folder, "item.bin");
    call(compact, "writeValue", file, new Item("a", 1));
    assertThat(meaning(Files.readAllBytes(file.toPath())))
        .isEqualTo("{\"sku\":\"a\",\"unitCount\":1}");
    assertThat(call(compact, "readValue", file, Item.class)).isEqualTo(new Item("a", 1));
  }

  @ParameterizedTest
  @EnumSource
  void staysItselfThroughCopiesAndSerialization(Version version) throws Exception {
    Limits shallow = Limits.defaults().withMaxDepth(1);
    for (Streaming original :
        List.of(compact(version, shallow), Streaming.json(version).compact(shallow))) {
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(saved)) {
        out.writeObject(original.mapper());
      }
      Object copy =
          original.mapper() instanceof CompactMapper three
              ? three.rebuild().build()
              : call(original, "copy");
      Object restored =
          new ObjectInputStream(new ByteArrayInputStream(saved.toByteArray())).readObject();
      for (Object mapper : List.of(original.mapper(), copy, restored)) {
        Streaming compact = new Streaming(version, mapper);
        assertThat(meaning((byte[]) call(compact, "writeValueAsBytes", new Login("a", App.SECRET))))
            .isEqualTo("{\"name\":\"a\"}");
        assertThat(call(compact, "readValue", message("{'token':'x'}"), Login.class))
            .isEqualTo(new Login(null, null));
        assertThatThrownBy(() -> call(compact, "readTree", (Object) message("[[]]")))
            .hasMessageContaining("maxDepth");
      }
    }
  }
}
