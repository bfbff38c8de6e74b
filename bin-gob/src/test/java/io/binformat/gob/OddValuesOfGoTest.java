package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.Limits;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is legal in Go and awkward in Java, written and read by the real Go. */
class OddValuesOfGoTest {
  private static final GobMapper BARE = GobMapper.builder().build();

  private static byte[] fromGo(String name) throws Exception {
    return GoPeer.run(new byte[0], "odd", name);
  }

  /** Returns how Go describes the value, once it has come back the same. */
  private static String echo(GobMapper mapper, byte[] sent) throws Exception {
    String echoed = GoPeer.text(mapper.write(mapper.read(sent, Object.class)), "describe");
    assertThat(echoed).isEqualTo(GoPeer.text(sent, "describe"));
    return echoed;
  }

  @Test
  void numbersInInterfacesKeepTheirWidthAndSign() throws Exception {
    assertThat(echo(BARE, fromGo("widths")))
        .contains("uint16(7)", "uint64(18446744073709551615)", "[uint32(3)]", "int32(3)");
  }

  @Test
  void suchNumbersStillReadAsPlainOnes() throws Exception {
    GobStruct odd = BARE.read(fromGo("widths"), GobStruct.class);
    assertThat(odd.get("Value")).isEqualTo(7L);
    assertThat(odd.value().get("Value")).isEqualTo(7L);
    assertThat(((List<?>) odd.get("Values")).subList(0, 4))
        .isEqualTo(List.of(1, 1L << 40, 8L, new BigInteger("18446744073709551615")));
    assertThat(odd.get("ByAny"))
        .isEqualTo(
            Map.of(
                1L, 4L, GobValue.of("uint16", 1L), 2L, GobValue.of("uint32", 1L), 3, 9L, "nine"));
  }

  @Test
  void aMapKeepsEveryNanKey() throws Exception {
    byte[] sent = fromGo("nans");
    assertThat(echo(BARE, sent)).contains("float64(NaN): a", "float64(NaN): b", "complex64((NaN");
    Map<?, ?> byFloat = (Map<?, ?>) BARE.read(sent, GobStruct.class).get("ByFloat");
    assertThat(List.<Object>copyOf(byFloat.values())).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(byFloat.get(Double.NaN)).isIn("a", "b");
  }

  @Test
  void aDeclaredMapThatWouldLoseANanKeyNamesTheWayRound() throws Exception {
    record Typed(Map<Double, String> byFloat) {}
    record Untyped(Object byFloat) {}
    byte[] sent = fromGo("nans");
    assertThatThrownBy(() -> BARE.read(sent, Typed.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("declare the map as Object");
    assertThat((Map<?, ?>) BARE.read(sent, Untyped.class).byFloat()).hasSize(3);
  }

  @Test
  void aHugeIntegerNamesTheLimitThatLetsItIn() throws Exception {
    byte[] sent = fromGo("big");
    assertThatThrownBy(() -> BARE.read(sent, Object.class))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("Limits.maxNumberDigits");
    GobMapper roomy = BARE.toBuilder().limits(Limits.defaults().withMaxNumberDigits(2_000)).build();
    assertThat(echo(roomy, sent)).contains(BigInteger.TWO.pow(4095).toString());
  }

  @Test
  void aStringThatIsNotUtf8NamesTheWayRound() throws Exception {
    @SuppressWarnings("ArrayRecordComponent")
    record Raw(byte[] text) {}
    byte[] sent = fromGo("text");
    assertThatThrownBy(() -> BARE.read(sent, Object.class))
        .hasMessageContainingAll("declare it as byte[]", "Text");
    assertThat(BARE.read(sent, Raw.class).text()).containsExactly('a', 0xff);
  }
}
