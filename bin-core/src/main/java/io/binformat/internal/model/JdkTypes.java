package io.binformat.internal.model;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.internal.io.Failure;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Models the JDK's single values and its one-value wrappers. */
public final class JdkTypes {
  private JdkTypes() {}

  public static boolean isJdk(Class<?> raw) {
    ClassLoader loader = raw.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** Whether this is the model of a {@code LocalDate} in its standard text. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isIsoDate(TypeModel.Text model) {
    return model.parse() == TextTypes.PARSE_DATE;
  }

  /** Whether the class is one of the single values or wrappers that have a model here. */
  public static boolean hasModel(Class<?> raw) {
    return model(JavaType.of(raw)) != null;
  }

  /** What a null on the wire reads as: empty for an optional, and otherwise null. */
  static @Nullable Object nullValueOf(JavaType type) {
    TypeModel.Converted wrapper = wrapper(type);
    return wrapper == null ? null : wrapper.whenNull().get();
  }

  static @Nullable TypeModel model(JavaType type) {
    Class<?> raw = type.boxed();
    Kind natural = Integers.naturalKind(raw);
    if (natural != null || (raw == BigInteger.class && type.kind() != null)) {
      return number(type, TypeModel.Sort.INTEGER, natural, Integers.isInteger(type.kind()));
    }
    if (raw == Float.class || raw == Double.class) {
      return number(
          type,
          TypeModel.Sort.FLOAT,
          raw == Float.class ? Kind.FLOAT32 : Kind.FLOAT64,
          type.kind() == Kind.FLOAT32 || type.kind() == Kind.FLOAT64);
    }
    if (raw == Complex.class) {
      return number(
          type,
          TypeModel.Sort.COMPLEX,
          Kind.COMPLEX128,
          type.kind() == Kind.COMPLEX64 || type.kind() == Kind.COMPLEX128);
    }
    if (!isJdk(raw)) {
      return null;
    }
    TypeModel.Sort sort =
        switch (raw.getName()) {
          case "java.lang.Boolean" -> TypeModel.Sort.BOOLEAN;
          case "java.lang.String" -> TypeModel.Sort.STRING;
          case "java.math.BigInteger" -> TypeModel.Sort.BIG_INTEGER;
          case "java.math.BigDecimal" -> TypeModel.Sort.BIG_DECIMAL;
          case "java.util.UUID" -> TypeModel.Sort.UUID;
          case "java.time.Duration" -> TypeModel.Sort.DURATION;
          default -> Times.of(raw) != null ? TypeModel.Sort.TIME : null;
        };
    if (sort != null) {
      return new TypeModel.Scalar(type, sort, null);
    }
    TypeModel wrapper = wrapper(type);
    return wrapper != null ? wrapper : TextTypes.model(type);
  }

  private static TypeModel number(
      JavaType type, TypeModel.Sort sort, @Nullable Kind natural, boolean declaredSuits) {
    if (type.kind() != null && !declaredSuits) {
      throw Failure.unmappable("@BinKind(" + type.kind() + ") does not suit " + type);
    }
    return new TypeModel.Scalar(type, sort, type.kind() != null ? type.kind() : natural);
  }

  private static TypeModel.@Nullable Converted wrapper(JavaType type) {
    return switch (type.raw().getName()) {
      case "java.util.Optional" ->
          wrapping(
              type,
              type.argument(0),
              value -> ((Optional<?>) value).orElse(null),
              Optional::of,
              Optional::empty);
      case "java.util.OptionalInt" ->
          wrapping(
              type,
              JavaType.of(Integer.class),
              value -> ((OptionalInt) value).isPresent() ? ((OptionalInt) value).getAsInt() : null,
              value -> OptionalInt.of((Integer) value),
              OptionalInt::empty);
      case "java.util.OptionalLong" ->
          wrapping(
              type,
              JavaType.of(Long.class),
              value ->
                  ((OptionalLong) value).isPresent() ? ((OptionalLong) value).getAsLong() : null,
              value -> OptionalLong.of((Long) value),
              OptionalLong::empty);
      case "java.util.OptionalDouble" ->
          wrapping(
              type,
              JavaType.of(Double.class),
              value ->
                  ((OptionalDouble) value).isPresent()
                      ? ((OptionalDouble) value).getAsDouble()
                      : null,
              value -> OptionalDouble.of((Double) value),
              OptionalDouble::empty);
      case "java.util.concurrent.atomic.AtomicReference" ->
          wrapping(
              type,
              type.argument(0),
              value -> ((AtomicReference<?>) value).get(),
              AtomicReference::new,
              AtomicReference::new);
      case "java.util.concurrent.atomic.AtomicBoolean" ->
          wrapping(
              type,
              JavaType.of(Boolean.class),
              value -> ((AtomicBoolean) value).get(),
              value -> new AtomicBoolean((Boolean) value),
              () -> null);
      case "java.util.concurrent.atomic.AtomicInteger" ->
          wrapping(
              type,
              JavaType.of(Integer.class),
              value -> ((AtomicInteger) value).get(),
              value -> new AtomicInteger((Integer) value),
              () -> null);
      case "java.util.concurrent.atomic.AtomicLong" ->
          wrapping(
              type,
              JavaType.of(Long.class),
              value -> ((AtomicLong) value).get(),
              value -> new AtomicLong((Long) value),
              () -> null);
      default -> null;
    };
  }

  private static TypeModel.Converted wrapping(
      JavaType type,
      JavaType content,
      Function<Object, @Nullable Object> unwrap,
      Function<Object, @Nullable Object> wrap,
      Supplier<@Nullable Object> whenNull) {
    if (content.raw().getName().startsWith("java.util.Optional")) {
      throw Failure.unmappable(
          type
              + " has two ways to be empty, and the wire has one null; use a record for the inner value");
    }
    JavaType withKind = Containers.inheritKind(content, type);
    return new TypeModel.Converted(
        type,
        type.length() == 0 ? withKind : withKind.withLength(type.length()),
        unwrap,
        wrap,
        whenNull);
  }
}
