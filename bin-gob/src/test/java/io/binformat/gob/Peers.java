package io.binformat.gob;

import io.binformat.BinBytes;
import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.BinTag;
import io.binformat.Complex;
import io.binformat.FixedLayout.Padding;
import io.binformat.Kind;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The twins of the types in {@code src/test/go/types.go}. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedVariable"})
final class Peers {
  private Peers() {}

  static GobMapper.Builder builder() {
    return GobMapper.builder()
        .register("main.Circle", Circle.class)
        .register("main.Rect", Rect.class)
        .register("main.Group", Group.class)
        .register("main.Point", Point.class)
        .gobEncoder(Money.class, Money::encode, Money::decode);
  }

  record Scalars(
      boolean flag,
      byte i8,
      short i16,
      int i32,
      long i64,
      @BinKind(Kind.INT) long i,
      @BinKind(Kind.UINT8) int u8,
      char u16,
      @BinKind(Kind.UINT32) long u32,
      @BinKind(Kind.UINT64) long u64,
      float f32,
      double f64,
      @BinKind(Kind.COMPLEX64) Complex c64,
      Complex c128,
      String text,
      byte[] bytes,
      @GobName("UserID") long userId,
      Integer maybeCount) {}

  static final class Node {
    private long value = 99;
    private Node next;

    static Node of(long value, Node next) {
      Node node = new Node();
      node.value = value;
      node.next = next;
      return node;
    }
  }

  record Tree(String label, List<Tree> children, Map<String, Tree> byName) {}

  static final class Nest extends ArrayList<Nest> {
    private static final long serialVersionUID = 1L;

    static Nest of(Nest... parts) {
      Nest nest = new Nest();
      nest.addAll(List.of(parts));
      return nest;
    }
  }

  record Containers(
      byte[][] chunks,
      @BinLength(20) byte[] hash,
      int @BinLength(2) [] @BinLength(3) [] grid,
      List<String> words,
      double[] ratios,
      boolean[] flags,
      Map<String, Long> counts,
      Map<Point, List<Point>> byPoint,
      Point origin,
      Nothing nothing) {}

  record Nothing() {}

  record Point(int x, int y) {}

  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Rect(Point min, Point max) implements Shape {}

  record Group(String name, List<Shape> members) implements Shape {}

  record Drawing(String title, Shape main, List<Shape> rest, long last) {}

  record Money(long cents, String currency) {
    byte[] encode() {
      return (cents + " " + currency).getBytes(StandardCharsets.UTF_8);
    }

    static Money decode(byte[] bytes) {
      String[] parts = new String(bytes, StandardCharsets.UTF_8).split(" ", -1);
      return new Money(Long.parseLong(parts[0]), parts[1]);
    }
  }

  record Version(byte major, byte minor) {
    @BinBytes
    byte[] toBytes() {
      return new byte[] {major, minor};
    }

    @BinBytes
    static Version of(byte[] bytes) {
      return new Version(bytes[0], bytes[1]);
    }
  }

  enum Level {
    @BinTag(0)
    LOW,
    @BinTag(200)
    HIGH
  }

  record Marshalers(
      Instant when,
      OffsetDateTime zoned,
      Instant never,
      BigInteger big,
      @GobName("ID") UUID id,
      Money price,
      Version version,
      @GobName("Wait") Duration delay,
      @BinKind(Kind.UINT8) Level level,
      List<@BinKind(Kind.UINT8) Level> levels) {}

  /** Has lost Go's Avatar, which defines the types that Badge needs, and its History. */
  record Account(Shape badge, String email, long balance, String name, List<Drawing> drawings) {}

  record Everything(
      Scalars scalars,
      Containers containers,
      Marshalers marshalers,
      Drawing drawing,
      Tree tree,
      Node list) {}

  record Data(int id, @BinLength(16) byte[] name) {}

  record Frame(
      @Padding(after = 3) boolean flag,
      byte i8,
      short i16,
      int i32,
      long i64,
      @BinKind(Kind.UINT8) int u8,
      char u16,
      @BinKind(Kind.UINT32) long u32,
      @BinKind(Kind.UINT64) long u64,
      float f32,
      double f64,
      @BinKind(Kind.COMPLEX64) Complex c64,
      Complex c128,
      @BinLength(2) List<Point> points,
      @Padding(after = 2) Data data) {}
}
