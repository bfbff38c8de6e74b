package io.binformat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.dump.Dump;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.dump.Range;
import io.binformat.internal.schema.Schema;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Whatever the bytes, a dump shows them in order, up to their end or to a stop with a cause. */
class MutatedDumpsTest {
  private interface Explainer {
    Dump.Stop explain(InputStream in, Consumer<Range> ranges) throws IOException;
  }

  private static void assertExplainsMutations(byte[] sound, int count, Explainer explainer)
      throws IOException {
    Random random = new Random(sound.length);
    for (int i = 0; i < count; i++) {
      byte[] bytes = sound.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      StringBuilder shown = new StringBuilder();
      Dump.Stop stop =
          explainer.explain(
              new ByteArrayInputStream(bytes),
              range -> {
                assertThat(range.offset()).isEqualTo(shown.length() / 2);
                shown.append(range.hex());
              });
      String all = HexFormat.of().formatHex(bytes);
      if (stop == null) {
        assertThat(shown).hasToString(all);
      } else {
        assertThat(all).as(stop.problem()).startsWith(shown + stop.hex());
        assertThat(stop.problem()).doesNotContain("Exception");
      }
    }
  }

  @Test
  void compact() throws IOException {
    byte[] sound =
        BinMapper.builder().form(Form.COMPACT).build().write(Samples.everything(3, true));
    assertExplainsMutations(
        sound,
        1_500,
        (in, ranges) ->
            Dump.explain(in, Framing.CONCATENATED, Schema.ANY, Limits.defaults(), ranges));
  }

  @Test
  void gob() throws IOException {
    for (String line :
        Files.readAllLines(Path.of("../bin-gob/src/test/resources/go-samples.txt"))) {
      assertExplainsMutations(
          HexFormat.of().parseHex(line.substring(line.indexOf(' ') + 1)),
          60,
          (in, ranges) -> new GobDump(Limits.defaults(), ranges).explain(in));
    }
  }
}
