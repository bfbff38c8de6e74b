package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.PLAIN;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.binformat.internal.model.Tags;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A value converts where nothing is lost, and is an error everywhere else. */
class ConversionsTest {
  private static final UUID ID = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
  private static final Instant NOON = Instant.parse("2026-01-02T12:00:00.000000001Z");

  static Stream<Arguments> exact() {
    return Stream.of(
        arguments(127L, (byte) 127),
        arguments(-200, (short) -200),
        arguments((byte) -1, -1L),
        arguments('a', 97),
        arguments(1L << 53, 0x1p53),
        arguments(Long.MIN_VALUE, -0x1p63),
        arguments(1 << 24, 0x1p24f),
        arguments(0.5, 0.5f),
        arguments(0.1f, (double) 0.1f),
        arguments(-5, BigInteger.valueOf(-5)),
        arguments(BigInteger.TEN, 10),
        arguments(BigInteger.valueOf(-10), -10),
        arguments(7L, new BigDecimal("7")),
        arguments(0.1, new BigDecimal("0.1")),
        arguments(ID.toString(), ID),
        arguments(NOON.toString(), NOON),
        arguments("PT1S", Duration.ofSeconds(1)),
        arguments(NOON, NOON.atOffset(ZoneOffset.UTC)),
        arguments(new int[] {1, 2}, new long[] {1, 2}),
        arguments(List.of("a"), new String[] {"a"}),
        arguments(List.of(1, 255), hex("01ff")));
  }

  @ParameterizedTest
  @MethodSource("exact")
  void convertsWhereNothingIsLost(Object written, Object expected) {
    for (BothPaths mapper : List.of(DESCRIBED, BothPaths.COMPACT)) {
      assertThat(Picture.of(mapper.convert(written, expected.getClass())))
          .isEqualTo(Picture.of(expected));
    }
  }

  static Stream<Arguments> lossy() {
    return Stream.of(
        arguments(128, byte.class),
        arguments(1L << 31, int.class),
        arguments(-1, char.class),
        arguments((1L << 53) + 1, double.class),
        arguments((1 << 24) + 1, float.class),
        arguments(0.1, float.class),
        arguments(1e300, float.class),
        arguments(1.5, long.class),
        arguments(BigInteger.TWO.pow(63), long.class),
        arguments(BigInteger.TWO.pow(64).negate(), long.class),
        arguments("1", int.class),
        arguments("-1x", int.class),
        arguments(Double.NaN, BigDecimal.class),
        arguments(1, boolean.class),
        arguments(1, String.class),
        arguments("ab", char.class),
        arguments("1-1-1-1-1", UUID.class),
        arguments("2026-02-30", LocalDate.class),
        arguments(NOON, Date.class),
        arguments(ID, Instant.class),
        arguments(List.of(1, 1), Set.class),
        arguments(List.of(256), byte[].class),
        arguments(Arrays.asList(1, null), int[].class),
        arguments(null, int.class),
        arguments(new Complex(1, 2), double.class),
        arguments(1, Zoo.Colour.class));
  }

  @ParameterizedTest
  @MethodSource("lossy")
  void refusesToLoseAnything(Object written, Class<?> type) {
    for (BothPaths mapper : List.of(DESCRIBED, BothPaths.COMPACT)) {
      assertThatThrownBy(() -> mapper.convert(written, type))
          .isInstanceOf(BinException.Mismatch.class)
          .hasMessageContaining("(at $");
    }
  }

  @Test
  void refusesToWriteANumberThatDoesNotFitItsKind() {
    assertThatThrownBy(() -> PLAIN.write(-1L, new TypeRef<@BinKind(Kind.UINT32) Long>() {}))
        .hasMessageContaining("fits uint32");
    assertThatThrownBy(() -> PLAIN.write(128, new TypeRef<@BinKind(Kind.INT8) Integer>() {}))
        .hasMessageContaining("fits int8");
    assertThatThrownBy(() -> PLAIN.write(0.1, new TypeRef<@BinKind(Kind.FLOAT32) Double>() {}))
        .hasMessageContaining("float32");
    assertThatThrownBy(() -> PLAIN.write(Duration.ofDays(110_000)))
        .hasMessageContaining("292 years");
    assertThatThrownBy(() -> PLAIN.write(new byte[3], new TypeRef<byte @BinLength(4) []>() {}))
        .hasMessageContaining("@BinLength");
  }

