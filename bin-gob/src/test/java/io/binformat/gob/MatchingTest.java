package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.BinLength;
import io.binformat.TypeRef;
import io.binformat.gob.Peers.Circle;
import io.binformat.gob.Peers.Drawing;
import io.binformat.gob.Peers.Level;
import io.binformat.gob.Peers.Point;
import io.binformat.gob.Peers.Shape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Which gob types read as which Java types. */
@SuppressWarnings({"UnusedVariable", "ArrayRecordComponent"})
class MatchingTest {
  record User(long userId) {}

  record Exact(@GobName("UserID") long userId) {}

  record Box<T>(T value) {}

  interface Pet {}

  record Cat(int lives) implements Pet {}

  enum Color {
    RED,
    GREEN {}
  }

  static class Initialized {
    int count = 5;
    short small = 5;
    String name = "default";
    Integer boxed = 5;
    List<String> tags = List.of("default");
    Point point = new Point(5, 5);
    Level level = Level.HIGH;
    Color color = Color.RED;
    Optional<String> note = Optional.of("default");

    @BinLength(2)
    String[] pair = {"a", "b"};
  }

  @Test
  void matchesANameInAnyCapitalizationUnlessItIsExact() {
    assertThat(GOB.convert(new Exact(7), User.class)).isEqualTo(new User(7));
    assertMismatch(new User(7), Exact.class, "no field in common");
  }

  @Test
  void prefersTheExactNameAndRefusesToGuessAmongOthers() {
    record Both(@GobName("UserID") long a, @GobName("UserId") long b) {}
    record Neither(@GobName("UserID") long a, @GobName("USERID") long b) {}
    assertThat(GOB.convert(new Both(1, 2), User.class)).isEqualTo(new User(2));
    assertMismatch(new Neither(1, 2), User.class, "@GobName");
  }

  @Test
  void givesAnAbsentFieldTheZeroOfGoWhateverItsInitializerSays() {
    record Sparse(int count, String name) {}
    Initialized read = GOB.convert(new Sparse(0, ""), Initialized.class);
    assertThat(
            Arrays.asList(
                read.count,
                read.small,
                read.name,
                read.boxed,
                read.tags,
                read.point,
                read.level,
                read.color,
                read.note,
                List.of(read.pair)))
        .containsExactly(
            0,
            (short) 0,
            "",
            null,
            List.of(),
            null,
            Level.LOW,
            null,
            Optional.empty(),
            List.of("", ""));
  }

  @Test
  void givesAnUntypedPropertyTheZeroOfTheFieldThatWasLeftOut() {
    record Loose(Object x, Number y, Object z) {}
    assertThat(GOB.convert(new Point(0, 0), Loose.class)).isEqualTo(new Loose(0L, 0L, null));
  }

  @Test
  void refusesAStructWithNoFieldInCommonAtAnyDepth() {
    record Outer(User inner) {}
    record Other(Point inner) {}
    assertMismatch(new Point(1, 2), User.class, "no field in common");
    assertMismatch(new Other(new Point(1, 2)), Outer.class, "$.inner");
    assertThat(GOB.convert(new Point(1, 2), Peers.Nothing.class)).isEqualTo(new Peers.Nothing());
  }

  @Test
  void fitsANumberIntoAnyWidthOrFails() {
    assertThat(GOB.convert(127L, byte.class)).isEqualTo((byte) 127);
    assertThat(GOB.convert((char) 300, Integer.class)).isEqualTo(300);
    assertThat(GOB.convert(3, double.class)).isEqualTo(3.0);
    assertThat(GOB.convert(0.5, float.class)).isEqualTo(0.5f);
    assertThat(GOB.convert(-3, BigInteger.class)).isEqualTo(BigInteger.valueOf(-3));
    assertThat(GOB.convert(0.1, BigDecimal.class)).isEqualTo(new BigDecimal("0.1"));
    assertThat(GOB.convert(BigInteger.valueOf(Long.MIN_VALUE), long.class))
        .isEqualTo(Long.MIN_VALUE);
    assertMismatch(BigInteger.ONE.shiftLeft(63), long.class, "9223372036854775808");
    assertMismatch(BigInteger.ONE.shiftLeft(64), long.class, "65 bits");
    assertMismatch(128, byte.class, "128");
    assertMismatch(-1, char.class, "-1");
    assertMismatch(1L << 31, int.class, "2147483648");
    assertMismatch(0.1, float.class, "float32");
    assertMismatch((1L << 53) + 1, double.class, "float64");
    assertMismatch(1.0, long.class, "Expected long but found float");
    assertThatThrownBy(() -> GOB.read(Samples.COMMITTED.get("uint"), long.class))
        .hasMessageContaining("18446744073709551615");
    record Wide(long x) {}
    assertMismatch(new Wide(1L << 40), Point.class, "$.x");
  }

