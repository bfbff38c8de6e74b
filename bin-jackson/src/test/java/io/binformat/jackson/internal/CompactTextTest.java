package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static io.binformat.jackson.internal.CompactApp.message;
import static io.binformat.jackson.internal.CompactApp.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.VarInt;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import io.binformat.jackson.CompactText;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactTextTest {
  private static final int ALL = Integer.MAX_VALUE;
  private static final BinMapper MAPPER = BinMapper.builder().form(Form.COMPACT).build();

  public record Item(String sku, int count) {}

  @SuppressWarnings("ArrayRecordComponent") // It is only written.
  public record Everything(
      List<Item> items,
      List<String> texts,
      byte[] bytes,
      long[] ids,
      int[] sizes,
      double[] prices) {}

  private static final Everything EVERYTHING =
      new Everything(
          IntStream.range(0, 20).mapToObj(i -> new Item("A-" + i % 3, i)).toList(),
          List.of("é".repeat(70), "plain ascii and then 😀 and €", "日本語😀日本語", "a\"b\\c\n"),
          new byte[] {1, 2, 3, 4, 5, 6, 7, 8},
          IntStream.range(0, 20).mapToLong(i -> 5_000_000_000L + i).toArray(),
          new Random(1).ints(20, -30_000, 30_000).toArray(),
          new Random(1).doubles(20).toArray());

  private static byte[] stream(Object... elements) {
    Format format = CoreFormat.of(MAPPER).following(JsonSource.NONE.introspector());
    var exchange = format.open(Framing.STREAM);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (Object element : elements) {
      body.writeBytes(format.writeElement(element, null, exchange));
    }
    return body.toByteArray();
  }

  private static List<byte[]> bodies() {
    return List.of(MAPPER.write(EVERYTHING), stream(new Item("A", 1), EVERYTHING, EVERYTHING));
  }

  @Test
  void printsEachVector() {
    for (Vector vector : Vector.valid()) {
      CompactText text = CompactText.of(vector.bytes(), ALL);
      assertThat(text.problem()).as(vector.name()).isNull();
      assertThat(tree(text.toString())).as(vector.name()).isEqualTo(tree(vector.json()));
    }
  }

  @Test
  void namesAProblemInEachInvalidVector() {
    assertThat(Vector.invalid())
        .filteredOn(vector -> vector.bytes().length > 0)
        .isNotEmpty()
        .allSatisfy(
            vector -> assertThat(CompactText.of(vector.bytes(), ALL).problem()).isNotNull());
  }

  @Test
  void printsAStreamAsAnArray() {
    assertThat(CompactText.of(stream(new Item("A", 1), new Item("B", 2)), ALL))
        .hasToString("[{\"sku\":\"A\",\"count\":1},{\"sku\":\"B\",\"count\":2}]");
  }

  /** Among these are the message and the stream that begin 61 61, and counts of two bytes. */
  @Test
  void tellsAStreamFromAMessageAtEverySize() {
    for (int length = 0; length < 300; length++) {
      String text = "a".repeat(length);
      assertThat(CompactText.of(MAPPER.write(text), ALL)).hasToString('"' + text + '"');
      assertThat(CompactText.of(stream(text), ALL)).hasToString("[\"" + text + "\"]");
    }
  }

  @Test
  void cutsTheTextAtEveryLength() {
    for (byte[] body : bodies()) {
      String whole = CompactText.of(body, ALL).json();
      for (int length = 0; length < whole.length(); length++) {
        CompactText text = CompactText.of(body, length);
        int end = Character.isLowSurrogate(whole.charAt(length)) ? length - 1 : length;
        assertThat(text.json()).isEqualTo(whole.substring(0, end));
        assertThat(text.problem()).isEqualTo("The text is longer than " + length + " characters");
      }
      assertThat(CompactText.of(body, whole.length())).hasToString(whole);
    }
  }

  @Test
  void givesTheStartOfTheTextWhereverTheBodyIsCut() {
    for (byte[] body : bodies()) {
      String whole = CompactText.of(body, ALL).json();
      List<String> seemingWhole = new ArrayList<>();
      int shown = 0;
      for (int byteCount = 2; byteCount < body.length; byteCount++) {
        CompactText text = CompactText.of(Arrays.copyOf(body, byteCount), ALL);
        if (text.problem() == null) {
          seemingWhole.add(text.json());
          continue;
        }
        assertThat(text.problem()).containsPattern("is cut|stream ends");
        assertThat(whole).startsWith(text.json());
        assertThat(text.json().length()).isGreaterThanOrEqualTo(shown);
        shown = text.json().length();
      }
      assertThat(whole.length() - shown).isLessThan(25);
      // Nothing marks the end of a stream, so one that is cut between elements is a shorter one.
      assertThat(seemingWhole).hasSize(whole.startsWith("[") ? 2 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          61 ef ff ff 03 01 02     | [1,2
          61 b2 01 45 68 65 6c     | [1,"hel
          61 ec ed 07 e9 70 68 65  | "he
          61 ea 09 61 e2 82 ac e2  | "a€
          61 eb 09 41 00 3d d8 00  | "A
          61 ee 09 01 02 03 04     | "AQID
          61 f5 09 02 01 00 02 00 03 | [1,2
          61 f5 09 11 05 01 01     | [5,6,7
          61 f1 41 61 01 45 68 65  | {"a":1
          """)
  void showsWhatThereIsOfACutValue(String body, String json) {
    assertThat(CompactText.of(hex(body), ALL).toString())
        .startsWith(json + "... [The message is cut");
  }

  @Test
  void makesNoValueOfBytesBehindTheMessage() {
    assertThat(CompactText.of(hex("61 b1 01 45 68 65"), ALL).toString())
        .startsWith("[1... [Expected the end of the message but found 3 more bytes");
  }

  @Test
  void showsAStreamUpToWhereItsSenderFailed() {
    assertThat(CompactText.of(hex("02 61 07" + "ff".repeat(10)), ALL).toString())
        .startsWith("[7... [")
        .contains("the sender failed");
  }

  @Test
  void saysThatOtherBytesAreNotCompact() {
    CompactText described = CompactText.of(Bin.marshalDescribed(new Item("A", 1)), ALL);
    assertThat(described.json()).isEmpty();
    assertThat(described.problem()).contains("Expected a compact message");
    assertThat(CompactText.of(new byte[0], ALL)).hasToString("");
  }

  @Test
  void neverThrowsOnCorruptBytes() {
    Random random = new Random(1);
    for (byte[] body : bodies()) {
      for (int i = 0; i < 5_000; i++) {
        byte[] corrupt = Arrays.copyOf(body, 1 + random.nextInt(body.length));
        corrupt[random.nextInt(corrupt.length)] = (byte) random.nextInt();
        assertThat(CompactText.of(corrupt, 2_000).json()).hasSizeLessThanOrEqualTo(2_000);
      }
    }
  }

  @Test
  void keepsALogLineWhole() {
    assertThat(CompactText.of(MAPPER.write("a\nb\u2028c\u0085\u202e\u001b"), ALL))
        .hasToString("\"a\\u000ab\\u2028c\\u0085\\u202e\\u001b\"");
  }

  @Test
  void keepsTheLimits() {
    assertThat(
            CompactText.of(message("[[[1]]]"), ALL, Limits.defaults().withMaxDepth(2)).toString())
        .startsWith("[[... [")
        .contains("maxDepth");
    Limits small = Limits.defaults().withMaxMessageBytes(10);
    assertThat(CompactText.of(stream(1, "a".repeat(20)), ALL, small).toString())
        .startsWith("[1... [")
        .contains("maxMessageBytes");
    assertThatIllegalArgumentException().isThrownBy(() -> CompactText.of(hex("6101"), -1));
  }

  @Test
  void doesNotBuildTheTextThatItLeavesOut() {
    int size = 16_000;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(hex("61 f0 ec e9"));
    out.writeBytes(VarInt.encode(size));
    out.writeBytes(hex("78".repeat(size) + "80".repeat(size) + "f2"));
    byte[] standsFor256Megabytes = out.toByteArray();
    assertThat(CompactText.of(standsFor256Megabytes, 5).json()).isEqualTo("[\"xxx");

    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    CompactText text = CompactText.of(standsFor256Megabytes, 1_000);
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000);
    assertThat(text.json()).hasSize(1_000);
  }

  @Test
  void needsNoJackson() throws Exception {
    URL[] ours = {locationOf(CompactText.class), locationOf(Limits.class)};
    try (var loader = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      for (byte[] body : bodies()) {
        Object text =
            loader
                .loadClass(CompactText.class.getName())
                .getMethod("of", byte[].class, int.class)
                .invoke(null, body, ALL);
        assertThat(text).hasToString(CompactText.of(body, ALL).json());
      }
    }
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
