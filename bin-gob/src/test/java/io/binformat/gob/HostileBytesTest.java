package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static io.binformat.gob.Wire.BYTES;
import static io.binformat.gob.Wire.INT;
import static io.binformat.gob.Wire.INTERFACE;
import static io.binformat.gob.Wire.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.binformat.BinException;
import io.binformat.BinLength;
import io.binformat.TypeRef;
import io.binformat.gob.Peers.Nest;
import io.binformat.gob.Peers.Node;
import io.binformat.gob.Peers.Point;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Streams made to cost much, at the default limits and in a heap of 512 MB. Each is read typed and
 * untyped, from an array and from a stream, and as a field that is skipped.
 */
@SuppressWarnings("ArrayRecordComponent")
class HostileBytesTest {
  private static final Class<BinException.Malformed> MALFORMED = BinException.Malformed.class;
  private static final Class<BinException.LimitExceeded> LIMIT = BinException.LimitExceeded.class;
  private static final int MANY = 30_000_000;
  private static final int DEEP = 100_000;

  /**
   * Processor time, which a busy machine does not stretch. It guards against a quadratic case,
   * which would take minutes.
   */
  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  record Kept(int kept) {}

  record Wide(int x, @BinLength(1000) long[] a, @BinLength(1000) long[] b, Map<String, String> c) {}

  private static Wire of(int... bytes) {
    return new Wire().raw(bytes);
  }

  @Test
  void hugeCountsWithNothingBehindThem() {
    for (long count : new long[] {1 << 30, Integer.MAX_VALUE, 1L << 32, Long.MAX_VALUE, -1}) {
      Wire value = of().uint(count);
      assertEnds(of(), STRING, value, new TypeRef<String>() {}, MALFORMED, MALFORMED);
      assertEnds(of(), BYTES, value, new TypeRef<byte[]>() {}, MALFORMED, MALFORMED);
      assertEnds(of().slice(65, INT), 65, value, new TypeRef<long[]>() {}, MALFORMED, MALFORMED);
      assertEnds(
          of().array(65, INT, count),
          65,
          value,
          new TypeRef<List<Long>>() {},
          MALFORMED,
          MALFORMED);
      assertEnds(
          of().map(65, INT, INT),
          65,
          value,
          new TypeRef<Map<Long, Long>>() {},
          MALFORMED,
          MALFORMED);
      assertEnds(
          of().gobEncoder(65), 65, value, new TypeRef<BigInteger>() {}, MALFORMED, MALFORMED);
      assertEnds(
          of().struct(65).slice(66, 65),
          66,
          value,
          new TypeRef<List<Peers.Nothing>>() {},
          MALFORMED,
          MALFORMED);
      assertEnds(of(), INTERFACE, value, new TypeRef<Peers.Shape>() {}, MALFORMED, MALFORMED);
      assertEnds(
          of().counted(of().integer(-65).raw(3, 2).uint(count)),
          65,
          of(0),
          new TypeRef<Point>() {},
          MALFORMED,
          MALFORMED);
      assertOutcome(of().uint(count).toBytes(), new TypeRef<Object>() {}, BinException.class);
    }
  }

  @Test
  void nestedCountsThatEachLookPlausible() {
    Wire value = of().repeat(400, of().uint(1_000_000)).repeat(1_000_000, of(0));
    assertEnds(of().slice(65, 65), 65, value, new TypeRef<Nest>() {}, LIMIT, MALFORMED);
    Wire small = of().repeat(40, of(40)).repeat(40, of(0));
    assertEnds(of().slice(65, 65), 65, small, new TypeRef<Nest>() {}, MALFORMED, MALFORMED);
    assertEnds(
        of().map(65, 65, 65),
        65,
        small,
        new TypeRef<Map<Object, Object>>() {},
        MALFORMED,
        MALFORMED);
  }

  @Test
  void millionsOfValuesOfOneByte() {
    Wire zeros = of().uint(MANY).repeat(MANY, of(0));
    assertEnds(of().slice(65, 65), 65, zeros, new TypeRef<Nest>() {}, LIMIT, null);
    assertEnds(of().slice(65, INTERFACE), 65, zeros, new TypeRef<List<Object>>() {}, LIMIT, null);
    Wire fewer = of().uint(5_000_000).repeat(5_000_000, of(0));
    assertEnds(
        of().map(65, INT, INT).slice(66, 65),
        66,
        fewer,
        new TypeRef<List<Map<Long, Long>>>() {},
        LIMIT,
        null);
    assertEnds(of().slice(65, STRING), 65, fewer, new TypeRef<List<String>>() {}, LIMIT, null);
  }

  @Test
  void millionsOfInterfaceValues() {
    int count = 5_000_000;
    Wire value = of().uint(count).repeat(count, of().string("x").integer(INT).raw(2, 0, 2));
    assertOutcome(
        of().slice(65, INTERFACE).single(65, value).toBytes(), new TypeRef<Object>() {}, LIMIT);
    Wire fewer = of().uint(count / 2).repeat(count / 2, of().string("x").integer(INT).raw(2, 0, 2));
    assertOutcome(
        of().slice(65, INTERFACE).single(65, fewer).toBytes(), new TypeRef<long[]>() {}, null);
  }

