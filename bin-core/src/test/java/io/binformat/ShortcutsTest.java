package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each hand-written fast path gives what the JDK's general one does. */
class ShortcutsTest {
  private final Random random = new Random(7);

  private String randomText(String alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  private static void assertReadsAs(String text, Class<?> type, Function<String, Object> jdk) {
    byte[] bytes = Bin.marshal(text);
    if (catchThrowable(() -> assertThat(jdk.apply(text)).isNotNull()) == null) {
      assertThat(Bin.unmarshal(bytes, type)).isEqualTo(jdk.apply(text));
    } else {
      assertThatThrownBy(() -> Bin.unmarshal(bytes, type), text)
          .isInstanceOf(BinException.Mismatch.class);
    }
  }

  @Test
  void readsDecimalsAsTheJdkDoes() {
    for (int i = 0; i < 5_000; i++) {
      assertReadsAs(
          randomText("0001234567899999.-+/:", random.nextInt(i % 2 == 0 ? 5 : 22)),
          BigDecimal.class,
          BigDecimal::new);
    }
  }

  @Test
  void readsAndWritesDatesAsTheJdkDoes() {
    for (int i = 0; i < 5_000; i++) {
      String text =
          randomText("01299/:", 4) + "-" + randomText("00112:", 2) + "-" + randomText("01239/", 2);
      assertReadsAs(text, LocalDate.class, LocalDate::parse);
      LocalDate date = LocalDate.ofEpochDay(random.nextInt(-800_000, 3_100_000));
      assertThat(Bin.marshal(date)).isEqualTo(Bin.marshal(date.toString()));
    }
  }

  @Test
  void findsANonAsciiCharAtEveryPlace() {
    for (int length = 1; length < 70; length++) {
      for (int at = 0; at < length; at++) {
        for (char odd : "\u0080ÿ\u0141".toCharArray()) {
          String text = "a".repeat(at) + odd + "a".repeat(length - at - 1);
          byte[] bytes = Bin.marshal(text);
          assertThat(bytes).endsWith(text.getBytes(StandardCharsets.UTF_8));
          assertThat(Bin.unmarshal(bytes, String.class)).isEqualTo(text);
        }
      }
    }
  }

  @Test
  void takesExactlyTheUtf8ThatTheJdkDoesButForLoneSurrogates() {
    for (int i = 0; i < 20_000; i++) {
      byte[] utf8 =
          randomText(
                  "a\u0080\u008f\u0090\u009f\u00a0\u00bf\u00c1\u00c2\u00df\u00e0\u00ee\u00f0\u00f4\u00f5",
                  1 + random.nextInt(4))
              .getBytes(StandardCharsets.ISO_8859_1);
      String text = new String(utf8, StandardCharsets.UTF_8);
      byte[] bytes = Bin.marshal(utf8);
      if (Arrays.equals(text.getBytes(StandardCharsets.UTF_8), utf8)) {
        assertThat(Bin.unmarshal(bytes, String.class)).isEqualTo(text);
      } else {
        assertThatThrownBy(() -> Bin.unmarshal(bytes, String.class))
            .isInstanceOf(BinException.Malformed.class);
      }
    }
  }

  @Test
  void readsRunsOfVarIntsWhoseLengthChangesAnywhere() {
    for (int i = 0; i < 2_000; i++) {
      long[] values = new long[random.nextInt(20)];
      int shift = random.nextInt(64);
      Arrays.setAll(
          values,
          at ->
              (random.nextLong() | Long.MIN_VALUE)
                  >>> (random.nextInt(12) == 0 ? random.nextInt(64) : shift));
      BothPaths.PLAIN.assertRoundTrips(values);
    }
  }

  @Test
  void keepsSimilarKeysOfALongMessageApart() {
    List<Map<String, Integer>> maps = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      char[] key = new char[random.nextInt(27)];
      if (key.length > 0) {
        key[random.nextInt(key.length)] = "\0aé".charAt(random.nextInt(3));
      }
      maps.add(new LinkedHashMap<>(Map.of(new String(key), i)));
    }
    assertThat(BothPaths.DESCRIBED.convert(maps, Object.class)).isEqualTo(maps);
  }
}
