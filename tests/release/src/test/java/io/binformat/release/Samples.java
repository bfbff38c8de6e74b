package io.binformat.release;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.BinBytes;
import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.BinTag;
import io.binformat.Complex;
import io.binformat.FixedLayout;
import io.binformat.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/** The values behind the recorded bytes. Add new ones freely, but never change one. */
@SuppressWarnings({"ArrayRecordComponent", "JavaUtilDate", "UnusedVariable"})
final class Samples {
  private Samples() {}

  enum Colour {
    RED,
    ULTRA_VIOLET
  }

  enum Level {
    @BinTag(0)
    LOW,
    @BinTag(70_000)
    HIGH
  }

  record Primitives(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}

  record Boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {}

  record Kinds(
      @BinKind(Kind.UINT8) byte b,
      @BinKind(Kind.UINT32) int i,
      @BinKind(Kind.UINT64) long l,
      @BinKind(Kind.INT) long goInt,
      List<@BinKind(Kind.UINT16) Integer> list,
      Complex complex,
      @BinTag(Integer.MAX_VALUE) Level level) {}

  record Texts(
      String string,
      BigInteger integer,
      BigDecimal decimal,
      UUID uuid,
      URI uri,
      Locale locale,
      Currency currency,
      Colour colour) {}

  record Moments(
      Instant instant,
      OffsetDateTime offset,
      Date date,
      Duration duration,
      LocalDate localDate,
      LocalTime localTime,
      LocalDateTime localDateTime,
      ZonedDateTime zoned,
      YearMonth yearMonth,
      Period period,
      ZoneId zone) {}

  record ArraysOf(
      boolean[] z,
      byte[] b,
      int[] i,
      double[] d,
      String[] strings,
      long[][] grid,
      Primitives[] structs,
      @BinLength(3) short[] fixed) {}

  record Containers(
      List<String> list,
      Set<Long> set,
      EnumSet<DayOfWeek> days,
      List<List<Integer>> nested,
      Map<String, Double> map,
      Map<Primitives, Colour> structKeys,
      SortedMap<Integer, List<BigInteger>> sorted) {}

  record Absent(
      Optional<String> some,
      Optional<String> none,
      OptionalInt number,
      Integer nullBox,
      Integer zeroBox,
      Primitives nullStruct,
      List<String> emptyList,
      String emptyString,
      int zero) {}

  record Untyped(Object text, Object number, Object list, Map<String, Object> map) {}

  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  @BinTag(9)
  record Label(String text) implements Shape {}

  record Drawing(Shape main, List<Shape> others) {}

  record Tree<T>(T value, List<Tree<T>> children) {}

  record Sku(String code) {
    @BinBytes
    byte[] toBytes() {
      return code.getBytes(StandardCharsets.UTF_8);
    }

    @BinBytes
    static Sku fromBytes(byte[] bytes) {
      return new Sku(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  static class Entity {
    long id;
  }

  static final class Stock extends Entity {
    Sku sku;
    String unit = "piece";
    Tree<String> places;
  }

  record Header(
      Primitives numbers,
      @FixedLayout.Padding(before = 1, after = 3) @BinKind(Kind.UINT16) int port,
      @BinLength(4) List<Byte> address,
      @BinKind(Kind.INT32) Level level,
      Complex complex,
      Duration timeout,
      UUID id) {}

  /** What the starter's bytes owe to Jackson's annotations. */
  record Order(
      @JsonProperty("order_id") long id,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate due,
      Instant placed,
      BigDecimal total,
      Colour colour,
      List<Payment> payments) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Card.class, name = "card"),
    @JsonSubTypes.Type(value = Cash.class, name = "cash")
  })
  interface Payment {}

  record Card(String lastDigits) implements Payment {}

  record Cash(int cents) implements Payment {}

