package io.binformat.gob;

import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.Complex;
import io.binformat.FixedLayout;
import io.binformat.Kind;
import io.binformat.TypeRef;
import io.binformat.gob.Peers.Account;
import io.binformat.gob.Peers.Circle;
import io.binformat.gob.Peers.Containers;
import io.binformat.gob.Peers.Data;
import io.binformat.gob.Peers.Drawing;
import io.binformat.gob.Peers.Frame;
import io.binformat.gob.Peers.Group;
import io.binformat.gob.Peers.Level;
import io.binformat.gob.Peers.Marshalers;
import io.binformat.gob.Peers.Money;
import io.binformat.gob.Peers.Nest;
import io.binformat.gob.Peers.Node;
import io.binformat.gob.Peers.Nothing;
import io.binformat.gob.Peers.Point;
import io.binformat.gob.Peers.Rect;
import io.binformat.gob.Peers.Scalars;
import io.binformat.gob.Peers.Shape;
import io.binformat.gob.Peers.Tree;
import io.binformat.gob.Peers.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The values of {@code src/test/go/samples.go}, under the same names. */
final class Samples {
  record Sample<T>(String name, TypeRef<T> type, T value) {
    byte[] write(GobMapper mapper) {
      return mapper.write(value, type);
    }
  }

  record Layout<T>(String name, FixedLayout<T> layout, T value) {
    byte[] write() {
      return layout.write(value);
    }
  }

  static final Point ORIGIN = new Point(0, 0);
  static final Rect RECT = new Rect(new Point(-1, -2), new Point(3, 4));
  static final Group GROUP =
      new Group(
          "outer",
          List.of(new Group("inner", Arrays.asList(new Circle(1), null, RECT)), new Circle(2)));
  static final Drawing DRAWING =
      new Drawing("nested", GROUP, Arrays.asList(RECT, null, new Circle(0)), 9);
  private static final Instant WHEN = Instant.parse("2024-02-29T12:30:45.123456789Z");
  private static final BigInteger HUGE = BigInteger.valueOf(-1).shiftLeft(100);
  private static final BigInteger MAX_UINT = new BigInteger("18446744073709551615");
  private static final Complex ZERO = new Complex(0, 0);
  private static final Account ACCOUNT = new Account(RECT, "", 100, "ada", List.of());
  private static final Data DATA =
      new Data(0x01020304, Arrays.copyOf(new byte[] {'b', 'i', 'n'}, 16));
  private static final Frame FRAME =
      new Frame(
          true,
          (byte) -8,
          (short) -16,
          -32,
          -64,
          200,
          (char) 60000,
          4_000_000_000L,
          -2,
          0.1f,
          -0.1,
          new Complex(1, 2),
          new Complex(3, 4),
          List.of(new Point(1, 2), new Point(-3, -4)),
          DATA);

  static final List<Layout<?>> LAYOUTS =
      List.of(
          new Layout<>("fixed-data", FixedLayout.of(Data.class, ByteOrder.LITTLE_ENDIAN), DATA),
          new Layout<>("fixed-little", FixedLayout.of(Frame.class, ByteOrder.LITTLE_ENDIAN), FRAME),
          new Layout<>("fixed-big", FixedLayout.of(Frame.class, ByteOrder.BIG_ENDIAN), FRAME));

  /** Those that go both ways as they are. */
  static final List<Sample<?>> BOTH_WAYS =
      List.of(
          new Sample<>("bool", new TypeRef<Boolean>() {}, true),
          new Sample<>("int", new TypeRef<Long>() {}, Long.MIN_VALUE),
          new Sample<>("uint", new TypeRef<@BinKind(Kind.UINT64) BigInteger>() {}, MAX_UINT),
          new Sample<>("float", new TypeRef<Double>() {}, 17.25),
          new Sample<>("complex", new TypeRef<Complex>() {}, new Complex(1, -2)),
          new Sample<>("string", new TypeRef<String>() {}, "héllo 世界 🙂"),
          new Sample<>("empty-string", new TypeRef<String>() {}, ""),
          new Sample<>("bytes", new TypeRef<byte[]>() {}, new byte[] {0, 127, -128, -1}),
          new Sample<>("slice", new TypeRef<int[]>() {}, new int[] {1, -1, 0, 300}),
          new Sample<>("empty-slice", new TypeRef<Set<String>>() {}, Set.of()),
          new Sample<>("array", new TypeRef<@BinLength(3) List<Long>>() {}, List.of(0L, 5L, -5L)),
          new Sample<>("map", new TypeRef<Map<String, Integer>>() {}, Map.of("one", 1)),
          new Sample<>("time", new TypeRef<Instant>() {}, WHEN),
          new Sample<>("big-int", new TypeRef<BigInteger>() {}, HUGE),
          new Sample<>(
              "scalars",
              new TypeRef<Scalars>() {},
              new Scalars(
                  true,
                  Byte.MIN_VALUE,
                  Short.MIN_VALUE,
                  Integer.MIN_VALUE,
                  Long.MAX_VALUE,
                  -1,
                  255,
                  (char) 65535,
                  0xffffffffL,
                  -1,
                  0.1f,
                  Double.NEGATIVE_INFINITY,
                  new Complex(1.5, 2),
                  new Complex(0, 0.1),
                  "text",
                  new byte[] {1, 2},
                  42,
                  7)),
          new Sample<>(
              "zero-scalars",
              new TypeRef<Scalars>() {},
              new Scalars(
                  false,
                  (byte) 0,
                  (short) 0,
                  0,
                  0,
                  0,
                  0,
                  (char) 0,
                  0,
                  0,
                  0,
                  0,
                  ZERO,
                  ZERO,
                  "",
                  new byte[0],
                  0,
                  null)),
          new Sample<>(
              "linked-list", new TypeRef<Node>() {}, Node.of(1, Node.of(0, Node.of(3, null)))),
          new Sample<>(
              "tree",
              new TypeRef<Tree>() {},
              new Tree("root", List.of(leaf("leaf")), Map.of("k", leaf("")))),
          new Sample<>("nest", new TypeRef<Nest>() {}, Nest.of(Nest.of(), Nest.of(Nest.of()))),
          new Sample<>(
              "containers",
              new TypeRef<Containers>() {},
              new Containers(
                  new byte[][] {{1}, {}, {(byte) 200, 3}},
                  HexFormat.of().parseHex("ff80" + "00".repeat(17) + "01"),
                  new int[][] {{1, 2, 3}, {0, 0, -6}},
                  List.of("a", "", "c"),
                  new double[] {0, 0.5},
                  new boolean[] {false, true},
                  Map.of("zero", 0L),
                  Map.of(new Point(1, 2), List.of(ORIGIN)),
                  ORIGIN,
                  new Nothing())),
          new Sample<>("shape", new TypeRef<Shape>() {}, RECT),
          new Sample<>("drawing", new TypeRef<Drawing>() {}, DRAWING),
          new Sample<>(
              "marshalers",
              new TypeRef<Marshalers>() {},
              new Marshalers(
                  WHEN,
                  WHEN.atOffset(ZoneOffset.of("-03:30")),
                  null,
                  HUGE,
                  new UUID(Long.MIN_VALUE, 1),
                  new Money(1999, "EUR"),
                  new Version((byte) 1, (byte) 19),
                  Duration.ofSeconds(-90),
                  Level.HIGH,
                  List.of(Level.LOW, Level.HIGH))),
          new Sample<>("any-map", new TypeRef<Map<Object, Object>>() {}, anyMap()),
          new Sample<>("account-again", new TypeRef<Account>() {}, ACCOUNT));

