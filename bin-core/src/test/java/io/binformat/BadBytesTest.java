package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.GO;
import static io.binformat.BothPaths.PLAIN;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadBytesTest {
  record Pair(int a, String b) {}

  record Other(@BinTag(9) int z) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                            | cut
      01 01                         | 00 or ff
      00 01                         | payload of a null
      0c 00                         | kind but found 12
      63 00                         | kind but found 99
      80 01 00                      | register its BinCodec
      01 ff 00                      | end of the message
      06 80                         | cut
      06 ffffffffffffffffff02       | at most 64 bits
      06 8080808080808080808000     | at most 64 bits
      04 808002                     | range of int16
      05 8080808008                 | range of int32
      09 808004                     | range of uint16
      0a 8080808010                 | range of uint32
      0d 8080808010                 | range of float32
      18 05 6162                    | cut
      18 8080808008                 | under 2^31
      17 00 00 01                   | depth 0
      17 01 01 01 00                | 00 or ff
      17 02 ff 02 00 01             | agree with its kind
      17 01 00 01 03 ff             | cut
      19 01 00 01 ff                | tag of at least 1
      19 02 01 01 ff 01 01 ff       | twice
      """)
  void namesTheCauseWhenReadingAndWhenSkipping(String bytes, String cause) {
    assertThatThrownBy(() -> DESCRIBED.read(hex(bytes), Object.class))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining(cause);
    assertThatThrownBy(() -> GO.read(hex("19 01 01" + bytes), Other.class))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80",
        "c3",
        "c080",
        "e08080",
        "f4908080",
        "f8",
        "c328",
        "e695",
        "eda0bdedba80",
        "61ff"
      })
  void refusesBadUtf8(String bytes) {
    byte[] message = hex("18 0" + bytes.length() / 2 + bytes);
    assertThatThrownBy(() -> DESCRIBED.read(message, String.class))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining("UTF-8");
  }

  @Test
  void carriesALoneSurrogateInThreeBytes() {
    assertThat(PLAIN.write("\ud83d")).isEqualTo(hex("03 eda0bd"));
  }

  @Test
  void refusesARepeatedTagOrKey() {
    assertThatThrownBy(() -> GO.read(hex("19 02 010501 010502"), Pair.class))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> PLAIN.read(hex("0101 0102"), Pair.class))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> GO.read(hex("19 02 070501 070502"), Pair.class))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> GO.read(hex("15 18 01 02 0161ff 016100"), Object.class))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> GO.read(hex("15 18 05 02 016101 016102"), Pair.class))
        .hasMessageContaining("twice");
  }

  @Test
  void refusesAnUnknownTagInThePlainForm() {
    assertThatThrownBy(() -> PLAIN.read(hex("0101 0300"), Pair.class))
        .hasMessageContaining("cannot skip");
  }

  @Test
  void takesFieldsInAnyOrder() {
    assertThat(PLAIN.read(hex("020178 0107"), Pair.class)).isEqualTo(new Pair(7, "x"));
    assertThat(GO.read(hex("19 02 02180178 010507"), Pair.class)).isEqualTo(new Pair(7, "x"));
  }

  @Test
  void saysWhatWasExpectedWhatWasFoundAndWhere() {
    record Written(Object total) {}
    record Read(long total) {}
    record Orders<T>(List<T> orders) {}
    byte[] bytes = DESCRIBED.write(new Orders<>(List.of(new Written(1L), new Written("many"))));
    BinException failure =
        catchThrowableOfType(
            BinException.Mismatch.class,
            () -> DESCRIBED.read(bytes, new TypeRef<Orders<Read>>() {}));
    assertThat(failure.path()).isEqualTo("$.orders[1].total");
    assertThat(failure.offset()).isEqualTo(bytes.length - 5);
    assertThat(failure)
        .hasMessage(
            "Expected int64 for long but found string (at $.orders[1].total, byte "
                + failure.offset()
                + ")");
  }

  @Test
  void refusesEveryCutOfAMessage() {
    for (BothPaths mapper : List.of(DESCRIBED, PLAIN)) {
      for (Class<?> type : Zoo.ALL) {
        byte[] bytes =
            mapper.write(new RandomValues(5, mapper.generated.form(), Conventions.JAVA).next(type));
        for (int end = 0; end < bytes.length; end += 1 + bytes.length / 300) {
          byte[] cut = Arrays.copyOf(bytes, end);
          assertThatThrownBy(() -> mapper.read(cut, type))
              .isInstanceOf(BinException.Malformed.class);
        }
      }
    }
  }
}
