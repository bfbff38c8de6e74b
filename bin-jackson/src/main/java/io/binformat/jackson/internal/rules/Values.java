package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for single values: the JDK's, and those that a serializer makes one scalar of. */
final class Values {
  /** Finer than any format, and in a zone and a century that a format may drop. */
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.of(1987, 11, 23, 21, 43, 56, 123_456_789, ZoneId.of("Asia/Kathmandu"));

  private final Json json;
  private final Trees trees;

  Values(Json json, Trees trees) {
    this.json = json;
    this.trees = trees;
  }

  static boolean isJdkValue(Class<?> raw) {
    return JdkTypes.isJdk(raw)
        && !raw.isEnum()
        && !raw.isArray()
        && !Proxy.isProxyClass(raw)
        && !Iterable.class.isAssignableFrom(raw)
        && !Map.class.isAssignableFrom(raw)
        && raw != Optional.class
        && raw != AtomicReference.class
        && JdkTypes.hasModel(raw);
  }

  /** Whether a type has no properties or elements that these rules would have to follow. */
  boolean isValue(JavaType type) {
    Class<?> raw = type.raw();
    return isJdkValue(raw) || raw == byte[].class || raw.isEnum() || isCodedValue(type);
  }

  /** Whether a class is a tree node, or is written as one scalar by code of its own. */
  boolean isCodedValue(JavaType type) {
    return json.isNode(type.raw())
        || (!type.raw().isArray()
            && Types.content(type) == null
            && json.shown(type) instanceof Behavior.Coded coded
            && coded.scalar());
  }

  /** Whether the application's code writes or reads a value wherever it is used. */
  boolean hasOwnCode(JavaType type) {
    return Stream.of(Direction.values())
        .anyMatch(
            direction ->
                shapeOrNull(type, direction) instanceof Behavior.Coded coded
                    && !coded.isStandard());
  }

  /** Whether JSON gives a JDK value back as it was, so that its own wire form can stand in. */
  boolean isFaithful(TypeModel standard) {
    JavaType type = standard.type();
    if (hasOwnCode(type)
        || !(json.shown(type) instanceof Behavior.Coded)
        || hasCodedSubclass(type)) {
      return false;
    }
    Object sample = sample(type.raw());
    if (sample == null) {
      return true;
    }
    String printed = json.print(sample);
    if (standard instanceof TypeModel.Text text
        && printed.startsWith("\"")
        && !printed.equals(json.fromTree(text.print().apply(sample)))) {
      return false;
    }
    Object back = parseOrNull(type, printed);
    return sample.equals(back)
        || (readsAsUtc(type) && printed.equals(json.fromTree(sample.toString())));
  }

  /** A Date is written by its runtime class, which is often one of JDBC's. */
  private boolean hasCodedSubclass(JavaType type) {
    return type.raw() == Date.class
        && ModuleLayer.boot().findModule("java.sql").stream()
            .flatMap(
                sql ->
                    Stream.of("Date", "Time", "Timestamp")
                        .map(name -> Class.forName(sql, "java.sql." + name)))
            .anyMatch(subclass -> hasOwnCode(JavaType.of(subclass)));
  }

  private boolean readsAsUtc(JavaType type) {
    return type.raw() == OffsetDateTime.class
        && inUtc(SAMPLE.toOffsetDateTime())
            .equals(parseOrNull(type, json.print(SAMPLE.toOffsetDateTime())));
  }

  private static Object inUtc(Object value) {
    return value.equals(OffsetDateTime.MIN) || value.equals(OffsetDateTime.MAX)
        ? value
        : ((OffsetDateTime) value).withOffsetSameInstant(ZoneOffset.UTC);
  }

  TypeModel model(TypeModel standard, Direction direction) {
    JavaType type = standard.type();
    if (shape(type, direction) instanceof Behavior.Unsupported unsupported) {
      throw Declined.shape(type, unsupported, direction);
    }
    if (isFaithful(standard)) {
      if (standard instanceof TypeModel.Text text
          && (type.raw() == LocalDateTime.class || type.raw() == LocalTime.class)) {
        return new TypeModel.Text(type, Values::printLocal, text.parse());
      }
      return direction == Direction.READ && readsAsUtc(type)
          ? new TypeModel.Converted(
              type, Usage.VERBATIM.on(type), value -> value, Values::inUtc, () -> null)
          : standard;
    }
    Object sample = sample(type.raw());
    if (standard instanceof TypeModel.Text
        && sample != null
        && !hasOwnCode(type)
        && json.print(sample).startsWith("\"")) {
      return asText(type);
    }
    return throughJson(type, direction);
  }

