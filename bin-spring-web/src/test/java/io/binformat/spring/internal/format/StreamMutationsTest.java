package io.binformat.spring.internal.format;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.internal.spi.BodyType;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StreamMutationsTest {
  @Test
  void givesElementsOrAnErrorForMutatedStreams() {
    Random random = new Random(5);
    List<byte[]> seeds = StreamFuzzer.seeds();
    for (int i = 0; i < 10_000; i++) {
      byte[] input = seeds.get(random.nextInt(seeds.size())).clone();
      input[random.nextInt(input.length)] ^= (byte) (1 << random.nextInt(8));
      assertThatCode(() -> StreamFuzzer.fuzzerTestOneInput(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void sharesOneBudgetOnlyAmongElementsThatAreKeptTogether() {
    String element = "07" + "11030042300000";
    assertThatCode(
            () ->
                StreamFuzzer.fuzzerTestOneInput(HexFormat.of().parseHex("ff" + element + element)))
        .doesNotThrowAnyException();
    byte[] body = HexFormat.of().parseHex(element + element);
    Inbound inbound =
        new Inbound(StreamFuzzer.GENERATED, ContentTypes.STREAM, StreamFuzzer.NO_JSON, false, null);
    assertThatThrownBy(() -> inbound.read(body, body.length, BodyType.ANY.list()))
        .isInstanceOf(BinException.LimitExceeded.class);
  }

  @Test
  void refusesAValueThatSpillsOverItsFrame() {
    // Two bools, framed as three bytes and one.
    byte[] body = HexFormat.of().parseHex("0301ff01" + "01ff");
    Inbound inbound =
        new Inbound(StreamFuzzer.GENERATED, ContentTypes.STREAM, StreamFuzzer.NO_JSON, false, null);
    assertThatThrownBy(() -> inbound.read(body, body.length, BodyType.ANY.list()))
        .isInstanceOf(BinException.Malformed.class);
  }
}
