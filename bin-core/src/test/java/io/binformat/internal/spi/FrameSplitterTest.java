package io.binformat.internal.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.VarInt;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameSplitterTest {
  private static List<String> split(int limit, String... hexChunks) {
    FrameSplitter splitter = new FrameSplitter(limit);
    List<String> frames = new ArrayList<>();
    for (String hex : hexChunks) {
      ByteBuffer chunk = ByteBuffer.wrap(HexFormat.of().parseHex(hex));
      while (splitter.advance(chunk)) {
        frames.add(HexFormat.of().formatHex(splitter.frame(), 0, splitter.frameByteCount()));
      }
    }
    splitter.finish();
    return frames;
  }

  @Test
  void splitsFramesOfAnySizeAcrossChunks() {
    assertThat(split(10)).isEmpty();
    assertThat(split(10, "01aa0002", "", "bb", "cc")).containsExactly("aa", "", "bbcc");
    assertThat(split(100_000, "a08d", "06" + "ee".repeat(100_000) + "01", "ff"))
        .containsExactly("ee".repeat(100_000), "ff");
  }

  @ParameterizedTest
  @CsvSource({
    "80, ends inside an element's byte count (at $[0])",
    "01aa03bb, ends after 1 of an element's 3 bytes (at $[1])",
    "0b, An element has 11 bytes",
    "ffffffffffffffffff01, An element has 18446744073709551615 bytes",
    "ffffffffffffffffffff, the sender failed",
    "80808080808080808002, the bytes are corrupt"
  })
  void namesWhatIsWrong(String hex, String message) {
    assertThatThrownBy(() -> split(10, hex))
        .isInstanceOf(BinException.class)
        .hasMessageContaining(message);
  }

  @Test
  void allocatesForBytesAndNotForCounts() {
    FrameSplitter splitter = new FrameSplitter(Integer.MAX_VALUE);
    splitter.advance(ByteBuffer.wrap(VarInt.encode(Integer.MAX_VALUE)));
    splitter.advance(ByteBuffer.allocate(1_000));
    assertThat(splitter.frame().length).isBetween(1_000, 2_000);
  }
}