  static final List<Sample<?>> FROM_GO =
      List.of(
          new Sample<>("account", new TypeRef<Account>() {}, ACCOUNT),
          new Sample<>(
              "predeclared",
              new TypeRef<List<Object>>() {},
              List.of(
                  (byte) -8,
                  (short) -16,
                  -32,
                  -64L,
                  1L << 40,
                  1L,
                  8L,
                  16L,
                  32L,
                  MAX_UINT,
                  2L,
                  new Complex(0, 1),
                  new Complex(0, 2),
                  List.of(true),
                  List.of(1L),
                  List.of(-1L),
                  List.of(2L),
                  List.of(3L),
                  List.of(4L),
                  List.of(5L),
                  List.of(6L),
                  List.of(7L),
                  List.of(8L),
                  List.of(9L),
                  List.of(0.5),
                  List.of(0.25),
                  List.of(new Complex(1, 0)),
                  List.of(new Complex(2, 0)))));

  static final Sample<?> PREDECLARED_TO_GO =
      new Sample<>(
          "predeclared",
          new TypeRef<List<Object>>() {},
          List.of(
              (byte) -8,
              (short) -16,
              GobValue.of("int32", -32),
              -64L,
              GobValue.of("int", 1L << 40),
              GobValue.of("uint", 1),
              GobValue.of("uint8", 8),
              GobValue.of("uint16", 16),
              GobValue.of("uint32", 32),
              GobValue.of("uint64", MAX_UINT),
              GobValue.of("uintptr", 2),
              GobValue.of("complex64", new Complex(0, 1)),
              new Complex(0, 2),
              new boolean[] {true},
              new int[] {1},
              GobValue.of("[]int8", List.of(-1)),
              new short[] {2},
              GobValue.of("[]int32", new int[] {3}),
              new long[] {4},
              GobValue.of("[]uint", List.of(5)),
              new char[] {6},
              GobValue.of("[]uint32", List.of(7)),
              GobValue.of("[]uint64", List.of(8)),
              GobValue.of("[]uintptr", List.of(9)),
              new float[] {0.5f},
              new double[] {0.25},
              GobValue.of("[]complex64", List.of(new Complex(1, 0))),
              GobValue.of("[]complex128", List.of(new Complex(2, 0)))));

  /** What the Go program made, committed so that these run without Go. */
  static final Map<String, byte[]> COMMITTED = parse(resource("/go-samples.txt"));

  private Samples() {}

  private static Tree leaf(String label) {
    return new Tree(label, List.of(), Map.of());
  }

  private static Map<Object, Object> anyMap() {
    Map<Object, Object> map = new HashMap<>();
    map.put("name", "gopher");
    map.put(7, 7L);
    map.put(true, new byte[] {1});
    map.put(1.5, 2.5f);
    map.put(new Point(1, 2), new Circle(3));
    map.put("nil", null);
    map.put("list", Arrays.asList(1, "two", null));
    map.put(
        "map",
        Map.of("when", WHEN.atOffset(ZoneOffset.UTC), "wait", Duration.ofSeconds(1), "big", HUGE));
    map.put(
        "strings",
        Peers.builder()
            .build()
            .read(
                Peers.builder().build().write(GobValue.of("[]string", List.of("a"))),
                Object.class));
    map.put("warm", GobValue.of("main.Celsius", 21.5));
    return map;
  }

  static Map<String, byte[]> parse(String lines) {
    Map<String, byte[]> bytes = new LinkedHashMap<>();
    lines
        .lines()
        .map(line -> line.split(" ", -1))
        .forEach(words -> bytes.put(words[0], HexFormat.of().parseHex(words[1])));
    return bytes;
  }

  static String resource(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
