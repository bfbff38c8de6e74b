package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static io.binformat.jackson.internal.CompactApp.meaning;
import static io.binformat.jackson.internal.CompactApp.message;
import static io.binformat.jackson.internal.CompactApp.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.jackson.internal.lane.JsonText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTextTest {
  @Test
  void convertsEachVectorBothWays() {
    for (Vector vector : Vector.valid()) {
      String printed = meaning(vector.bytes());
      assertThat(tree(printed)).as(vector.name()).isEqualTo(tree(vector.json()));
      assertThat(meaning(JsonText.toCompact(vector.json().getBytes(UTF_8), Limits.defaults())))
          .isEqualTo(printed);
    }
  }

  @Test
  void keepsOrderRepeatedNamesAndDigits() {
    String json = "{\"b\":19.90,\"a\":[0.1234567890123456789012,1.0E10,-0.0,2.0],\"b\":-12e400}";
    assertThat(meaning(message(json))).isEqualTo(json.replace("-12e400", "-1.2E+401"));
  }

  @ParameterizedTest
  @CsvSource({"1.5E1, 15.0", "1e5, 1E+5", "-0.00, -0.0", "-0, 0", "0.0000001, 1E-7"})
  void keepsTheNumberAndItsKindWhereTheSpellingCannotStay(String json, String meant) {
    assertThat(meaning(message(json))).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1 2",
        "[1,]",
        "{'a'}",
        "{'a':1,}",
        "{a:1}",
        "01",
        "1.",
        "-",
        "1e",
        "+1",
        "NaN",
        "'a",
        "'\\x'",
        "'\\u12'",
        "'\n'",
        "[",
        "tru"
      })
  void refusesWhatIsNotJson(String text) {
    assertThatThrownBy(() -> message(text))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining("of the JSON");
  }

  @Test
  void refusesBadUtf8() {
    assertThatThrownBy(() -> JsonText.toCompact(hex("22ff22"), Limits.defaults()))
        .isInstanceOf(BinException.Malformed.class);
  }

  @Test
  void keepsTheLimits() {
    assertThatThrownBy(() -> message("[".repeat(501))).hasMessageContaining("maxDepth");
    assertThatThrownBy(() -> message("1".repeat(1_001))).hasMessageContaining("maxNumberDigits");
    byte[] escapes = message("'" + "\\u0000".repeat(300) + "'");
    Limits small = Limits.defaults().withMaxDecodedBytes(1_000);
    assertThatThrownBy(() -> JsonText.fromCompact(escapes, 0, escapes.length, null, small))
        .isInstanceOf(BinException.LimitExceeded.class);
  }
}