  @Test
  void convertsBetweenArraysListsAndSets() {
    assertThat(GOB.convert(new int[] {1, 2}, short[].class)).containsExactly((short) 1, (short) 2);
    assertThat(GOB.convert(new byte[] {-1}, int[].class)).containsExactly(255);
    assertThat(GOB.convert(List.of(1, 2L), long[].class)).containsExactly(1, 2);
    assertThat(GOB.convert("é", byte[].class)).containsExactly(0xc3, 0xa9);
    TypeRef<TreeSet<String>> sorted = new TypeRef<>() {};
    assertThat(GOB.read(GOB.write(new String[] {"b", "a"}), sorted)).containsExactly("a", "b");
    assertThatThrownBy(() -> GOB.read(GOB.write(new String[] {"a", "a"}), sorted))
        .hasMessageContaining("twice");
    assertThatThrownBy(
            () -> GOB.read(GOB.write(new byte[3]), new TypeRef<@BinLength(2) byte[]>() {}))
        .hasMessageContaining("@BinLength");
    assertMismatch(Arrays.asList(1, null), int[].class, "nil");
  }

  @Test
  void carriesEnumsAndExactTexts() {
    record Texts(Color color, BigDecimal price, LocalDate day, java.net.URI link) {}
    Texts texts =
        new Texts(
            Color.GREEN,
            new BigDecimal("1.50"),
            LocalDate.of(2024, 2, 29),
            java.net.URI.create("a:b"));
    assertThat(GOB.convert(texts, Texts.class)).isEqualTo(texts);
    assertMismatch("BLUE", Color.class, "BLUE");
    assertMismatch(1, Color.class, "@BinTag");
    assertMismatch(1, Level.class, "the tag 1");
    assertMismatch("soon", LocalDate.class, "soon");
  }

  @Test
  void readsAUuidFromEachOfItsFormsInGo() {
    UUID uuid = new UUID(-1, 255);
    byte[] bytes = HexFormat.of().parseHex(uuid.toString().replace("-", ""));
    for (byte[] message :
        List.of(
            GOB.write(uuid),
            GOB.write(bytes),
            GOB.write(uuid.toString()),
            GOB.write(bytes, new TypeRef<@BinLength(16) byte[]>() {}))) {
      assertThat(GOB.read(message, UUID.class)).isEqualTo(uuid);
    }
  }

  @Test
  void doesNotTakeABigRatForABigInt() {
    record Rat() {}
    // What Go's big.NewRat(1, 3).GobEncode() gives.
    byte[] third =
        GobMapper.builder()
            .gobEncoder(Rat.class, rat -> new byte[] {2, 0, 0, 0, 1, 1, 3}, bytes -> new Rat())
            .build()
            .write(new Rat());
    assertThatThrownBy(() -> GOB.read(third, BigInteger.class)).hasMessageContaining("big.Int");
  }

  @Test
  void carriesATypeThroughEachKindOfMarshaler() {
    Function<Point, String> print = point -> point.x() + "," + point.y();
    Function<String, Point> parse = text -> new Point(text.charAt(0) - '0', text.charAt(2) - '0');
    Function<Point, byte[]> toBytes = print.andThen(text -> text.getBytes(StandardCharsets.UTF_8));
    Function<byte[], Point> fromBytes =
        parse.compose(bytes -> new String(bytes, StandardCharsets.UTF_8));
    List<GobMapper.Builder> builders =
        List.of(
            GobMapper.builder().gobEncoder(Point.class, toBytes, fromBytes),
            GobMapper.builder().binaryMarshaler(Point.class, toBytes, fromBytes),
            GobMapper.builder().textMarshaler(Point.class, print, parse));
    for (int i = 0; i < builders.size(); i++) {
      GobMapper mapper = builders.get(i).build();
      byte[] bytes = mapper.write(new Point(1, 2));
      assertThat(bytes[3]).as("the field of wireType").isEqualTo((byte) (5 + i));
      assertThat(mapper.read(bytes, Point.class)).isEqualTo(new Point(1, 2));
    }
  }