  /** Unlike JSON, the quicker {@code toString} drops zero seconds and pads a fraction. */
  private static String printLocal(Object value) {
    TemporalAccessor time = (TemporalAccessor) value;
    String text = time.toString();
    if (time.get(ChronoField.SECOND_OF_MINUTE) != 0 && !text.endsWith("0")) {
      return text;
    }
    return time instanceof LocalTime
        ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  /** Has Jackson write and read a value that it makes a string of. */
  TypeModel asText(JavaType type) {
    return new TypeModel.Converted(
        type,
        Usage.VERBATIM.on(JavaType.of(String.class)),
        value -> trees.fromJson(json.print(value), type),
        text -> json.parse(type, json.fromTree(text)),
        () -> null);
  }

  /** Has Jackson write and read a value, whose JSON then travels. */
  TypeModel throughJson(JavaType type, Direction direction) {
    Behavior shape = shape(type, direction);
    if (shape instanceof Behavior.Coded coded && coded.isContextual()) {
      throw Declined.because(
          type,
          coded.handler().getName() + " depends on the property that holds it",
          "declare that property with this type, or a container of it");
    }
    return new TypeModel.Converted(
        type,
        Usage.TREE,
        value -> trees.fromJson(json.print(value), type),
        tree -> json.parse(type, trees.toJson(tree, type)),
        () -> json.isNode(type.raw()) ? parseOrNull(type, "null") : null);
  }

  /** Object and the JDK's abstract types. They are written by their runtime class. */
  TypeModel dynamic(TypeModel standard, Direction direction) {
    JavaType type = standard.type();
    if (direction == Direction.WRITE) {
      return standard;
    }
    Behavior shape = json.accepted(type);
    if (shape instanceof Behavior.Abstract) {
      return Hierarchies.unreadable(type);
    }
    if (!(shape instanceof Behavior.Coded coded)) {
      throw Declined.shape(type, shape, direction);
    }
    // Jackson hands the parts of an untyped value to the deserializers of these.
    List<JavaType> parts =
        Stream.of(String.class, Number.class, List.class, Map.class).map(JavaType::of).toList();
    for (JavaType part : parts) {
      if (!(json.accepted(part) instanceof Behavior.Coded each && each.isStandard())) {
        return throughJson(type, direction);
      }
    }
    return coded.isStandard() && readsUsualClasses() ? standard : throughJson(type, direction);
  }

  /** Settings such as {@code USE_BIG_DECIMAL_FOR_FLOATS} pick others for an untyped value. */
  private boolean readsUsualClasses() {
    return parseOrNull(JavaType.OBJECT, "[1, 1.5, {}]") instanceof ArrayList<?> parts
        && parts.equals(List.of(1, 1.5, Map.of()))
        && parts.get(2) instanceof LinkedHashMap<?, ?>;
  }

  /** A value that shows what a format drops, for the types whose formats can drop something. */
  @SuppressWarnings("JavaUtilDate")
  static @Nullable Object sample(Class<?> raw) {
    Times time = Times.of(raw);
    if (time != null) {
      boolean millis = time == Times.DATE || time == Times.SQL_DATE || time == Times.SQL_TIME;
      Instant instant = SAMPLE.toInstant();
      return time.create(
          millis ? instant.truncatedTo(ChronoUnit.MILLIS) : instant,
          SAMPLE.getOffset().getTotalSeconds());
    }
    return switch (raw.getName()) {
      case "java.time.ZonedDateTime" -> SAMPLE;
      case "java.time.LocalDateTime" -> SAMPLE.toLocalDateTime();
      case "java.time.LocalDate" -> SAMPLE.toLocalDate();
      case "java.time.LocalTime" -> SAMPLE.toLocalTime();
      case "java.time.OffsetTime" -> SAMPLE.toOffsetDateTime().toOffsetTime();
      case "java.time.Year" -> Year.from(SAMPLE);
      case "java.time.YearMonth" -> YearMonth.from(SAMPLE);
      case "java.time.MonthDay" -> MonthDay.from(SAMPLE);
      case "java.time.Duration" -> Duration.ofSeconds(100_003, SAMPLE.getNano());
      default -> null;
    };
  }

  private Behavior shape(JavaType type, Direction direction) {
    return direction == Direction.WRITE ? json.shown(type) : json.accepted(type);
  }

  private @Nullable Behavior shapeOrNull(JavaType type, Direction direction) {
    try {
      return shape(type, direction);
    } catch (RuntimeException refused) {
      return null;
    }
  }

  @Nullable Object parseOrNull(JavaType type, String text) {
    try {
      return json.parse(type, text);
    } catch (RuntimeException refused) {
      return null;
    }
  }
}
