package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.binformat.TypeRef;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Drives the {@link GobFuzzer} with seeded changes to good streams. */
class MutationTest {
  private static final byte[] EDGES = {0, 1, 2, 16, 127, -128, -126, -8, -4, -2, -1};

  private final Random random = new Random(7);
  private final List<byte[]> seeds = GobFuzzer.seeds();

  @Test
  void givesAValueOrABinExceptionOnEveryPath() {
    for (int i = 0; i < 20_000; i++) {
      byte[] input = mutate(seeds.get(i % seeds.size()));
      assertThatCode(() -> GobFuzzer.fuzzerTestOneInput(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void allocatesLittleForASmallBody() {
    seeds.forEach(GobFuzzer::fuzzerTestOneInput);
    List<byte[]> small = seeds.stream().filter(seed -> seed.length <= 101).toList();
    assertThat(small).hasSizeGreaterThan(20);
    for (int i = 0; i < 5_000; i++) {
      byte[] seed = small.get(i % small.size());
      byte[] bytes = mutate(Arrays.copyOfRange(seed, 1, seed.length));
      for (TypeRef<?> type : List.of(GobFuzzer.TYPES.get(seed[0]), new TypeRef<Object>() {})) {
        long byteCount =
            HostileBytesTest.allocatedBy(() -> BothPaths.GOB.generated.read(bytes, type));
        assertThat(byteCount).as(() -> HexFormat.of().formatHex(bytes)).isLessThan(1 << 20);
      }
    }
  }

  /** Most changes keep the length, since any other fails at the count of its message. */
  private byte[] mutate(byte[] seed) {
    byte[] bytes = seed.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(bytes.length);
      int other = random.nextInt(bytes.length);
      switch (random.nextInt(8)) {
        case 0, 1 -> bytes[at] = EDGES[random.nextInt(EDGES.length)];
        case 2, 3 -> bytes[at] = (byte) (bytes[at] + random.nextInt(5) - 2);
        case 4 -> bytes[at] = (byte) random.nextInt();
        case 5 -> bytes[at] = bytes[other];
        case 6 ->
            System.arraycopy(
                seed, other, bytes, at, Math.min(8, bytes.length - Math.max(at, other)));
        default -> bytes = Arrays.copyOf(bytes, at + 1);
      }
    }
    return bytes;
  }
}