  @Test
  void choosesAClassOnlyAmongThoseThatWereRegisteredOrDeclared() {
    TypeRef<Box<Pet>> pets = new TypeRef<>() {};
    BothPaths knowing =
        new BothPaths(
            GobMapper.builder()
                .register("main.Cat", Cat.class)
                .register("*main.Cat", Cat.class)
                .register("main.Circle", Circle.class));
    assertThat(knowing.read(knowing.write(new Box<>(new Cat(9))), pets))
        .isEqualTo(new Box<>(new Cat(9)));
    assertThat(knowing.read(GOB.write(new Box<>(GobValue.of("*main.Cat", new Cat(9)))), pets))
        .isEqualTo(new Box<>(new Cat(9)));
    assertThatThrownBy(() -> knowing.read(knowing.write(new Box<>(new Circle(1))), pets))
        .hasMessageContaining("which is a Circle");

    byte[] byClassName = GOB.write(new Box<>(GobValue.of(Cat.class.getName(), new Cat(9))));
    assertThatThrownBy(() -> GOB.read(byClassName, pets))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("register()");
    assertThat(GOB.read(byClassName, Box.class).value()).isInstanceOf(GobStruct.class);
  }

  @Test
  void namesTheVariantsOfASealedTypeAfterTheirClassesUntilTheyAreRegistered() {
    BothPaths bare = new BothPaths(GobMapper.builder());
    byte[] bytes = bare.write(Samples.DRAWING);
    assertThat(bare.read(bytes, Drawing.class)).isEqualTo(Samples.DRAWING);
    assertThat(((GobStruct) bare.read(bytes, GobStruct.class).get("Main")).registeredName())
        .isEqualTo("Group");
    assertThatThrownBy(() -> bare.read(GOB.write(Samples.DRAWING), Drawing.class))
        .hasMessageContainingAll("main.Group", "register()", "$.main");
    assertThat(bare.convert(new Circle(1), Shape.class)).isEqualTo(new Circle(1));
    assertMismatch(new Point(1, 2), Shape.class, "interface value");
  }

  @Test
  void readsAnInterfaceAsTheConcreteClassThatItHolds() {
    byte[] bytes = GOB.write(new Box<>(new Circle(2)));
    assertThat(GOB.read(bytes, new TypeRef<Box<Circle>>() {})).isEqualTo(new Box<>(new Circle(2)));
    assertThatThrownBy(() -> GOB.read(bytes, new TypeRef<Box<Point>>() {}))
        .hasMessageContaining("which is a Circle");
  }

  @Test
  void readsAStructAsAMapOfItsFields() {
    assertThat(GOB.read(GOB.write(new Point(0, 2)), new TypeRef<Map<String, Integer>>() {}))
        .isEqualTo(Map.of("X", 0, "Y", 2));
    assertThat(GOB.read(GOB.write(new Point(0, 2)), new TypeRef<Map<String, Object>>() {}))
        .isEqualTo(Map.of("X", 0L, "Y", 2L));
  }

  @Test
  void runsTheConstructorAndReportsItsRefusal() {
    record Positive(int x) {
      Positive {
        if (x <= 0) {
          throw new IllegalArgumentException("x must be positive");
        }
      }
    }
    assertThat(GOB.convert(new Point(1, 0), Positive.class)).isEqualTo(new Positive(1));
    assertMismatch(
        new Point[] {new Point(1, 0), new Point(0, 0)},
        Positive[].class,
        "x must be positive (at $[1], byte ");
  }

  @Test
  void refusesTwoClassesUnderOneName() {
    assertThatThrownBy(() -> Peers.builder().register("main.Circle", Cat.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("main.Circle");
  }

  private static void assertMismatch(Object value, Class<?> type, String message) {
    byte[] bytes = GOB.write(value);
    assertThatThrownBy(() -> GOB.read(bytes, type))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining(message);
  }
}
