package io.binformat;

import static io.binformat.BothPaths.COMPACT;
import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Tags;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.json.JsonMapper;

/** What the compact form does beyond bringing values back, which {@link RoundTripTest} covers. */
class CompactTest {
  private static final int SEEDS = 40;

  private static Stream<DynamicTest> forRandomValues(BiConsumer<Object, Integer> check) {
    return Zoo.ALL.stream()
        .map(
            type ->
                dynamicTest(
                    type.getSimpleName(),
                    () -> {
                      for (int seed = 0; seed < SEEDS; seed++) {
                        check.accept(
                            new RandomValues(seed, Form.COMPACT, Conventions.JAVA).next(type),
                            seed);
                      }
                    }));
  }

  private static void assertSame(Object actual, Object expected) {
    assertThat(Picture.of(actual)).isEqualTo(Picture.of(expected));
  }

  @TestFactory
  Stream<DynamicTest> readsEveryLegalSpelling() {
    return forRandomValues(
        (value, seed) ->
            assertSame(
                COMPACT.read(Respeller.respell(COMPACT.write(value), seed), value.getClass()),
                value));
  }

  @TestFactory
  Stream<DynamicTest> readsAndIsReadByDescribedMappers() {
    return forRandomValues(
        (value, seed) -> {
          assertSame(DESCRIBED.read(COMPACT.write(value), value.getClass()), value);
          assertSame(COMPACT.read(DESCRIBED.write(value), value.getClass()), value);
        });
  }

  @TestFactory
  Stream<DynamicTest> skipsEveryValue() {
    record Before(Object unknown, Object again, int last) {}
    record After<T>(int last, T again) {}
    return forRandomValues(
        (value, seed) -> {
          byte[] bytes = COMPACT.write(new Before(value, value, seed));
          JavaType type = JavaType.of(After.class, List.of(JavaType.of(value.getClass())));
          assertSame(
              COMPACT.onBoth(mapper -> ((Mapper) mapper).read(bytes, 0, bytes.length, type)),
              new After<>(seed, value));
        });
  }

  @TestFactory
  Stream<DynamicTest> keepsEveryValueInABinStruct() {
    return forRandomValues(
        (value, seed) -> {
          BinStruct struct = COMPACT.convert(value, BinStruct.class);
          assertSame(struct.as(value.getClass()), value);
          assertSame(COMPACT.convert(struct, value.getClass()), value);
          assertThat(COMPACT.convert(struct, BinStruct.class))
              .isEqualTo(struct)
              .hasSameHashCodeAs(struct);
        });
  }

  @TestFactory
  Stream<DynamicTest> ordersMapsAndSetsAsTheDescribedFormDoes() {
    BothPaths compact = COMPACT.with(builder -> builder.canonical(true));
    BothPaths described = DESCRIBED.with(builder -> builder.canonical(true));
    return forRandomValues(
        (value, seed) ->
            assertSame(
                compact.convert(value, value.getClass()),
                described.convert(value, value.getClass())));
  }

  record Inner(int n, Instant at, UUID id, Zoo.Level level) {}

  record Outer(@BinTag(3) List<Inner> inners, String firstName, String missing) {}

  private static final Inner INNER = new Inner(5, Instant.EPOCH, new UUID(1, 2), Zoo.Level.HIGH);
  private static final Outer OUTER = new Outer(List.of(INNER), "Ada", null);

  @Test
  void looksIntoARecordWithoutItsClass() {
    BinStruct struct = COMPACT.convert(OUTER, BinStruct.class);
    assertThat(struct.get("firstName")).isEqualTo(struct.get("first_name")).isEqualTo("Ada");
    assertThat(struct.get("missing")).isNull();
    assertThat(struct.sub(3, Inner[].class)).containsExactly(INNER);
    assertThat(struct.sub(4, String.class)).isNull();
    assertThat(((BinStruct) ((List<?>) struct.get(3)).get(0)).get("level")).isEqualTo("HIGH");
    assertThat(struct.toMap()).containsEntry(Tags.ofName("firstName"), "Ada");
  }

  @Test
  void carriesABinStructFromEitherFormIntoTheOther() {
    assertThat(COMPACT.convert(DESCRIBED.convert(OUTER, BinStruct.class), Outer.class))
        .isEqualTo(OUTER);
    assertThat(DESCRIBED.convert(COMPACT.convert(OUTER, BinStruct.class), Outer.class))
        .isEqualTo(OUTER);
  }

