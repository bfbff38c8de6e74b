package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SmokeTest {
  record Int(long x) {}

  enum S {
    A,
    B
  }

  sealed interface Shape {}

  record Circle(double r) implements Shape {}

  record Big(
      int a,
      String s,
      List<Int> l,
      Map<Object, Object> m,
      Shape shape,
      S e,
      short sh,
      Optional<String> o,
      Big next) {}

  @Test
  void works() {
    GobMapper gob = GobMapper.builder().build();
    assertThat(HexFormat.of().formatHex(gob.write(new Int(1))))
        .isEqualTo("17ff8103010103496e7401ff82000101010158010400000005ff82010200");
    Big b =
        new Big(
            1,
            "x",
            List.of(new Int(3)),
            Map.of(1, "a", "b", List.of(2L)),
            new Circle(2),
            S.B,
            (short) 0,
            Optional.of(""),
            null);
    assertThat(gob.read(gob.write(b), Big.class)).isEqualTo(b);
    assertThat(gob.decoder(new ByteArrayInputStream(gob.write(b))).read(Big.class)).isEqualTo(b);
    assertThat(gob.write(gob.read(gob.write(b), Object.class))).isEqualTo(gob.write(b));
  }
}