  @Test
  void tinyStructsThatDecodeIntoWideObjects() {
    Wire types = of().struct(65, "X", INT).slice(66, 65);
    Wire value = of().uint(4_000_000).repeat(4_000_000, of(0));
    assertEnds(types, 66, value, new TypeRef<List<Wide>>() {}, LIMIT, null);
    Wire wide = of().struct(65, fields(20_000, INT)).slice(66, 65);
    assertEnds(wide, 66, value, new TypeRef<List<Map<String, Object>>>() {}, LIMIT, null);
  }

  @Test
  void deepValues() {
    assertEnds(
        of().slice(65, 65),
        65,
        of().repeat(DEEP, of(1)).raw(0),
        new TypeRef<Nest>() {},
        LIMIT,
        LIMIT);
    assertEnds(
        of().struct(65, "Next", 65),
        -65,
        of().repeat(DEEP, of(1)).repeat(DEEP + 1, of(0)),
        new TypeRef<Node>() {},
        LIMIT,
        LIMIT);
    assertEnds(
        of().map(65, INT, 65),
        65,
        of().repeat(DEEP, of(1, 0)).raw(0),
        new TypeRef<Map<Long, Object>>() {},
        LIMIT,
        LIMIT);
    Wire level = of().string("x").integer(65).raw(0, 0, 1);
    assertEnds(
        of().slice(65, INTERFACE),
        INTERFACE,
        of().repeat(DEEP, level).raw(0),
        new TypeRef<List<Object>>() {},
        LIMIT,
        LIMIT);
  }

  @Test
  void deepTypes() {
    Wire slices = of();
    Wire structs = of();
    for (int id = 65; id < 65 + DEEP; id++) {
      slices.slice(id, id + 1 < 65 + DEEP ? id + 1 : INT);
      structs.struct(id, "Next", id + 1 < 65 + DEEP ? id + 1 : INT);
    }
    assertEnds(slices, 65, of(0), new TypeRef<Nest>() {}, LIMIT, LIMIT);
    assertEnds(structs, -65, of(0), new TypeRef<Node>() {}, LIMIT, LIMIT);
  }

  @Test
  void typesThatFanOutAtEveryLevel() {
    Wire types = of();
    for (int id = 65; id < 400; id++) {
      types.map(id, id + 1, id + 1);
    }
    assertEnds(types.slice(400, INT), 65, of(0), new TypeRef<Map<Object, Object>>() {}, null, null);
  }

  @Test
  void endlessDefinitions() {
    Wire types = of();
    for (int id = 65; id < 1_000_000; id++) {
      types.gobEncoder(id);
    }
    assertEnds(types, INT, of(0), new TypeRef<Long>() {}, LIMIT, LIMIT);
    assertEnds(
        of().struct(65, fields(1_200_000, INT)), -65, of(0), new TypeRef<Point>() {}, LIMIT, LIMIT);
  }

  @Test
  void definitionsThatPileUpOverALongStream() {
    Wire stream = of();
    for (int id = 65; id < 300_000; id++) {
      stream.slice(id, INT).single(id, of(0));
    }
    byte[] bytes = stream.toBytes();
    assertThat(timed(() -> GoPeerTest.readAll(GOB.generated, bytes, long[].class)))
        .isInstanceOf(LIMIT);
  }

  @Test
  void manyPlansOverOneHugeType() {
    int count = 20_000;
    Wire types = of().struct(65, fields(count, INT));
    Wire value = of().uint(count);
    for (int id = 66; id < 66 + count; id++) {
      types.struct(id, "Radius", 4, "Other", 65);
      value.string("main.Circle").integer(id).raw(1, 0);
    }
    assertEnds(
        types.slice(64, INTERFACE), 64, value, new TypeRef<List<Peers.Shape>>() {}, LIMIT, null);
  }

  @Test
  void aValueInVeryManyMessages() {
    int count = 100_000;
    Wire stream = of().slice(64, INTERFACE);
    Wire message = of().integer(64).raw(0).uint(count);
    for (int id = 65; id < 65 + count; id++) {
      stream.counted(message.string("x").integer(-id).raw(5, 0, 0));
      message = of().integer(id).raw(2, 0, 0);
    }
    assertOutcome(stream.counted(message).toBytes(), new TypeRef<Object>() {}, null);
  }

  @Test
  void hugeNumbers() {
    byte[] big = of().gobEncoder(65).single(65, of().counted(of(2).repeat(MANY, of(9)))).toBytes();
    assertOutcome(big, new TypeRef<BigInteger>() {}, LIMIT);
    for (String text : List.of("1e999999999", "9".repeat(MANY))) {
      byte[] bytes = of().single(STRING, of().string(text)).toBytes();
      assertOutcome(bytes, new TypeRef<BigDecimal>() {}, LIMIT);
      assertOutcome(bytes, new TypeRef<Number>() {}, LIMIT);
      assertOutcome(bytes, new TypeRef<BigInteger>() {}, BinException.class);
      assertOutcome(bytes, new TypeRef<Duration>() {}, BinException.class);
    }
  }

