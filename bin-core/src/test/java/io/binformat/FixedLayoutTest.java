package io.binformat;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.FixedLayout.Padding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The bytes are also checked against Go itself, in bin-gob. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedVariable"})
class FixedLayoutTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final FixedLayout<Point> POINTS = FixedLayout.of(Point.class, LITTLE_ENDIAN);

  record Point(short x, @BinKind(Kind.UINT8) int y) {
    Point {
      if (x == 13) {
        throw new IllegalArgumentException("unlucky");
      }
    }
  }

  enum Mode {
    @BinTag(0)
    OFF,
    @BinTag(200)
    ON
  }

  static class Data {
    private int id;
    private @BinLength(16) byte[] name;
    private transient String cache;
  }

  @Test
  void laysOutPrivateFieldsAsTwentyLittleEndianBytes() {
    FixedLayout<Data> layout = FixedLayout.of(Data.class, LITTLE_ENDIAN);
    Data data = new Data();
    data.id = 0x01020304;
    data.name = Arrays.copyOf("bin".getBytes(StandardCharsets.UTF_8), 16);
    byte[] bytes = layout.write(data);
    assertThat(layout.size()).isEqualTo(20);
    assertThat(HEX.formatHex(bytes)).isEqualTo("0403020162696e" + "00".repeat(13));
    assertThat(layout.read(bytes)).usingRecursiveComparison().isEqualTo(data);
  }

  @Test
  void writesEachSortOfValueInEitherOrder() {
    assertBytes(new TypeRef<Boolean>() {}, true, "01", "01");
    assertBytes(new TypeRef<Byte>() {}, (byte) -2, "fe", "fe");
    assertBytes(new TypeRef<Character>() {}, (char) 0xfffe, "fffe", "feff");
    assertBytes(new TypeRef<@BinKind(Kind.INT16) Long>() {}, -2L, "fffe", "feff");
    assertBytes(new TypeRef<@BinKind(Kind.UINT32) Long>() {}, 0xfffffffeL, "fffffffe", "feffffff");
    assertBytes(new TypeRef<@BinKind(Kind.UINT32) Integer>() {}, -2, "fffffffe", "feffffff");
    assertBytes(
        new TypeRef<@BinKind(Kind.UINT64) BigInteger>() {},
        BigInteger.ONE.shiftLeft(63),
        "8000000000000000",
        "0000000000000080");
    assertBytes(new TypeRef<Float>() {}, -0f, "80000000", "00000080");
    assertBytes(
        new TypeRef<@BinKind(Kind.FLOAT64) Float>() {}, 1f, "3ff0000000000000", "000000000000f03f");
    assertBytes(
        new TypeRef<@BinKind(Kind.COMPLEX64) Complex>() {},
        new Complex(1, 2),
        "3f80000040000000",
        "0000803f00000040");
    assertBytes(
        new TypeRef<Duration>() {}, Duration.ofNanos(258), "0000000000000102", "0201000000000000");
    assertBytes(new TypeRef<@BinKind(Kind.UINT8) Mode>() {}, Mode.ON, "c8", "c8");
    String uuid = "00000000000000010000000000000002";
    assertBytes(new TypeRef<UUID>() {}, new UUID(1, 2), uuid, uuid);
    assertBytes(
        new TypeRef<@BinLength(2) List<Point>>() {},
        List.of(new Point((short) 1, 2), new Point((short) 3, 255)),
        "0001020003ff",
        "0100020300ff");
    assertBytes(
        new TypeRef<short @BinLength(2) [] @BinLength(1) []>() {},
        new short[][] {{1}, {2}},
        "00010002",
        "01000200");
  }

  private static <T> void assertBytes(TypeRef<T> type, T value, String big, String little) {
    Map.of(BIG_ENDIAN, big, LITTLE_ENDIAN, little)
        .forEach(
            (order, hex) -> {
              FixedLayout<T> layout = FixedLayout.of(type, order);
              assertThat(HEX.formatHex(layout.write(value))).isEqualTo(hex);
              assertThat(layout.read(HEX.parseHex(hex))).isEqualTo(value);
            });
  }

  @Test
  void writesPaddingAsZerosAndIgnoresItWhenReading() {
    record Padded(@Padding(after = 3) byte flag, @Padding(before = 1, after = 1) short count) {}
    FixedLayout<Padded> layout = FixedLayout.of(Padded.class, BIG_ENDIAN);
    Padded value = new Padded((byte) 1, (short) 2);
    ByteBuffer dirty = ByteBuffer.wrap(HEX.parseHex("ff".repeat(8)));
    layout.write(value, dirty);
    assertThat(HEX.formatHex(dirty.array())).isEqualTo("0100000000000200");
    assertThat(layout.read(HEX.parseHex("01aaaaaabb0002cc"))).isEqualTo(value);
  }

  @Test
  void refusesAFieldOfVariableSizeByName() {
    record Text(int id, String title) {}
    record Outer(Text inner) {}
    record Slice(int[] values) {}
    record Maybe(Optional<Integer> count) {}
    record Word(@BinKind(Kind.INT) long size) {}
    record Unsized(Mode mode) {}
    record Endless(@BinLength(1) List<Endless> next) {}
    record Huge(@BinLength(Integer.MAX_VALUE) long[] all) {}
    record Backwards(@Padding(before = -1) int id) {}
    Map.of(
            Outer.class,
            "$.inner.title",
            Slice.class,
            "$.values",
            Maybe.class,
            "$.count",
            Word.class,
            "$.size",
            Unsized.class,
            "$.mode",
            Endless.class,
            "$.next",
            Huge.class,
            "$.all",
            Backwards.class,
            "$.id")
        .forEach(
            (type, path) ->
                assertThatThrownBy(() -> FixedLayout.of(type, BIG_ENDIAN))
                    .isInstanceOf(BinException.Unmappable.class)
                    .hasMessageContaining("(at " + path + ")"));
  }

  @Test
  void refusesValuesThatWouldChange() {
    FixedLayout<Data> layout = FixedLayout.of(Data.class, BIG_ENDIAN);
    Data data = new Data();
    assertThatThrownBy(() -> layout.write(data)).hasMessageContainingAll("null", "$.name");
    data.name = new byte[17];
    assertThatThrownBy(() -> layout.write(data)).hasMessageContainingAll("16", "17", "$.name");
    assertThatThrownBy(() -> layout.write(new Data() {})).hasMessageContaining("exactly a Data");
    assertThatThrownBy(() -> POINTS.write(new Point((short) 0, 256)))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("uint8", "256", "$.y");
    FixedLayout<Set<Byte>> sets =
        FixedLayout.of(new TypeRef<@BinLength(2) Set<Byte>>() {}, BIG_ENDIAN);
    assertThatThrownBy(() -> sets.read(new byte[2])).hasMessageContaining("twice");
    record Switch(short id, @BinKind(Kind.UINT8) Mode mode) {}
    assertThatThrownBy(() -> FixedLayout.of(Switch.class, BIG_ENDIAN).read(new byte[] {0, 0, 7}))
        .hasMessageContainingAll("the tag 7", "$.mode, byte 2");
  }

  @Test
  void readsOnlyAnArrayOfItsOwnSize() {
    for (int size : new int[] {0, 2, 4}) {
      assertThatThrownBy(() -> POINTS.read(new byte[size]))
          .isInstanceOf(BinException.Malformed.class)
          .hasMessageContaining("Expected 3 bytes but found " + size);
    }
  }

  @Test
  void movesABufferOnlyOnSuccessAndKeepsItsOrder() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(8).put((byte) 9);
    POINTS.write(new Point((short) 1, 2), buffer);
    buffer.put(new byte[] {13, 0, 0});
    assertThatThrownBy(() -> POINTS.write(new Point((short) 1, 2), buffer))
        .isInstanceOf(BinException.class);
    buffer.flip().position(1);
    assertThat(POINTS.read(buffer)).isEqualTo(new Point((short) 1, 2));
    assertThatThrownBy(() -> POINTS.read(buffer))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("unlucky");
    assertThat(buffer.position()).isEqualTo(4);
    assertThat(buffer.order()).isEqualTo(BIG_ENDIAN);
  }

  @Test
  void tellsTheEndOfAStreamFromACut() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    POINTS.write(new Point((short) 1, 2), out);
    POINTS.write(new Point((short) 3, 4), out);
    InputStream whole = new ChunkedStream(out.toByteArray(), 1);
    assertThat(POINTS.read(whole)).isEqualTo(new Point((short) 1, 2));
    assertThat(POINTS.read(whole)).isEqualTo(new Point((short) 3, 4));
    assertThat(POINTS.read(whole)).isNull();
    assertThatThrownBy(() -> POINTS.read(new ByteArrayInputStream(new byte[2])))
        .isInstanceOf(BinException.Malformed.class);
  }
}
