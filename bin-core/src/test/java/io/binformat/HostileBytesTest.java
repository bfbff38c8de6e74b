package io.binformat;

import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.binformat.internal.model.Tags;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Messages made to hurt. The build runs these in a heap of 512 MB, at the default limits. */
class HostileBytesTest {
  private static final String HUGE = "8080808004";

  record Other(@BinTag(9) int z) {}

  record Link(Link next) {}

  record Empty() {}

  @SuppressWarnings("UnusedVariable")
  record Wide(
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l,
      long m,
      long n,
      long o,
      long p,
      long q,
      long r,
      long s,
      long t,
      long u,
      long v,
      long w,
      long x,
      long y,
      long z) {}

  private static byte[] repeat(String head, String unit, int count, String tail) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(hex(head));
    byte[] each = hex(unit);
    for (int i = 0; i < count; i++) {
      bytes.writeBytes(each);
    }
    bytes.writeBytes(hex(tail));
    return bytes.toByteArray();
  }

  private static String varInt(long value) {
    return HexFormat.of().formatHex(VarInt.encode(value));
  }

  private static Arguments attack(String name, Supplier<byte[]> bytes, String cause) {
    return arguments(Named.of(name, bytes), cause);
  }

  static Stream<Arguments> described() {
    return Stream.of(
        attack("huge slice", () -> hex("17010006" + HUGE), "cut"),
        attack("huge bytes", () -> hex("17010008" + HUGE), "cut"),
        attack("huge array", () -> hex("110100" + HUGE + "06"), "cut"),
        attack("huge map", () -> hex("151814" + HUGE), "cut"),
        attack("huge string", () -> hex("18" + HUGE), "cut"),
        attack("huge struct", () -> hex("19" + HUGE), "cut"),
        attack("huge marshalled", () -> hex("41" + HUGE), "cut"),
        attack("count past 2^63", () -> hex("17010006 ffffffffffffffffff01"), "under 2^31"),
        attack(
            "plausible nested slices",
            () -> Arrays.copyOf(repeat("", "17010014" + varInt(1_000_000), 400, ""), 1_100_000),
            "counts so far"),
        attack(
            "plausible nested maps",
            () -> Arrays.copyOf(repeat("", "151414" + varInt(1_000_000), 400, ""), 1_100_000),
            "counts so far"),
        attack(
            "plausible nested structs",
            () -> Arrays.copyOf(repeat("", "19" + varInt(1_000_000) + "01", 400, ""), 1_100_000),
            "counts so far"),
        attack(
            "elements without bytes",
            () -> hex("17010014 01 110200" + HUGE + "00 06"),
            "take no bytes"),
        attack("nested elements without bytes", () -> hex("110400 7f7f7f00 06"), "take no bytes"),
        attack(
            "deep fixed arrays",
            () ->
                repeat(
                    "17" + varInt(400) + "ff 00" + "01".repeat(399) + "01" + varInt(1_000_000),
                    "ff",
                    1_000_000,
                    ""),
            "max-decoded-bytes"),
        attack("deep slices", () -> repeat("", "1701001401", 100_000, "0000"), "max-depth"),
        attack("deep structs", () -> repeat("", "190101", 100_000, "0000"), "max-depth"),
        attack("deep maps", () -> repeat("", "1501140100", 100_000, "0000"), "max-depth"),
        attack("deep map type", () -> repeat("", "15", 100_000, ""), "max-depth"),
        attack("deep slice type", () -> hex("17" + HUGE + "00 06 00"), "max-depth"),
        attack("endless any", () -> repeat("", "14", 5_000_000, ""), "cut"),
        attack("endless varint", () -> repeat("06", "80", 1_000_000, ""), "64 bits"),
        attack(
            "huge integer",
            () -> repeat("43" + varInt(1_000_000), "ff", 1_000_000, ""),
            "max-number-digits"),
        attack(
            "thirty million empty lists",
            () -> repeat("17020006" + varInt(30_000_000), "00", 30_000_000, ""),
            "max-decoded-bytes"));
  }

  @ParameterizedTest
  @MethodSource("described")
  void refusesWhenReadingAndWhenSkipping(Supplier<byte[]> attack, String cause) {
    byte[] bytes = attack.get();
    assertRefused(BothPaths.GO, bytes, Object.class, cause);
    byte[] inField = ByteBuffer.allocate(3 + bytes.length).put(hex("190101")).put(bytes).array();
    assertRefused(BothPaths.GO, inField, Other.class, cause);
  }

  private static void assertRefused(BothPaths mappers, byte[] bytes, Class<?> type, String cause) {
    for (BinMapper mapper : List.of(mappers.generated, mappers.reflective)) {
      assertThatThrownBy(() -> mapper.read(bytes, type))
          .isInstanceOf(BinException.class)
          .hasMessageContaining(cause);
      assertThatThrownBy(() -> mapper.decoder(new ByteArrayInputStream(bytes)).read(type))
          .isInstanceOf(BinException.class)
          .hasMessageContaining(cause);
      if (bytes.length <= 100) {
        assertThat(
                Allocation.during(
                    () ->
                        assertThatThrownBy(() -> mapper.read(bytes, type))
                            .isInstanceOf(BinException.class)))
            .isLessThan(1_000_000);
      }
    }
  }

  @Test
  void refusesTypedAttacks() {
    assertRefused(BothPaths.PLAIN, hex(HUGE), long[].class, "cut");
    assertRefused(BothPaths.PLAIN, hex(HUGE), Empty[].class, "take no bytes");
    assertRefused(BothPaths.PLAIN, repeat("7f", "ff1f", 127, ""), Empty[][].class, "take no bytes");
    assertRefused(BothPaths.PLAIN, repeat("", "01", 100_000, "8000"), Link.class, "max-depth");
    assertRefused(BothPaths.GO, repeat("", "190101", 100_000, "0000"), Link.class, "max-depth");
    assertRefused(
        BothPaths.GO,
        repeat("17010014" + varInt(5_000_000), "1900", 5_000_000, ""),
        Wide[].class,
        "max-decoded-bytes");
  }

  @Test
  void refusesHugeNumbersAndExponents() {
    for (String number :
        List.of("9".repeat(1_000_000), "9".repeat(1_001), "1e999999999", "1e-999999999")) {
      assertRefused(
          BothPaths.GO, Bin.marshalDescribed(number), BigDecimal.class, "max-number-digits");
    }
    assertRefused(
        BothPaths.GO,
        Bin.marshalDescribed("-" + "9".repeat(1_000_000)),
        BigInteger.class,
        "max-number-digits");
    BothPaths.GO.assertRoundTrips(new BigInteger("9".repeat(1_000)));
    BothPaths.GO.assertRoundTrips(new BigDecimal("-0." + "9".repeat(1_000)));
  }

  @Test
  void refusesALanguageTagThatWouldFillTheHeap() {
    assertRefused(
        BothPaths.GO,
        Bin.marshalDescribed("en" + "-abcde".repeat(1_000_000)),
        Locale.class,
        "at most 255");
  }

  @Test
  void refusesAMessageOverTheSizeLimit() {
    assertRefused(
        BothPaths.GO,
        repeat("18" + varInt(32 << 20), "61", 32 << 20, ""),
        String.class,
        "max-message-bytes");
  }

  /** Equal hash codes, and it counts how often it is compared. */
  record Key(int n) {
    static final AtomicLong COMPARISONS = new AtomicLong();

    @Override
    public boolean equals(Object other) {
      COMPARISONS.incrementAndGet();
      return other instanceof Key that && n == that.n;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @Test
  void stopsComparingKeysWithEqualHashCodes() {
    byte[] bytes = Bin.marshalDescribed(IntStream.range(0, 50_000).mapToObj(Key::new).toList());
    assertThatThrownBy(() -> Bin.unmarshalAs(bytes, new TypeRef<Set<Key>>() {}))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("equal hash codes");
    // All pairs would be 1,250 million.
    assertThat(Key.COMPARISONS.get()).isLessThan(25_000_000);
  }

  @Test
  void refusesUntypedKeysWithEqualHashCodes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(hex("15 17010005 01" + varInt(50_000)));
    for (int i = 0; i < 50_000; i++) {
      bytes.writeBytes(hex("02" + varInt(i) + varInt(31L * (50_000 - i)) + "ff"));
    }
    assertThatThrownBy(() -> Bin.unmarshalAs(bytes.toByteArray(), Object.class))
        .hasMessageContaining("equal hash codes");
  }

  @Test
  void stopsHashingOneLargeKeyAtEveryLevel() {
    String list = "17010001" + varInt(2_000_000);
    byte[] bytes = repeat("15140101".repeat(490) + list, "ff", 2_000_000 + 490, "");
    assertThatThrownBy(() -> Bin.unmarshalAs(bytes, Object.class))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("keys are so large");
  }

  /** A map with all but one of seven keys from the level below, whose hash codes are all equal. */
  private static String collidingMap(int level, int without) {
    if (level == 0) {
      return "06" + varInt((long) without << 32 | without);
    }
    return IntStream.range(0, 7)
        .filter(i -> i != without)
        .mapToObj(i -> collidingMap(level - 1, i) + "00")
        .collect(Collectors.joining("", "15140106", ""));
  }

  @Test
  void stopsComparingSmallTablesOfKeysInsideKeys() {
    assertThat(Bin.unmarshalAs(hex(collidingMap(2, 0)), new TypeRef<Map<Object, Boolean>>() {}))
        .hasSize(6);
    byte[] bytes = hex(collidingMap(7, 0));
    assertThatThrownBy(() -> Bin.unmarshalAs(bytes, Object.class))
        .hasMessageContaining("equal hash codes");
  }

  @Test
  void readsStringsWithEqualHashCodesSinceTheyHaveAnOrder() {
    Set<String> keys =
        IntStream.range(0, 50_000)
            .mapToObj(
                i -> Integer.toBinaryString(i + 0x10000).replace("0", "Aa").replace("1", "BB"))
            .collect(Collectors.toSet());
    assertThat(keys.stream().map(String::hashCode).distinct()).hasSize(1);
    assertThat(
            Bin.unmarshalAs(Bin.marshalDescribed(keys), new TypeRef<Set<String>>() {}).equals(keys))
        .isTrue();
  }

  @Test
  void refusesToWriteACycle() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThatThrownBy(() -> BothPaths.GO.write(cycle))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContainingAll("cycle", "max-depth");
  }

  @Test
  void allowsExactlyTheDepthOfTheLimit() {
    BothPaths mapper = BothPaths.GO.withLimits(limits -> limits.withMaxDepth(3));
    Link three = new Link(new Link(new Link(null)));
    mapper.assertRoundTrips(three);
    assertThatThrownBy(() -> mapper.write(new Link(three)))
        .hasMessageContaining("4 deep, over the limit of 3");
    assertRefused(
        mapper, BothPaths.GO.write(new Link(three)), Link.class, "4 deep, over the limit of 3");
  }

  @Test
  void reportsALimitWhenTheDepthIsSetBeyondTheStack() {
    BothPaths mapper = BothPaths.GO.withLimits(limits -> limits.withMaxDepth(Integer.MAX_VALUE));
    assertRefused(mapper, repeat("", "190101", 1_000_000, "0000"), Link.class, "max-depth");
  }

  @Test
  void refusesMillionsOfEmptyContainersThatEachStartLarge() {
    record Nested(List<ArrayDeque<String>> deques, List<WeakHashMap<String, String>> maps) {}
    int count = 2_500_000;
    for (String field :
        List.of(
            varInt(Tags.ofName("deques")) + "17020018",
            varInt(Tags.ofName("maps")) + "170100151818")) {
      byte[] bytes = repeat("1901" + field + varInt(count), "00", count, "");
      assertThatThrownBy(() -> Bin.unmarshalAs(bytes, Nested.class))
          .isInstanceOf(BinException.LimitExceeded.class)
          .hasMessageContaining("max-decoded-bytes");
    }
  }

  @Test
  void namesAVastTypeWithoutSpellingAllOfIt() {
    String tree = "10";
    for (int depth = 0; depth < 20; depth++) {
      tree = "15" + tree + tree;
    }
    byte[] bytes = repeat("", "1501", 450, tree);
    Runnable read =
        () ->
            assertThatThrownBy(() -> Bin.unmarshalAs(bytes, String.class))
                .hasMessageContaining("but found " + "map[bool]".repeat(8) + "map[bool... (at");
    assertThat(Allocation.during(read)).isLessThan(32L * bytes.length);
  }
}
