package io.binformat;

import static io.binformat.SchemaTextTest.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.schema.Comparison;
import io.binformat.internal.schema.Schema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the verdict on every pair of types against what the real writers and readers do. */
class SchemaVerdictsTest {
  private static final Map<Form, BinMapper> MAPPERS =
      Map.of(
          Form.DESCRIBED, BinMapper.builder().build(),
          Form.COMPACT, BinMapper.builder().form(Form.COMPACT).build());

  /** A type, and values at its edges. */
  private record Sample<T>(TypeRef<T> type, List<T> values) {}

  private static final List<Sample<?>> SAMPLES =
      List.of(
          new Sample<>(new TypeRef<Boolean>() {}, List.of(true)),
          new Sample<>(new TypeRef<Byte>() {}, List.of(Byte.MIN_VALUE, Byte.MAX_VALUE)),
          new Sample<>(new TypeRef<Short>() {}, List.of(Short.MIN_VALUE, Short.MAX_VALUE)),
          new Sample<>(new TypeRef<Integer>() {}, List.of(Integer.MIN_VALUE, Integer.MAX_VALUE)),
          new Sample<>(new TypeRef<Long>() {}, List.of(Long.MIN_VALUE, Long.MAX_VALUE)),
          new Sample<>(new TypeRef<@BinKind(Kind.INT) Long>() {}, List.of(Long.MIN_VALUE)),
          new Sample<>(new TypeRef<@BinKind(Kind.UINT8) Byte>() {}, List.of((byte) -1)),
          new Sample<>(new TypeRef<@BinKind(Kind.UINT32) Integer>() {}, List.of(-1)),
          new Sample<>(new TypeRef<@BinKind(Kind.UINT64) Long>() {}, List.of(-1L)),
          new Sample<>(new TypeRef<BigInteger>() {}, List.of(BigInteger.TEN.pow(30).negate())),
          new Sample<>(new TypeRef<Float>() {}, List.of(0.1f, Float.NaN)),
          new Sample<>(new TypeRef<Double>() {}, List.of(0.1, 1e300)),
          new Sample<>(
              new TypeRef<@BinKind(Kind.COMPLEX64) Complex>() {}, List.of(new Complex(1, 2))),
          new Sample<>(new TypeRef<Complex>() {}, List.of(new Complex(0.1, 2))),
          new Sample<>(new TypeRef<BigDecimal>() {}, List.of(new BigDecimal("1.50"))),
          new Sample<>(new TypeRef<Character>() {}, List.of('7')),
          new Sample<>(new TypeRef<String>() {}, List.of("text")),
          new Sample<>(new TypeRef<LocalDate>() {}, List.of(LocalDate.EPOCH)),
          new Sample<>(new TypeRef<Zoo.Colour>() {}, List.of(Zoo.Colour.RED)),
          new Sample<>(new TypeRef<Zoo.Level>() {}, List.of(Zoo.Level.BELOW)),
          new Sample<>(new TypeRef<Date>() {}, List.of(Date.from(Instant.ofEpochMilli(1)))),
          new Sample<>(new TypeRef<Instant>() {}, List.of(Instant.ofEpochSecond(1, 1))),
          new Sample<>(
              new TypeRef<OffsetDateTime>() {},
              List.of(OffsetDateTime.parse("2020-01-01T00:00+05:30"))),
          new Sample<>(new TypeRef<UUID>() {}, List.of(new UUID(1, 2))),
          new Sample<>(new TypeRef<Duration>() {}, List.of(Duration.ofDays(1))),
          new Sample<>(new TypeRef<byte[]>() {}, List.of(new byte[] {-1, -1})),
          new Sample<>(new TypeRef<List<Integer>>() {}, List.of(List.of(-1, -1, 7))),
          new Sample<>(new TypeRef<@BinLength(2) List<Integer>>() {}, List.of(List.of(1, 1))),
          new Sample<>(new TypeRef<Set<Integer>>() {}, List.of(Set.of(-1))),
          new Sample<>(new TypeRef<long[]>() {}, List.of(new long[] {Long.MIN_VALUE})),
          new Sample<>(new TypeRef<Map<Integer, Float>>() {}, List.of(Map.of(1, 0.1f))),
          new Sample<>(new TypeRef<Map<Long, Double>>() {}, List.of(Map.of(1L << 40, 0.1))));

  @ParameterizedTest
  @CsvSource({
    "DESCRIBED, DESCRIBED, decimal string, Level int64",
    "DESCRIBED, COMPACT, decimal string, Level int64",
    "COMPACT, DESCRIBED, time string, Level string",
    "COMPACT, COMPACT, uuid string, Level string"
  })
  void everyOldValueSurvivesARoundThroughACompatibleType(
      Form oldForm, Form newForm, String ownWidening, String ownEnumWidening) {
    BinMapper oldMapper = MAPPERS.get(oldForm);
    BinMapper newMapper = MAPPERS.get(newForm);
    List<String> widenings = new ArrayList<>();
    for (Sample<?> before : SAMPLES) {
      Schema was = schema(oldMapper, before);
      for (Sample<?> after : SAMPLES) {
        Schema is = schema(newMapper, after);
        if (Comparison.of(was, is).breaking().isEmpty()) {
          assertSurvives(oldMapper, before, newMapper, after.type());
          widenings.add(was.root().shape() + " " + is.root().shape());
        }
      }
    }
    assertThat(widenings)
        .contains(
            ownWidening,
            ownEnumWidening,
            "int32 int64",
            "uint32 int64",
            "int64 int",
            "int64 bigint",
            "float32 float64",
            "Colour string",
            "time time-offset",
            "set[int32] []int64",
            "map[int32]float32 map[int64]float64");
  }

  private static Schema schema(BinMapper mapper, Sample<?> sample) {
    return parse(BinSchema.of(mapper, sample.type()).toString());
  }

  private static <A, B> void assertSurvives(
      BinMapper oldMapper, Sample<A> before, BinMapper newMapper, TypeRef<B> after) {
    for (A value : before.values()) {
      B asNew = newMapper.read(oldMapper.write(value, before.type()), after);
      assertThat(oldMapper.read(newMapper.write(asNew, after), before.type())).isEqualTo(value);
    }
  }
}