  @Test
  void readsARecordAsAMapWithEachHeadAsItsOwnClass() {
    Map<String, Object> inner = new LinkedHashMap<>();
    inner.put("n", 5);
    inner.put("at", Instant.EPOCH);
    inner.put("id", new UUID(1, 2));
    inner.put("level", "HIGH");
    assertSame(COMPACT.convert(INNER, Object.class), inner);
    assertSame(COMPACT.convert(INNER, new TypeRef<Map<String, Object>>() {}), inner);
    assertSame(
        COMPACT.convert(List.of(1L, 1L << 31, BigInteger.TWO, 'x', 0.1f), Object.class),
        List.of(1, 1L << 31, 2, "x", 0.1f));
  }

  @Test
  void bringsABigIntegerBackWhereANumberIsDeclared() {
    record Balance(Number amount) {}
    COMPACT.assertRoundTrips(new Balance(BigInteger.valueOf(-5)));
    COMPACT.assertRoundTrips(new Balance(new BigDecimal("-5")));
  }

  @Test
  void takesAKeyAsItsText() {
    assertThat(COMPACT.convert(Map.of("7", true), new TypeRef<Map<Long, Boolean>>() {}))
        .isEqualTo(Map.of(7L, true));
    assertThat(COMPACT.convert(Map.of(7, true), new TypeRef<Map<String, Boolean>>() {}))
        .isEqualTo(Map.of("7", true));
    assertThatThrownBy(() -> COMPACT.convert(Map.of("07", 1), new TypeRef<Map<Long, Long>>() {}))
        .isInstanceOf(BinException.Mismatch.class);
    assertThatThrownBy(
            () -> COMPACT.convert(Map.of("7", 1, 7, 2), new TypeRef<Map<String, ?>>() {}))
        .hasMessageContaining("twice");
  }

  @Test
  void keepsTheDefaultOfAnAbsentFieldButNotOfANull() {
    // text: absent, number: null
    byte[] bytes = hex("61 f3 0c 4474657874 466e756d626572 e3 e0");
    RoundTripTest.Defaults read = COMPACT.read(bytes, RoundTripTest.Defaults.class);
    assertThat(read.text).isEqualTo("default");
    assertThat(read.number).isNull();
    record Arguments(Optional<String> text, short other) {}
    assertThat(COMPACT.read(bytes, Arguments.class))
        .isEqualTo(new Arguments(Optional.empty(), (short) 0));
  }

  @Test
  void keepsApartNamesThatDifferByAnUnderscore() {
    record Both(long userId, String user_id) {}
    record One(long userId) {}
    COMPACT.assertRoundTrips(new Both(7, "u-7"));
    assertThat(COMPACT.convert(new Both(7, "u-7"), One.class)).isEqualTo(new One(7));
  }

  @Test
  void refusesTwoValuesForOneProperty() {
    record One(long userId) {}
    record Two(long user_id, long UserID) {}
    assertThatThrownBy(() -> COMPACT.convert(new Two(1, 2), One.class))
        .hasMessageContainingAll("found two", "$.userId");
    assertThatThrownBy(() -> COMPACT.convert(Map.of("user_id", 1, "USERID", 2), One.class))
        .hasMessageContainingAll("found two", "$.userId");
  }

  @Test
  void neverShowsOrSetsAnIgnoredProperty() {
    record Open(String name, String secret) {}
    record Closed(String name, @BinIgnore String secret) {}
    assertThat(COMPACT.convert(new Closed("a", "b"), Object.class)).isEqualTo(Map.of("name", "a"));
    assertThat(COMPACT.convert(new Open("a", "b"), Closed.class)).isEqualTo(new Closed("a", null));
  }

  @Test
  void checksKindsAndLengths() {
    assertThatThrownBy(() -> COMPACT.write(128, new TypeRef<@BinKind(Kind.INT8) Integer>() {}))
        .hasMessageContaining("fits int8");
    assertThatThrownBy(() -> COMPACT.write(0.1, new TypeRef<@BinKind(Kind.FLOAT32) Double>() {}))
        .hasMessageContaining("float32");
    assertThatThrownBy(() -> COMPACT.write(new byte[3], new TypeRef<byte @BinLength(4) []>() {}))
        .hasMessageContaining("@BinLength");
    assertThatThrownBy(
            () -> COMPACT.convert(List.of(1), new TypeRef<@BinLength(2) List<Long>>() {}))
        .hasMessageContaining("@BinLength");
    assertThat(COMPACT.write(-1L, new TypeRef<@BinKind(Kind.UINT64) Long>() {}))
        .isEqualTo(hex("61 c7ffffffffffffffff"));
  }

