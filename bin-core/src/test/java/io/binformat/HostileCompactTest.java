package io.binformat;

import static io.binformat.BothPaths.COMPACT;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compact messages made to hurt, in a heap of 512 MB and at the default limits. */
class HostileCompactTest {
  private static final String HUGE = "8080808004";
  private static final String LONG_TEXT = "e9" + varInt(100_000) + "78".repeat(100_000);
  private static final String LONG_SHAPE = "f3" + varInt(100_004) + LONG_TEXT;

  record Other(int z, int y) {}

  private static String varInt(long value) {
    return HexFormat.of().formatHex(VarInt.encode(value));
  }

  private static byte[] repeat(String start, String unit, int count, String end) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(hex(start));
    byte[] each = hex(unit);
    for (int i = 0; i < count; i++) {
      bytes.writeBytes(each);
    }
    bytes.writeBytes(hex(end));
    return bytes.toByteArray();
  }

  private static Arguments attack(String name, Supplier<byte[]> value, String cause) {
    return arguments(Named.of(name, value), cause);
  }

  static Stream<Arguments> values() {
    Stream<Arguments> counts =
        Stream.of("ef", "e8", "e9", "ea", "eb", "ee", "f3", "f6", "f7", "fdc801")
            .map(head -> attack("huge " + head, () -> hex(head + HUGE), "cut"));
    return Stream.concat(
        counts,
        Stream.of(
            attack("huge integers", () -> hex("f5" + HUGE + "08"), "cut"),
            attack("count past 2^63", () -> hex("ef ffffffffffffffffff01"), "under 2^31"),
            attack(
                "plausible nested lists",
                () -> Arrays.copyOf(repeat("", "ef" + varInt(1_000_000), 400, ""), 1_100_000),
                "counts so far"),
            attack("deep lists", () -> repeat("", "b1", 1_000_000, "00"), "maxDepth"),
            attack("deep open lists", () -> repeat("", "f0", 1_000_000, ""), "maxDepth"),
            attack("deep maps", () -> repeat("", "f100", 1_000_000, ""), "maxDepth"),
            attack("deep keys", () -> repeat("", "f1", 1_000_000, ""), "maxDepth"),
            attack("deep records", () -> repeat("f3024161", "a0", 1_000_000, "00"), "maxDepth"),
            attack("a chain of ec", () -> repeat("", "ec", 1_000_000, "40"), "spelled out"),
            attack("a chain of ed", () -> repeat("", "ed01", 1_000_000, "40"), "spelled out"),
            attack("a chain of e6", () -> repeat("", "e6", 1_000_000, "00"), "thousandths"),
            attack(
                "a million references",
                () -> repeat("f0ec" + LONG_TEXT, "80", 1_000_000, "f2"),
                "maxDecodedBytes"),
            attack("endless strings", () -> repeat("f0", "ec40", 5_000, "f2"), "at most 4096"),
            attack("endless shapes", () -> repeat("f0", "f300", 5_000, "f2"), "at most 4096"),
            attack("a vast shape", HostileCompactTest::vastShape, "maxDecodedBytes"),
            attack(
                "a vast integer",
                () -> repeat("e8" + varInt(8_000_000), "7f", 8_000_000, ""),
                "maxNumberDigits"),
            attack("a vast exponent", () -> hex("e7 cbffffff7f 01"), "maxNumberDigits")));
  }

  private static byte[] vastShape() {
    int count = 4_000_000;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(hex("f3" + varInt(4L * count)));
    for (int i = 0; i < count; i++) {
      bytes.writeBytes(new byte[] {0x43, (byte) i, (byte) (i >> 8), (byte) (i >> 16)});
    }
    return bytes.toByteArray();
  }

  private static byte[] behind(String start, byte[] value) {
    byte[] prefix = hex(start);
    byte[] bytes = Arrays.copyOf(prefix, prefix.length + value.length);
    System.arraycopy(value, 0, bytes, prefix.length, value.length);
    return bytes;
  }

  private static void assertRefused(byte[] bytes, Type type, String cause) {
    assertThatThrownBy(() -> COMPACT.onBoth(mapper -> mapper.read(bytes, type)))
        .isInstanceOf(BinException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @MethodSource("values")
  void refusesAValueWhetherItIsReadOrSkipped(Supplier<byte[]> attack, String cause) {
    byte[] value = attack.get();
    assertRefused(behind("61", value), Object.class, cause);
    assertRefused(behind("61 f1 417a 00 4161", value), Other.class, cause);
    assertRefused(behind("61 f1 4161", value), BinStruct.class, cause);
  }

  @Test
  void chargesEachUseOfALongName() {
    byte[] bytes = repeat("61 f0" + LONG_SHAPE + "00", "a000", 1_000_000, "f2");
    for (Class<?> type : List.of(Object.class, Map[].class, BinStruct[].class, Other[].class)) {
      assertRefused(bytes, type, "maxDecodedBytes");
    }
  }

  @Test
  void chargesWhatFewBytesBecome() {
    assertRefused(repeat("61 f0 f300", "a0", 30_000_000, "f2"), Object.class, "maxDecodedBytes");
    assertRefused(
        repeat("61 f0 f300", "a0", 30_000_000, "f2"),
        HostileBytesTest.Wide[].class,
        "maxDecodedBytes");
    assertRefused(repeat("61 f0", "b0", 30_000_000, "f2"), Object.class, "maxDecodedBytes");
    byte[] packed = repeat("61 f5" + varInt(30_000_000) + "11 c3ffffff00", "01", 29_999_999, "");
    for (Class<?> type : List.of(Object.class, BigDecimal[].class, double[].class, Set.class)) {
      assertRefused(packed, type, "maxDecodedBytes");
    }
  }

  @Test
  void boundsTheWorkOfCollidingKeys() {
    ByteArrayOutputStream keys = new ByteArrayOutputStream();
    keys.writeBytes(hex("61 f1"));
    for (int i = 0; i < 100_000; i++) {
      byte[] list = COMPACT.generated.write(List.of(i, -31 * i));
      keys.write(list, 1, list.length - 1);
      keys.write(0);
    }
    keys.write(0xf2);
    assertRefused(keys.toByteArray(), Object.class, "hash codes");
    byte[] elements = COMPACT.generated.write(IntStream.range(0, 100_000).toArray());
    assertRefused(elements, CopyOnWriteArraySet.class, "hash codes");
  }

  @Test
  void refusesEveryCutOfAMessage() {
    for (Class<?> type : Zoo.ALL) {
      byte[] bytes = COMPACT.write(new RandomValues(3, Form.COMPACT, Conventions.JAVA).next(type));
      for (int length = 1; length < bytes.length; length += 1 + length / 300) {
        assertRefused(Arrays.copyOf(bytes, length), type, "cut");
      }
    }
  }

  @Test
  void refusesToWriteACycle() {
    List<Object> list = new ArrayList<>();
    list.add(Map.of("again", list));
    assertThatThrownBy(() -> COMPACT.generated.write(list))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("cycle");
  }

  @Test
  void generatesNoMoreClassesHoweverManyShapesCome() {
    BinMapper mapper = COMPACT.generated.toBuilder().build();
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long before = 0;
    for (int i = 0; i < 20_000; i++) {
      before = i == 1_000 ? classes.getTotalLoadedClassCount() : before;
      String name = HexFormat.of().toHexDigits(i);
      assertThat(mapper.read(hex("61 f3 07 44" + name + "4179 01 02"), Other.class))
          .isEqualTo(new Other(0, 2));
    }
    assertThat(classes.getTotalLoadedClassCount() - before).isLessThan(50);
  }
}
