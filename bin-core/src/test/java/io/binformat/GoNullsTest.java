package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Go reads a null as its zero, and in the plain form writes that back as {@code tag 00}. */
class GoNullsTest {
  record Texts(
      Zoo.Colour colour,
      LocalDate day,
      LocalTime time,
      BigDecimal price,
      Optional<LocalDate> until,
      String name,
      URI link) {}

  private static BinMapper plain(boolean generated) {
    return BinMapper.builder().form(Form.PLAIN).generateCodecs(generated).build();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsAnEmptyStringAsNullWhereNoValueHasThatText(boolean generated) {
    byte[] zeros = HexFormat.of().parseHex("0100020003000400050006000700");
    assertThat(plain(generated).read(zeros, Texts.class))
        .isEqualTo(new Texts(null, null, null, null, Optional.empty(), "", URI.create("")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void refusesAZeroThatMayBeTheTagOfANewConstant(boolean generated) {
    enum Size {
      @BinTag(1)
      SMALL
    }
    record Sized(Size size) {}
    assertThatThrownBy(() -> plain(generated).read(new byte[] {1, 0}, Sized.class))
        .hasMessageContaining("the tag 0");
  }
}