  @Test
  void givesThePathAndTheOffsetOfAMismatch() {
    record Text(String n) {}
    record Texts(List<Object> inners) {}
    byte[] bytes = COMPACT.write(new Texts(List.of(Map.of(), new Text("five"))));
    BinException failure = (BinException) catchThrowable(() -> COMPACT.read(bytes, Outer.class));
    assertThat(failure).hasMessageStartingWith("Expected an integer for int but found a string");
    assertThat(failure.path()).isEqualTo("$.inners[1].n");
    assertThat(failure.offset()).isEqualTo(bytes.length - 5L);
  }

  @Test
  void remembersStringsOnlyWhileTheyRepeat() {
    record Row(String same, String unique) {}
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      rows.add(new Row(String.join(" ", "the same", "text"), "u" + (10_000 + i)));
    }
    assertThat(COMPACT.write(rows).length).isBetween(5_000 * 9, 5_000 * 9 + 600);
    COMPACT.assertRoundTrips(rows, new TypeRef<List<Row>>() {});
  }

  @Test
  void usesMapsAndLiteralsPastTheLastNumber() {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < 4_200; i++) {
      Map<String, Object> entries = Map.of("key" + i, i);
      values.add(COMPACT.generated.read(COMPACT.generated.write(entries), BinStruct.class));
      values.add(entries);
    }
    record Last(List<Object> values, Zoo.Drawing drawing, Outer outer) {}
    record Tail(Zoo.Drawing drawing, Outer outer) {}
    Zoo.Drawing drawing = new Zoo.Drawing(new Zoo.Circle(1), List.of(new Zoo.Nothing()));
    assertThat(COMPACT.convert(new Last(values, drawing, OUTER), Tail.class))
        .isEqualTo(new Tail(drawing, OUTER));
    assertThat(COMPACT.convert(values, new TypeRef<List<Object>>() {}).subList(8_398, 8_400))
        .isEqualTo(List.of(Map.of("key4199", 4199), Map.of("key4199", 4199)));
  }

  @Test
  void writesTheSameBytesWhateverCameBefore() {
    BinMapper used = COMPACT.generated.toBuilder().build();
    for (Class<?> type : Zoo.ALL) {
      Object value = new RandomValues(1, Form.COMPACT, Conventions.JAVA).next(type);
      List<Object> many = Collections.nCopies(50, value);
      assertThatThrownBy(() -> used.write(List.of(many, new Object())))
          .isInstanceOf(BinException.Unmappable.class);
      assertThat(used.write(many)).isEqualTo(used.toBuilder().build().write(many));
    }
  }

  static final class BitsCodec implements BinCodec<BitSet> {
    @Override
    public Class<BitSet> type() {
      return BitSet.class;
    }

    @Override
    public int kind() {
      return 200;
    }

    @Override
    public void write(Sink sink, BitSet bits) {
      sink.writeVarInt(bits.toLongArray()[0]);
    }

    @Override
    public BitSet read(Source source) {
      return BitSet.valueOf(new long[] {source.readVarInt()});
    }
  }

  @Test
  void carriesARegisteredKindPastAReaderWithoutItsCodec() {
    record Flags(BitSet bits, int last) {}
    record Last(int last) {}
    BothPaths custom = COMPACT.with(builder -> builder.codec(new BitsCodec()));
    BitSet bits = BitSet.valueOf(new long[] {5});
    assertThat(custom.write(bits)).isEqualTo(hex("61 fd c801 01 05"));
    assertThat(custom.convert(bits, Object.class)).isEqualTo(bits);
    byte[] bytes = custom.write(new Flags(bits, 7));
    assertThat(COMPACT.read(bytes, Last.class)).isEqualTo(new Last(7));
    assertThat(custom.read(COMPACT.write(COMPACT.read(bytes, BinStruct.class)), Flags.class))
        .isEqualTo(new Flags(bits, 7));
  }

  @Test
  void bringsBackARealJsonDocument() {
    Path file = Path.of("../../shared/data/citm_catalog.json");
    assumeTrue(Files.exists(file), "citm_catalog.json is not beside the project");
    Object document = JsonMapper.shared().readValue(file, Object.class);
    assertSame(COMPACT.convert(document, Object.class), document);
  }
}