  private static final UUID ID = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");
  private static final Instant NOON = Instant.parse("2024-02-29T12:00:00.123456789Z");
  private static final Primitives NUMBERS =
      new Primitives(
          true, (byte) -7, (short) -300, 'é', Integer.MIN_VALUE, Long.MAX_VALUE, 1.5f, -0.1);

  static final Header HEADER =
      new Header(
          NUMBERS,
          65_535,
          List.of((byte) 10, (byte) 0, (byte) 0, (byte) -1),
          Level.HIGH,
          new Complex(1, -2),
          Duration.ofMillis(1500),
          ID);

  static final List<Order> ORDERS =
      List.of(
          new Order(
              1,
              LocalDate.of(2024, 3, 1),
              NOON,
              new BigDecimal("19.90"),
              Colour.RED,
              List.of(new Card("4242"), new Cash(90))),
          new Order(1L << 53, null, NOON, BigDecimal.ZERO, Colour.ULTRA_VIOLET, List.of()));

  /** One value of each class, which every form and gob can carry. */
  static final List<Object> ALL =
      List.of(
          NUMBERS,
          new Boxes(false, Byte.MIN_VALUE, Short.MAX_VALUE, '€', -1, 1L << 40, Float.NaN, 1e300),
          new Kinds((byte) -1, -1, -1, -200, List.of(0, 65_535), new Complex(0.5, -3), Level.HIGH),
          new Texts(
              "Grüße, 世界 😀 " + "long ".repeat(30),
              BigInteger.TEN.pow(30),
              new BigDecimal("-12345.678900"),
              ID,
              URI.create("https://example.com/a?b=c"),
              Locale.CANADA_FRENCH,
              Currency.getInstance("EUR"),
              Colour.ULTRA_VIOLET),
          new Moments(
              NOON,
              OffsetDateTime.parse("1969-07-20T20:17:40.5+05:30"),
              new Date(1_700_000_000_123L),
              Duration.ofSeconds(-90, 1),
              LocalDate.of(2024, 2, 29),
              LocalTime.of(23, 59, 59, 1000),
              LocalDateTime.of(2000, 1, 1, 0, 0),
              ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Berlin]"),
              YearMonth.of(2024, 2),
              Period.of(1, -2, 3),
              ZoneId.of("Asia/Tokyo")),
          new ArraysOf(
              new boolean[] {true, false},
              new byte[] {0, 127, -128, -1},
              new int[] {0, -1, 128, Integer.MAX_VALUE},
              new double[] {0, 0.1, Double.NEGATIVE_INFINITY},
              new String[] {"a", "", "a"},
              new long[][] {{1, 2}, {}, {Long.MIN_VALUE}},
              new Primitives[] {
                NUMBERS, new Primitives(false, (byte) 0, (short) 0, '\0', 0, 0, 0, 0)
              },
              new short[] {1, 0, -1}),
          new Containers(
              List.of("b", "a", "b"),
              new TreeSet<>(Set.of(3L, -5L)),
              EnumSet.of(DayOfWeek.MONDAY, DayOfWeek.SUNDAY),
              List.of(List.of(1), List.of(), List.of(2, 3)),
              new TreeMap<>(Map.of("pi", 3.14, "", 0.0)),
              Map.of(NUMBERS, Colour.RED),
              new TreeMap<>(Map.of(2, List.of(BigInteger.TWO), -1, List.of()))),
          new Absent(
              Optional.of("here"),
              Optional.empty(),
              OptionalInt.of(0),
              null,
              0,
              null,
              List.of(),
              "",
              0),
          new Untyped(
              "text", 1L << 33, List.of(1, "two", 3.0), new TreeMap<>(Map.of("yes", true, "n", 7))),
          new Drawing(new Circle(2), List.of(new Label("sun"), new Circle(0.25))),
          stock());

  private static Stock stock() {
    Stock stock = new Stock();
    stock.id = 42;
    stock.sku = new Sku("A-1");
    stock.unit = "box";
    stock.places = new Tree<>("hall", List.of(new Tree<>("shelf", List.of())));
    return stock;
  }
}
