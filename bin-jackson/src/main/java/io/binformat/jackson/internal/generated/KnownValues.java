package io.binformat.jackson.internal.generated;

import io.binformat.internal.model.Containers;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The single values that have a head of their own wherever the mapper gives each sample its usual
 * text, and those that Jackson's own code can write and read on their own.
 */
final class KnownValues {
  private static final List<LocalDateTime> TIMES =
      Stream.of(
              "1987-11-23T21:43:56.123456789",
              "2026-07-02T03:04:05.12",
              "2024-12-30T13:00:00",
              "0001-01-02T00:00:00.000001",
              "9999-12-30T23:59:59")
          .map(LocalDateTime::parse)
          .toList();

  private final Internals mapper;
  private final Json json;

  KnownValues(Internals mapper) {
    this.mapper = mapper;
    this.json = mapper.json();
  }

  /** A value, and the JSON that its head means. */
  private record Sample(Object value, String text) {
    static Sample bare(Object value) {
      return new Sample(value, value.toString());
    }

    static Sample quoted(Object value, Object text) {
      return new Sample(value, "\"" + text + "\"");
    }
  }

  private static Stream<Sample> samples(Class<?> box) {
    return switch (box.getName()) {
      case "java.lang.String" -> Stream.of("", " a b ").map(text -> Sample.quoted(text, text));
      case "java.lang.Boolean" -> Stream.of(true, false).map(Sample::bare);
      case "java.lang.Byte" -> Stream.of(Sample.bare((byte) -7));
      case "java.lang.Short" -> Stream.of(Sample.bare((short) -7));
      case "java.lang.Integer" -> Stream.of(0, Integer.MIN_VALUE).map(Sample::bare);
      case "java.lang.Long" -> Stream.of(0L, Long.MAX_VALUE).map(Sample::bare);
      case "java.lang.Float" ->
          Stream.of(Sample.bare(0.1f), Sample.bare(1e20f), Sample.quoted(Float.NaN, "NaN"));
      case "java.lang.Double" ->
          Stream.of(Sample.bare(0.1), Sample.bare(1e20), Sample.quoted(Double.NaN, "NaN"));
      case "java.math.BigInteger" -> Stream.of(Sample.bare(BigInteger.TEN.pow(30)));
      case "java.math.BigDecimal" ->
          Stream.of("7", "12.10", "1E+3", "1E-9").map(BigDecimal::new).map(Sample::bare);
      case "java.util.UUID" -> Stream.of(new UUID(-2, 3)).map(id -> Sample.quoted(id, id));
      case "java.time.Instant" ->
          TIMES.stream()
              .map(time -> time.toInstant(ZoneOffset.UTC))
              .map(at -> Sample.quoted(at, at));
      case "java.time.LocalDate" ->
          TIMES.stream().map(LocalDateTime::toLocalDate).map(day -> Sample.quoted(day, day));
      case "java.time.LocalDateTime" ->
          TIMES.stream()
              .map(at -> Sample.quoted(at, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at)));
      case "java.time.OffsetDateTime" ->
          Stream.of(ZoneOffset.UTC, ZoneOffset.ofHoursMinutes(-3, -30))
              .flatMap(offset -> TIMES.stream().map(time -> time.atOffset(offset)))
              .map(at -> Sample.quoted(at, DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(at)));
      case "[B" -> {
        // Long enough for a line break, and with all that tells the kinds of base64 apart.
        byte[] bytes = new byte[100];
        Arrays.fill(bytes, (byte) 0xfb);
        yield Stream.of(Sample.quoted(bytes, Base64.getEncoder().encodeToString(bytes)));
      }
      default -> Stream.empty();
    };
  }

  static boolean isSpringData(String className) {
    return className.startsWith("org.springframework.data.");
  }

  /** Whether it is one of the JDK's values, with no properties or elements of the application's. */
  static boolean isJdkValue(JavaType type) {
    Class<?> raw = type.raw();
    return raw == byte[].class
        || raw == char[].class
        || (JdkTypes.isJdk(raw) && type.arguments().isEmpty() && JdkTypes.hasModel(raw));
  }

  /** Whether Jackson's own code handles the type, and gives it as it is. */
  boolean isJacksons(JavaType type, Direction direction) {
    return shape(type, direction) instanceof Shape.Coded coded && coded.isStandard();
  }

  Shape shape(JavaType type, Direction direction) {
    return direction == Direction.WRITE ? json.shown(type) : json.accepted(type);
  }

  /** The model of a value that needs no help from Jackson; null for any other type. */
  @Nullable TypeModel direct(JavaType type, Direction direction) {
    List<Sample> samples = samples(type.boxed()).toList();
    if (samples.isEmpty() || !isJacksons(type, direction) || isAdjusted(type)) {
      return null;
    }
    TypeModel model =
        type.raw() == byte[].class ? Containers.model(type, direction) : JdkTypes.model(type);
    if (direction == Direction.WRITE) {
      return samples.stream().allMatch(each -> printsAs(type, each)) ? model : null;
    }
    if (samples.stream().allMatch(each -> Objects.deepEquals(parse(type, each.text), each.value))) {
      return model;
    }
    boolean readsAsUtc =
        type.raw() == OffsetDateTime.class
            && samples.stream().allMatch(each -> inUtc(each.value).equals(parse(type, each.text)));
    return readsAsUtc
        ? new TypeModel.Converted(
            type, type.withUsage(Role.VERBATIM), value -> value, KnownValues::inUtc, () -> null)
        : null;
  }

  /** The samples go by their box, at the top of a text, and these may reach only other places. */
  private boolean isAdjusted(JavaType type) {
    return Stream.of(type.raw(), type.boxed(), Number.class)
        .anyMatch(raw -> mapper.hasOverride(raw) || mapper.mixInFor(raw) != null);
  }

  /**
   * Through the tree, since a mapper may escape what it likes. A sample is in its box, and so
   * speaks for a primitive only if both have the same serializer.
   */
  private boolean printsAs(JavaType type, Sample sample) {
    try {
      return Objects.equals(tree(json.print(sample.value)), tree(sample.text))
          && shape(type, Direction.WRITE).equals(shape(JavaType.of(type.boxed()), Direction.WRITE));
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /** In it, a number is its text in a list, and so unlike any string. */
  @Nullable Object tree(String text) {
    return json.toTree(text, List::of);
  }

  /** What the mapper reads from a text; null also if it refuses that. */
  @Nullable Object parse(JavaType type, String text) {
    try {
      return json.parse(type, text);
    } catch (RuntimeException refused) {
      return null;
    }
  }

  private static Object inUtc(Object value) {
    return ((OffsetDateTime) value).withOffsetSameInstant(ZoneOffset.UTC);
  }

  /** The model of an enum whose constants each have one fixed name; null for any other. */
  @Nullable EnumModel constants(JavaType type, Direction direction) {
    if (!isJacksons(type, direction) || !isJacksons(type, Direction.WRITE)) {
      return null;
    }
    if (direction == Direction.READ
        && !(shape(type, direction) instanceof Shape.Coded coded
            && coded.handler().getSimpleName().equals("EnumDeserializer"))) {
      return null;
    }
    List<EnumModel.Constant> named = new ArrayList<>();
    for (EnumModel.Constant each : EnumModel.of(type).constants()) {
      String text = json.print(each.value());
      if (!(tree(text) instanceof String name)
          || name.isEmpty()
          || (direction == Direction.WRITE
              ? mayChange(each.value(), name)
              : parse(type, text) != each.value())) {
        return null;
      }
      named.add(new EnumModel.Constant(each.value(), name, List.of(), each.tag()));
    }
    return new EnumModel(type, named, null);
  }

  /** A name that comes from the constant's own {@code toString} may be another the next time. */
  @SuppressWarnings("GetClassOnEnum") // A constant with a body may have its own.
  private static boolean mayChange(Enum<?> constant, String name) {
    try {
      return constant.getClass().getMethod("toString").getDeclaringClass() != Enum.class
          && constant.toString().equalsIgnoreCase(name);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Every class has toString", e);
    }
  }

  /** Whether a value without a class reads as maps, lists and the smallest of the usual numbers. */
  boolean readsUntypedAsUsual() {
    Map<String, Object> expected = new LinkedHashMap<>();
    expected.put("a", new ArrayList<>(List.of(1, 3_000_000_000L, BigInteger.TEN.pow(30), 1.5, "")));
    Object read = parse(JavaType.OBJECT, json.fromTree(expected));
    return expected.equals(read)
        && read instanceof LinkedHashMap<?, ?> map
        && map.get("a") instanceof ArrayList<?>
        && Stream.of(Object.class, String.class, Number.class, List.class, Map.class)
            .allMatch(
                raw -> isJacksons(JavaType.of(raw), Direction.READ) && !mapper.hasOverride(raw));
  }
}
