package io.binformat;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MutationsTest {
  @Test
  void givesAValueOrAnErrorForMutatedMessages() {
    Random random = new Random(11);
    List<byte[]> seeds = ReaderFuzzer.seeds();
    for (int i = 0; i < 25_000; i++) {
      byte[] input = seeds.get(random.nextInt(seeds.size())).clone();
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int at = random.nextInt(input.length);
        input[at] =
            (byte)
                (random.nextBoolean() ? likelyByte(random) : input[at] ^ (1 << random.nextInt(8)));
      }
      assertThatCode(() -> ReaderFuzzer.fuzzerTestOneInput(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }

  /** A kind of the described form, or a head of the compact one. */
  private static int likelyByte(Random random) {
    return random.nextInt(4) == 0 ? 0xe0 + random.nextInt(32) : random.nextInt(26);
  }
}
