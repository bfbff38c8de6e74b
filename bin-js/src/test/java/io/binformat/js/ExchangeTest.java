package io.binformat.js;

import static io.binformat.js.Node.PACKAGE;
import static io.binformat.js.Node.node;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinEncoder;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.VarInt;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Seeded values cross between Java and JavaScript, and each side compares them with their JSON. */
@SuppressWarnings("ArrayRecordComponent") // Arrays have heads of their own.
class ExchangeTest {
  enum Status {
    NEW,
    PAID
  }

  record Numbers(
      long whole,
      BigInteger big,
      BigDecimal decimal,
      float[] singles,
      double[] doubles,
      long[] steps) {}

  record Times(Instant instant, LocalDate date, LocalDateTime local, OffsetDateTime offset) {}

  record Sample(
      String text,
      Status status,
      UUID id,
      byte[] bytes,
      Numbers numbers,
      Times times,
      Map<Object, Boolean> keys,
      List<Sample> children) {}

  private static final BinMapper BIN = BinMapper.builder().form(Form.COMPACT).build();

  /** With the shortest digits of a float, which JDK 17 alone does not always print. */
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private final Random random = new Random(1);

  @TempDir Path directory;

  @Test
  void javaScriptReadsWhatJavaWrites() throws Exception {
    List<Object> values = new ArrayList<>(Stream.generate(() -> sample(2)).limit(300).toList());
    // Where the spacing of floats changes, the shortest digits are hardest to find.
    values.add(IntStream.range(-126, 128).mapToObj(power -> Math.scalb(1f, power)).toList());

    List<String> lines = values.stream().map(value -> line(value, BIN.write(value))).toList();

    assertThat(peer("read", lines)).isEqualTo("301 equal");
  }

  @Test
  void javaScriptReadsAStreamThatKeepsItsShapes() throws Exception {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    List<String> lines = new ArrayList<>();
    try (BinEncoder encoder = BIN.encoder(stream)) {
      for (int i = 0; i < 50; i++) {
        Sample value = sample(1);
        encoder.write(value);
        encoder.flush();
        assertThat(stream.toByteArray()).startsWith(i == 0 ? 0x61 : 0x62);
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.writeBytes(VarInt.encode(stream.size()));
        stream.writeTo(frame);
        stream.reset();
        lines.add(line(value, frame.toByteArray()));
      }
    }

    assertThat(peer("stream", lines)).isEqualTo("50 equal");
  }

  @Test
  void javaReadsWhatJavaScriptWrites() throws Exception {
    peer("write", List.of());

    List<String> lines = Files.readAllLines(directory.resolve("values"));
    assertThat(lines).hasSize(300);
    for (String line : lines) {
      String[] parts = line.split("\t", -1);
      assertThat(BIN.read(HexFormat.of().parseHex(parts[1]), Object.class))
          .isEqualTo(JSON.readValue(parts[0], Object.class));
    }
  }

  private String peer(String command, List<String> lines) throws Exception {
    Path file = Files.write(directory.resolve("values"), lines);
    return node(PACKAGE, "src/test/js/peer.js", command, file.toString()).strip();
  }

  private static String line(Object value, byte[] message) {
    return JSON.writeValueAsString(value) + "\t" + HexFormat.of().formatHex(message);
  }

  private Sample sample(int depth) {
    byte[] bytes = new byte[random.nextInt(80)];
    random.nextBytes(bytes);
    Map<Object, Boolean> keys = new LinkedHashMap<>();
    for (Object key :
        List.of(text(), whole(), decimal(), whole() % 100_000 / 1000.0, "__proto__")) {
      keys.put(key, random.nextBoolean() ? null : random.nextBoolean());
    }
    return new Sample(
        text(),
        Status.values()[random.nextInt(2)],
        new UUID(random.nextLong(), random.nextLong()),
        bytes,
        numbers(),
        times(),
        keys,
        Stream.generate(() -> sample(depth - 1)).limit(random.nextInt(depth * 2 + 1)).toList());
  }

  private Numbers numbers() {
    float[] singles = new float[random.nextInt(30)];
    for (int i = 0; i < singles.length; i++) {
      singles[i] =
          i % 2 == 0 ? Float.intBitsToFloat(random.nextInt()) : random.nextInt(1 << 24) / 8f;
    }
    long[] steps = {whole()};
    int stepBits = random.nextInt(1, 64);
    return new Numbers(
        whole(),
        new BigInteger(random.nextInt(200), random).multiply(BigInteger.valueOf(whole())),
        decimal(),
        singles,
        random.longs(random.nextInt(5)).mapToDouble(Double::longBitsToDouble).toArray(),
        random.longs(random.nextInt(40)).map(step -> steps[0] += step >> stepBits).toArray());
  }

  private Times times() {
    long unit = (long) Math.pow(10, random.nextInt(10));
    // From before the year 1 to after 9999, where times go as text.
    long seconds = random.nextLong(-70_000_000_000L, 260_000_000_000L);
    Instant instant = Instant.ofEpochSecond(seconds, random.nextInt(1_000_000_000) / unit * unit);
    OffsetDateTime offset =
        instant.atOffset(ZoneOffset.ofTotalSeconds(random.nextInt(-72, 73) * 900));
    return new Times(instant, offset.toLocalDate(), offset.toLocalDateTime(), offset);
  }

  private long whole() {
    return random.nextLong() >> random.nextInt(64);
  }

  private BigDecimal decimal() {
    return BigDecimal.valueOf(whole(), random.nextInt(-5, 25));
  }

  private String text() {
    if (random.nextBoolean()) {
      return "word " + random.nextInt(5);
    }
    int bound = List.of(128, 256, 0xd800, 0x10000).get(random.nextInt(4));
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(100), 0, bound).forEach(code -> text.append((char) code));
    return text.toString();
  }
}
