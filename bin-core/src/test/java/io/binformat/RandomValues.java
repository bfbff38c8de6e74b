package io.binformat;

import io.binformat.internal.model.JavaType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes random values of the {@link Zoo}'s types, with many at the edges of their ranges. */
final class RandomValues {
  private static final int MAX_DEPTH = 5;
  private static final String CHARS = "ab?\0\u007f\u0080é\u07ff\u0800数\ufffd\uffff\ud83d\ude80";

  private final Random random;
  private final boolean described;
  private final boolean nullFields;
  private final boolean compact;

  /**
   * The plain form has no null elements or negative big integers, and Go's zero replaces some null
   * fields.
   */
  RandomValues(long seed, Form form, Conventions conventions) {
    this.random = new Random(seed);
    this.described = form != Form.PLAIN;
    this.compact = form == Form.COMPACT;
    this.nullFields = form != Form.DESCRIBED || conventions == Conventions.JAVA;
  }

  Object next(Class<?> type) {
    return next(JavaType.of(type), 0);
  }

  private Object next(JavaType type, int depth) {
    Class<?> raw = type.raw();
    Object scalar = scalar(type.boxed());
    if (scalar != null) {
      return scalar;
    }
    if (raw == Object.class) {
      return compact ? withSmallestIntegers(untyped(depth)) : untyped(depth);
    }
    if (raw == Optional.class) {
      return random.nextBoolean()
          ? Optional.empty()
          : Optional.of(next(type.argument(0), depth + 1));
    }
    if (raw.isSealed()) {
      return next(JavaType.of(pick(raw.getPermittedSubclasses())), depth);
    }
    int count =
        depth >= MAX_DEPTH ? 0 : depth < 2 && random.nextInt(40) == 0 ? 130 : random.nextInt(4);
    int below = count > 4 ? MAX_DEPTH : depth + 1;
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), count);
      for (int i = 0; i < count; i++) {
        Array.set(array, i, nullable(type.argument(0), below, described));
      }
      return array;
    }
    if (Collection.class.isAssignableFrom(raw)) {
      Collection<Object> elements =
          raw == SortedSet.class
              ? new TreeSet<>()
              : raw == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
      for (int i = 0; i < count; i++) {
        elements.add(nullable(type.argument(0), below, described && raw != SortedSet.class));
      }
      return elements;
    }
    if (Map.class.isAssignableFrom(raw)) {
      Map<Object, Object> map = raw == SortedMap.class ? new TreeMap<>() : new LinkedHashMap<>();
      for (int i = 0; i < count; i++) {
        map.put(
            nullable(type.argument(0), below, described && raw == Map.class),
            nullable(type.argument(1), below, described));
      }
      return map;
    }
    try {
      return struct(type, depth);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.toString(), e);
    }
  }

  private Object nullable(JavaType type, int depth, boolean allowed) {
    boolean isNull =
        allowed
            && !type.raw().isPrimitive()
            && !type.raw().getName().contains("Optional")
            && random.nextInt(6) == 0;
    return isNull ? null : next(type, depth);
  }

  private Object struct(JavaType type, int depth) throws ReflectiveOperationException {
    Map<String, Object> values = new HashMap<>();
    List<Field> fields = Picture.fields(type.raw());
    for (Field field : fields) {
      boolean ends = field.getType() == type.raw() && depth >= MAX_DEPTH - 2;
      values.put(
          field.getName(),
          ends ? null : nullable(type.resolve(field.getGenericType()), depth + 1, nullFields));
    }
    Constructor<?> constructor = type.raw().getDeclaredConstructors()[0];
    Object instance =
        constructor.newInstance(
            Stream.of(constructor.getParameters())
                .map(parameter -> values.get(parameter.getName()))
                .toArray());
    for (Field field : constructor.getParameterCount() == 0 ? fields : List.<Field>of()) {
      field.set(instance, values.get(field.getName()));
    }
    return instance;
  }

  /** The compact form reads an integer without a class as the smallest of Integer and Long. */
  private static Object withSmallestIntegers(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, each) -> copy.put(withSmallestIntegers(key), each));
      return copy;
    }
    boolean isInteger = value instanceof Byte || value instanceof Short || value instanceof Long;
    return isInteger && ((Number) value).longValue() == ((Number) value).intValue()
        ? (Object) ((Number) value).intValue()
        : value;
  }

  /** One of the values that read back as themselves without a class. */
  private Object untyped(int depth) {
    JavaType any = JavaType.OBJECT;
    return switch (random.nextInt(4)) {
      case 0 -> next(JavaType.of(List.class, List.of(any)), depth + 1);
      case 1 ->
          next(
              JavaType.of(
                  Map.class,
                  List.of(JavaType.of(pick(new Class<?>[] {String.class, Long.class})), any)),
              depth + 1);
      default ->
          next(
              JavaType.of(
                  pick(
                      new Class<?>[] {
                        Boolean.class,
                        Byte.class,
                        Short.class,
                        Integer.class,
                        Long.class,
                        Float.class,
                        Double.class,
                        String.class,
                        byte[].class
                      })),
              depth + 1);
    };
  }

  @SuppressWarnings("JavaUtilDate")
  private Object scalar(Class<?> type) {
    if (type.isEnum()) {
      return pick(type.getEnumConstants());
    }
    return switch (type.getSimpleName()) {
      case "Boolean" -> random.nextBoolean();
      case "Byte" -> (byte) bits();
      case "Short" -> (short) bits();
      case "Character" -> (char) bits();
      case "Integer" -> (int) bits();
      case "Long" -> bits();
      case "Float" -> random.nextBoolean() ? (float) floating() : random.nextFloat();
      case "Double" -> floating();
      case "Complex" -> new Complex(floating(), floating());
      case "String" -> string();
      case "BigInteger" -> described && random.nextBoolean() ? big().negate() : big();
      case "BigDecimal" ->
          new BigDecimal(random.nextBoolean() ? big() : big().negate(), random.nextInt(61) - 30);
      case "UUID" -> new UUID(bits(), bits());
      case "URI" -> URI.create("urn:item:" + bits() + "%20x#top");
      case "Locale" ->
          pick(
              new Locale[] {
                Locale.ROOT, Locale.GERMANY, Locale.forLanguageTag("zh-Hant-TW-u-nu-hanidec")
              });
      case "Currency" -> Currency.getInstance(pick(new String[] {"EUR", "JPY"}));
      case "OptionalInt" ->
          random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of((int) bits());
      case "OptionalLong" -> random.nextBoolean() ? OptionalLong.empty() : OptionalLong.of(bits());
      case "OptionalDouble" ->
          random.nextBoolean() ? OptionalDouble.empty() : OptionalDouble.of(floating());
      case "Duration" -> Duration.ofNanos(bits());
      case "Period" -> Period.of((int) bits(), (int) bits(), (int) bits());
      case "Instant" -> moment().toInstant();
      case "OffsetDateTime" -> moment().toOffsetDateTime();
      case "Date" -> new Date(bits());
      case "Timestamp" ->
          java.sql.Timestamp.from(
              Instant.ofEpochSecond(bits() >> 32, random.nextInt(1_000_000_000)));
      case "LocalDate" -> moment().toLocalDate();
      case "LocalTime" -> moment().toLocalTime();
      case "LocalDateTime" -> moment().toLocalDateTime();
      case "ZonedDateTime" -> moment();
      case "OffsetTime" -> moment().toOffsetDateTime().toOffsetTime();
      case "Year" -> Year.from(moment());
      case "YearMonth" -> YearMonth.from(moment());
      case "MonthDay" -> MonthDay.from(moment());
      case "ZoneId" -> moment().getZone();
      default -> null;
    };
  }

  /** Every width of varint, both signs, and the numbers on each side of a power of two. */
  private long bits() {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(3) - 1L;
      case 1 -> (1L << random.nextInt(64)) - random.nextInt(2);
      default -> random.nextLong() >> random.nextInt(64);
    };
  }

  private double floating() {
    return random.nextBoolean()
        ? random.nextGaussian()
        : pick(
            new Double[] {
              0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE
            });
  }

  private BigInteger big() {
    return new BigInteger(random.nextInt(random.nextBoolean() ? 70 : 300), random);
  }

  private String string() {
    int alphabet = 1 + random.nextInt(CHARS.length());
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(pick(new Integer[] {2, 10, 20, 50, 200})); left > 0; left--) {
      text.append(CHARS.charAt(random.nextInt(alphabet)));
    }
    return text.toString();
  }

  private ZonedDateTime moment() {
    ZoneId zone =
        ZoneId.of(
            pick(
                new String[] {"Z", "+05:30", "-03:00", "-00:53:28", "+00:00:07", "Europe/Berlin"}));
    return Instant.ofEpochSecond(
            bits() >> (random.nextBoolean() ? 10 : 30),
            random.nextBoolean() ? 0 : random.nextInt(1_000_000_000))
        .atZone(zone);
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