  @Test
  void refusesAnUnsignedNumberThatASignedTypeCannotHold() {
    byte[] largest = hex("0b ffffffffffffffffff01");
    assertThatThrownBy(() -> DESCRIBED.read(largest, long.class))
        .hasMessageContaining("18446744073709551615");
    assertThat(DESCRIBED.read(largest, Object.class))
        .isEqualTo(new BigInteger("18446744073709551615"));
  }

  @Test
  void saysWhatThePlainFormCannotHold() {
    assertThatThrownBy(() -> PLAIN.write(BigInteger.valueOf(-1)))
        .hasMessageContaining("described form");
    assertThatThrownBy(() -> PLAIN.write(new String[] {"a", null}))
        .hasMessageContaining("described form")
        .hasMessageContaining("$[1]");
    assertThatThrownBy(() -> PLAIN.write(List.of(1))).hasMessageContaining("TypeRef");
    assertThatThrownBy(() -> PLAIN.write(new Zoo.Envelope<>(1, List.of())))
        .hasMessageContaining("TypeRef");
  }

  @Test
  void readsAClassFromAStringKeyedMap() {
    record Person(String firstName, int age, List<Person> friends) {}
    Map<String, Object> map =
        Map.of(
            "first_name",
            "Ada",
            "age",
            36L,
            "other",
            true,
            "friends",
            List.of(Map.of("firstName", "Bo")));
    assertThat(DESCRIBED.convert(map, Person.class))
        .isEqualTo(new Person("Ada", 36, List.of(new Person("Bo", 0, null))));
  }

  @Test
  void sendsTimesAndUuidsAsTextInAnObjectPosition() {
    assertThat(DESCRIBED.convert(List.of(NOON, ID, 'x'), Object.class))
        .isEqualTo(List.of(NOON.toString(), ID.toString(), "x"));
    assertThat(DESCRIBED.convert(List.of(NOON), new TypeRef<List<Instant>>() {}))
        .containsExactly(NOON);
  }

  @Test
  void sendsArraysOfThemAsTextToo() {
    assertThat(DESCRIBED.convert(Map.of("ids", new UUID[][] {{ID}}), Object.class))
        .isEqualTo(Map.of("ids", List.of(List.of(ID.toString()))));
  }

  @Test
  void readsGosZeroTimeAsNull() {
    assertThat(DESCRIBED.read(hex("41 00"), Instant.class)).isNull();
  }

  @Test
  void looksIntoAStructWithoutItsClass() {
    record Inner(int n) {}
    record Outer(@BinTag(3) List<Inner> inners, String firstName, String missing) {}
    Outer outer = new Outer(List.of(new Inner(5)), "Ada", null);
    BinStruct struct = DESCRIBED.convert(outer, BinStruct.class);
    assertThat(struct.get("first_name")).isEqualTo("Ada");
    assertThat(struct.get("missing")).isNull();
    assertThat(struct.sub(3, new TypeRef<List<Inner>>() {})).isEqualTo(outer.inners());
    assertThat(struct.sub(3, BinStruct[].class)[0].as(Inner.class)).isEqualTo(new Inner(5));
    assertThat(struct.sub(4, String.class)).isNull();
    assertThat(struct.toMap()).containsEntry(3, List.of(Map.of(Tags.ofName("n"), 5)));
    assertThat(struct).isEqualTo(DESCRIBED.convert(outer, Object.class));
    assertThatThrownBy(() -> struct.sub(3, String.class)).isInstanceOf(BinException.Mismatch.class);
  }
}
