package io.binformat.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedTextTest {

  private static final String HEX = "61b30a0b43fbffbf";

  private static final String JSON = "[10,11,\"ûÿ¿\"]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEX,
        "61B30A0B43FBFFBF\r\n",
        "  61 b3 0a 0b\n\t43 fb ff bf\n\n",
        "61b3 0a0b 43fb ffbf",
        "61b30a0\r\n  b43fbffbf",
        "0x61b30a0b43fbffbf",
        "[0x61, 0XB3, 0xa, 0xb,\n 0x43, 0xfb, 0xff, 0xbf]",
        "0x610xb30x0a0x0b0x430xfb0xff0xbf",
        "'\\x61\\xb3\\x0a\\x0b\\x43\\xfb\\xff\\xbf'",
        "\u001b[1;32m61b30a\u001b[0m0b43fbffbf",
        "61:b3:0a:0b:43:fb:ff:bf",
        "61-B3-0A-0B-43-FB-FF-BF",
        "\ufeff\"61\u00a0b30a0b43fbffbf\""
      })
  void readsHex(String pasted) {
    assertThat(Cli.run(pasted, "to-json", "--hex").text()).isEqualTo(JSON);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "YbMKC0P7/78=",
        "YbMKC0P7/78",
        "YbMKC0P7_78",
        " YbMKC\r\n 0P7/7\n8=\n",
        "\"YbMK\\r\\nC0P7\\/78=\"",
        "YQ==\nswoLQ/v/vw==",
        "YbM= CgtD+/+/",
        "YbM= CgtD-_-_"
      })
  void readsBase64(String pasted) {
    assertThat(Cli.run(pasted, "to-json", "--base64").text()).isEqualTo(JSON);
  }

  @Test
  void readsTextThatWindowsSaved() {
    assertThat(Cli.run(HEX.getBytes(UTF_16), "to-json", "--hex").text()).isEqualTo(JSON);
  }

  @Test
  void dumpsTheBytesAndReadsAStream() {
    assertThat(Cli.dumpedBytes(Cli.run(HEX, "dump", "--hex").out()))
        .isEqualTo(HexFormat.of().parseHex(HEX));
    assertThat(Cli.run("026107 026208", "to-json", "--hex", "--stream").text()).isEqualTo("7\n8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --hex    | 61 b3 a b      | a group of 1 at line 1, column 7
          --hex    | 61b30          | a group of 5 at line 1, column 1
          --hex    | body=61b3      | found "o" at line 1, column 2
          --hex    | 61b3...        | The log has cut the body
          --hex    | 61 0x          | at line 1, column 4
          --base64 | YbMKC          | ends inside a byte at line 1, column 5
          --base64 | body: YbMK     | found ":" at line 1, column 5
          --base64 | body=YbMK      | found "=" at line 1, column 5
          --base64 | YbMK…          | The log has cut the body
          """)
  void namesWhatIsWrong(String option, String pasted, String message) {
    Cli.run(pasted, "to-json", option).assertFails(1, message);
  }

  @Test
  void countsLines() {
    Cli.run("61\r\nb3\r\n0a ?", "to-json", "--hex").assertFails(1, "line 3, column 4");
  }

  @Test
  void advisesOnAWrongOption() {
    Cli.run(HEX, "to-json").assertFails(1, "--hex or --base64");
    Cli.run(HexFormat.of().parseHex(HEX), "to-json", "--hex").assertFails(1, "leave out --hex");
    Cli.run(HEX, "to-json", "--hex", "--base64").assertFails(2, "not both");
  }
}