  @Test
  void keysWithEqualHashCodes() {
    int count = 50_000;
    Wire strings = of().uint(count);
    Wire named = of().uint(count);
    Wire points = of().uint(count);
    Wire lists = of().uint(count);
    for (int i = 0; i < count; i++) {
      String text = Integer.toBinaryString(i | 1 << 16).replace("0", "Aa").replace("1", "BB");
      strings.string(text).raw(0);
      named.string("string").integer(STRING).counted(of(0).string(text)).raw(0);
      points.raw(1).integer(i).raw(1).integer(31L * (count - i)).raw(0);
      lists.raw(2).integer(i).integer(31L * (count - i)).raw(0);
    }
    assertEnds(
        of().map(65, STRING, INT), 65, strings, new TypeRef<Map<String, Long>>() {}, null, null);
    assertEnds(
        of().map(65, INTERFACE, INT), 65, named, new TypeRef<Map<Object, Long>>() {}, LIMIT, null);
    assertEnds(
        of().slice(66, INT).map(65, 66, INT),
        65,
        lists,
        new TypeRef<Map<List<Long>, Long>>() {},
        LIMIT,
        null);
    assertOutcome(
        of().struct(66, "X", INT, "Y", INT).slice(65, 66).single(65, points).toBytes(),
        new TypeRef<Set<Point>>() {},
        LIMIT);
  }

  @Test
  void wideStructsAsKeysWithEqualHashCodes() {
    int count = 50_000;
    Wire keys = of().uint(count);
    for (int i = 0; i < count; i++) {
      // A Long's hash code is its two halves combined.
      keys.raw(1).integer((long) i << 32 | i).raw(0, 0);
    }
    byte[] bytes = of().struct(66, fields(20_000, INT)).map(65, 66, INT).single(65, keys).toBytes();
    assertOutcome(bytes, new TypeRef<Object>() {}, LIMIT);
  }

  @Test
  void keysWithinKeys() {
    int count = 400_000;
    Wire types = of().slice(65, INT);
    for (int id = 66; id < 466; id++) {
      types.map(id, id - 1, INT);
    }
    Wire value = of().repeat(400, of(1)).uint(count).repeat(count, of(0)).repeat(400, of(0));
    assertEnds(types, 465, value, new TypeRef<Map<Object, Long>>() {}, LIMIT, null);
  }

  private static Object[] fields(int count, int type) {
    return IntStream.range(0, count).boxed().flatMap(i -> Stream.of("F" + i, type)).toArray();
  }

  /**
   * Checks how a value ends when it is read and when it is skipped; null stands for success.
   *
   * @param id negated for a struct
   */
  private static void assertEnds(
      Wire types, int id, Wire value, TypeRef<?> type, Class<?> whenRead, Class<?> whenSkipped) {
    Wire start = of().bytes(types.toBytes());
    byte[] bytes = (id < 0 ? start.value(-id, value) : start.single(id, value)).toBytes();
    assertOutcome(bytes, type, whenRead);
    assertOutcome(bytes, new TypeRef<Object>() {}, whenRead);
    int holder = 2_000_000;
    bytes =
        of().bytes(types.toBytes())
            .struct(holder, "Dropped", Math.abs(id), "Kept", INT)
            .value(holder, of(1).bytes(value.toBytes()).raw(1, 2, 0))
            .toBytes();
    assertOutcome(bytes, new TypeRef<Kept>() {}, whenSkipped);
  }

  private static void assertOutcome(byte[] bytes, TypeRef<?> type, Class<?> failure) {
    List<Runnable> reads =
        List.of(
            () -> GOB.generated.read(bytes, type),
            () -> GOB.reflective.decoder(new ByteArrayInputStream(bytes)).read(type));
    for (Runnable read : reads) {
      Throwable thrown = timed(read);
      if (failure == null) {
        assertThat(thrown).isNull();
      } else {
        assertThat(thrown).isInstanceOf(failure).hasMessageNotContaining("stack");
      }
      if (bytes.length <= 150) {
        assertThat(allocatedBy(read)).isLessThan(1 << 20);
      }
    }
  }

  private static Throwable timed(Runnable read) {
    long start = THREADS.getCurrentThreadCpuTime();
    Throwable thrown = catchThrowable(read::run);
    assertThat(Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - start)).isLessThan(MOST_TIME);
    return thrown;
  }

  static long allocatedBy(Runnable work) {
    com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) THREADS;
    long before = threads.getCurrentThreadAllocatedBytes();
    Throwable thrown = catchThrowable(work::run);
    assertThat(thrown == null || thrown instanceof BinException).isTrue();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
