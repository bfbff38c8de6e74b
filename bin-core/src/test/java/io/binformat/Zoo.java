package io.binformat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;

/** Classes that between them hold every type of the manual's table. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedVariable"})
final class Zoo {
  private Zoo() {}

  static final List<Class<?>> ALL =
      List.of(
          Primitives.class,
          Boxes.class,
          Kinded.class,
          Texts.class,
          Moments.class,
          ArraysOf.class,
          Containers.class,
          Optionals.class,
          Bean.class,
          Immutable.class,
          Generics.class,
          Tree.class,
          Drawing.class);

  enum Colour {
    RED,
    GREEN {
      @Override
      public String toString() {
        return "green";
      }
    },
    ULTRA_VIOLET_WITH_A_LONG_NAME
  }

  enum Level {
    @BinTag(0)
    LOW,
    @BinTag(-3)
    BELOW,
    @BinTag(70_000)
    HIGH
  }

  record Primitives(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}

  record Boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {}

  record Kinded(
      @BinKind(Kind.UINT8) byte b,
      @BinKind(Kind.UINT16) short s,
      @BinKind(Kind.UINT32) int i,
      @BinKind(Kind.UINT64) long l,
      @BinKind(Kind.INT) int goInt,
      @BinKind(Kind.UINT) Long goUint,
      @BinKind(Kind.INT64) Short widened,
      List<@BinKind(Kind.UINT32) Integer> list,
      @BinKind(Kind.INT8) byte[] signed,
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
      java.sql.Timestamp timestamp,
      Duration duration,
      LocalDate localDate,
      LocalTime localTime,
      LocalDateTime localDateTime,
      ZonedDateTime zoned,
      OffsetTime offsetTime,
      Year year,
      YearMonth yearMonth,
      MonthDay monthDay,
      Period period,
      ZoneId zone) {}

  record ArraysOf(
      boolean[] z,
      byte[] b,
      short[] s,
      char[] c,
      int[] i,
      long[] l,
      float[] f,
      double[] d,
      String[] strings,
      byte[][] blobs,
      long[][][] cube,
      Primitives[] structs,
      Integer[] boxes) {}

  record Containers(
      List<String> list,
      Set<Long> set,
      SortedSet<String> sorted,
      Collection<Boxes> structs,
      List<List<Integer>> nested,
      Map<String, Double> map,
      Map<Primitives, Colour> structKeys,
      SortedMap<Integer, List<BigInteger>> sortedMap,
      Map<List<String>, Map<UUID, Texts>> deep,
      List<Map<String, byte[]>> maps,
      Map<String, Object> untyped) {}

  record Optionals(
      Optional<String> text,
      OptionalInt i,
      OptionalLong l,
      OptionalDouble d,
      Optional<List<Boxes>> list,
      Optional<Primitives> struct) {}

  static class Base {
    private long id;
    protected String label = "default";
  }

  static final class Bean extends Base {
    private int count = 7;
    private Integer boxed = 8;
    private short small = 9;
    private List<String> names = List.of("default");
    private Optional<String> maybe = Optional.of("default");
    private Colour colour;
    private Object any = "default";
  }

  static final class Immutable {
    private final String name;
    private final long size;
    private final List<Bean> beans;

    Immutable(List<Bean> beans, long size, String name) {
      this.name = name;
      this.size = size;
      this.beans = beans;
    }
  }

  record Envelope<T>(T body, List<T> more) {}

  record Generics(Envelope<List<Boxes>> lists, Envelope<Envelope<Long>> twice) {}

  record Tree(int value, Tree left, List<Tree> children, Map<String, Tree> named) {}

  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Group(List<Shape> members) implements Shape {}

  record Nothing() implements Shape {}

  record Drawing(Shape first, List<Shape> rest) {}
}
