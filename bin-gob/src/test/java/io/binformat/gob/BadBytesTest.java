package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static io.binformat.gob.Wire.BOOL;
import static io.binformat.gob.Wire.INT;
import static io.binformat.gob.Wire.INTERFACE;
import static io.binformat.gob.Wire.STRING;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A table of bad bytes, and the message for each. */
class BadBytesTest {
  private static Wire of(int... bytes) {
    return new Wire().raw(bytes);
  }

  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of("the stream has ended", of()),
        Arguments.of("the stream has ended", of().slice(65, INT)),
        Arguments.of("at least 1 more bytes", of(0, 0)),
        Arguments.of("at least 5 more bytes", of(5, 4, 0)),
        Arguments.of("at most 8 bytes", of().single(INT, of(-9, 1, 1, 1, 1, 1, 1, 1, 1, 1))),
        Arguments.of("at most 8 bytes", of(-128)),
        Arguments.of("18446744073709551615 more bytes", of().single(STRING, of().uint(-1))),
        Arguments.of("0 or 1", of().single(BOOL, of(2))),
        Arguments.of("UTF-8", of().single(STRING, of(1, 0xff))),
        Arguments.of("a zero before int", of(3, 4, 1, 2)),
        Arguments.of("the end of a message", of().single(INT, of(2, 2))),
        Arguments.of("with a decoder", of().single(INT, of(2)).single(INT, of(2))),
        Arguments.of("found type 65", of().value(65, of(0))),
        Arguments.of("found type 16", of().value(16, of(0))),
        Arguments.of("found type 0", of(2, 0, 0)),
        Arguments.of(
            "found type 4294967361",
            of().slice(65, INT).counted(of().integer((1L << 32) + 65).raw(0, 0))),
        Arguments.of("found type 66", of().slice(65, 66).single(65, of(0))),
        Arguments.of("taken or reserved", of().slice(65, INT).slice(65, STRING)),
        Arguments.of("taken or reserved", of().slice(INT, INT)),
        Arguments.of("taken or reserved", of().counted(of().integer(Long.MIN_VALUE))),
        Arguments.of("an empty one", of().counted(of().integer(-65).raw(0))),
        Arguments.of("found several", of().counted(of().integer(-65).raw(5, 0, 1, 0, 0))),
        Arguments.of("found -1", of().array(65, INT, -1)),
        Arguments.of("a name of its own", of().struct(65, "X", INT, "X", INT)),
        Arguments.of("a name of its own", of().struct(65, "", INT)),
        Arguments.of("past the last", of().struct(65, "X", INT).value(65, of(2, 2, 0))),
        Arguments.of("past the last", of().struct(65, "X", INT).value(65, of().uint(-1).raw(2, 0))),
        Arguments.of("at least 1 more bytes", of().struct(65, "X", INT).value(65, of(1, 2))),
        Arguments.of("an array of 2 but found 1", of().array(65, INT, 2).single(65, of(1, 2))),
        Arguments.of("distinct map keys", of().map(65, INT, INT).single(65, of(2, 2, 2, 2, 4))),
        Arguments.of(
            "a concrete type",
            of().single(INTERFACE, of().string("x").integer(INTERFACE).raw(2, 0, 0))),
        Arguments.of("a registered name", of().single(INTERFACE, of().string("x".repeat(1025)))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void saysWhatIsWrong(String message, Wire wire) {
    assertThatThrownBy(() -> GOB.read(wire.toBytes(), Object.class))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining(message);
  }

  @Test
  void givesThePathAndTheOffset() {
    record Line(int quantity) {}
    record Order(List<Line> lines) {}
    byte[] bytes =
        of().struct(64, "Lines", 65)
            .slice(65, 66)
            .struct(66, "Quantity", INT)
            .value(64, of(1, 2, 0, 1).integer(1L << 32).raw(0, 0))
            .toBytes();
    assertThatThrownBy(() -> GOB.read(bytes, Order.class))
        .hasMessage(
            "Expected a number that fits Integer but found 4294967296 (at $.lines[1].quantity, byte "
                + (bytes.length - 2)
                + ")");
  }

  @Test
  void keepsControlCharactersOfNamesOutOfMessages() {
    byte[] bytes = of().struct(65, "X", INT, "\033[2J", STRING).value(65, of(2, 9)).toBytes();
    for (Class<?> type : List.of(Object.class, Peers.Point.class, Map.class)) {
      assertThatThrownBy(() -> GOB.read(bytes, type))
          .hasMessageContaining("[2J")
          .hasMessageNotContaining("\033");
    }
  }
}
