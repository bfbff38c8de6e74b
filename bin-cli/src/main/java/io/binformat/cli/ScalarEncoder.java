package io.binformat.cli;

import io.binformat.Bin;
import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.Times;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns single JSON values into wire values, exactly or not at all. */
final class ScalarEncoder {
  /** JSON has no such numbers, so they go as strings, as Jackson writes them. */
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final Limits limits;
  private final Consumer<JsonNumber> sentAsText;

  /** The consumer hears of each number that has no type in a schema and fits no wire kind. */
  ScalarEncoder(Limits limits, Consumer<JsonNumber> sentAsText) {
    this.limits = limits;
    this.sentAsText = sentAsText;
  }

  /** Picks the kind that the library would, for the same JSON read into {@code Object}. */
  Encoded untyped(Object json) {
    if (!(json instanceof JsonNumber number)) {
      return encode(json, json instanceof Boolean ? Scalar.BOOL : Scalar.STRING);
    }
    if (number.isSpelledAsInteger()) {
      int bits = number.toInteger().bitLength();
      if (bits < Long.SIZE || number.value().signum() > 0) {
        return encode(
            json,
            bits < Integer.SIZE ? Scalar.INT32 : bits < Long.SIZE ? Scalar.INT64 : Scalar.BIGINT);
      }
    } else if (number.survivesAsDouble()) {
      return encode(json, Scalar.FLOAT64);
    }
    sentAsText.accept(number);
    return Encoded.string(number.text());
  }

  Encoded encode(Object json, SchemaType shape) {
    if (shape instanceof SchemaType.Text) {
      return Encoded.string(as(String.class, json, shape));
    } else if (shape instanceof SchemaType.Marshalled) {
      return payloadOf(Kinds.BYTES, base64(json));
    }
    if (!(shape instanceof Scalar scalar) || scalar == Scalar.NULL) {
      throw Failure.mismatch("Cannot write a value of type " + shape + " without its class");
    }
    int kind = scalar.kind();
    return switch (scalar) {
      case BOOL -> payloadOf(kind, as(Boolean.class, json, shape));
      case STRING -> Encoded.string(as(String.class, json, shape));
      case FLOAT32, FLOAT64 -> payloadOf(kind, floating(json, scalar == Scalar.FLOAT32));
      case COMPLEX64, COMPLEX128 -> complex(json, scalar);
      case DECIMAL -> Encoded.string(digits(json, shape).value().toString());
      case BIGINT -> bigInteger(digits(json, shape).toInteger());
      case CHAR ->
          json instanceof JsonNumber code
              ? integer(code.toInteger(), kind)
              : payloadOf(kind, parse(json, shape, ScalarEncoder::character));
      case DURATION ->
          payloadOf(
              kind,
              parse(
                  json,
                  "a duration such as PT1.5S, of at most 292 years",
                  text -> Duration.parse(text).toNanos()));
      case UUID -> payloadOf(kind, parse(json, shape, Parsing::uuid));
      case TIME_MILLIS, TIME, TIME_OFFSET ->
          payloadOf(
              kind,
              parse(json, "a time such as 2026-01-31T12:00:00+01:00", text -> time(text, scalar)));
      default -> integer(as(JsonNumber.class, json, shape).toInteger(), kind);
    };
  }

  Encoded constant(Object json, Definition.Enumeration constants) {
    Definition.Constant constant = findConstant(json, constants);
    Integer tag = constant.tag();
    return tag == null
        ? Encoded.string(constant.name())
        : integer(BigInteger.valueOf(tag), constants.wire().kind());
  }

  static Definition.Constant findConstant(Object json, Definition.Enumeration constants) {
    for (Definition.Constant constant : constants.constants()) {
      if (json instanceof String name
          && (constant.name().equals(name) || constant.aliases().contains(name))) {
        return constant;
      }
    }
    List<String> names = constants.constants().stream().map(Definition.Constant::name).toList();
    throw expected("one of " + names, json);
  }

  /** The value that the key of a JSON object stands for. */
  Object key(String text, SchemaType shape) {
    if (shape == Scalar.BOOL && (text.equals("true") || text.equals("false"))) {
      return text.equals("true");
    }
    boolean isNumber =
        shape instanceof Scalar scalar
            && scalar.isPrimitive()
            && scalar != Scalar.CHAR
            && scalar != Scalar.BOOL;
    return isNumber && !NOT_FINITE.contains(text) ? JsonNumber.of(text, limits) : text;
  }

  static byte[] base64(Object json) {
    return parse(json, "base64", Base64.getDecoder()::decode);
  }

  private static Encoded integer(BigInteger value, int kind) {
    long bits = new Integers(BigInteger.class, Kinds.integer(kind)).toWire(value);
    return payloadOf(
        kind, kind == Kinds.INT8 || kind == Kinds.UINT8 ? (Object) (byte) bits : (Object) bits);
  }

  private static Encoded bigInteger(BigInteger value) {
    return value.signum() < 0 ? Encoded.string(value.toString()) : payloadOf(Kinds.BIG_INT, value);
  }

  /** JSON often has such numbers in quotes, to keep them from readers that round. */
  JsonNumber digits(Object json, SchemaType shape) {
    return json instanceof String text
        ? JsonNumber.of(text, limits)
        : as(JsonNumber.class, json, shape);
  }

  static Object floating(@Nullable Object json, boolean single) {
    double value =
        json instanceof String text && NOT_FINITE.contains(text)
            ? Double.parseDouble(text)
            : as(JsonNumber.class, json, "a number").toFloating(single);
    return single ? (Object) (float) value : (Object) value;
  }

  /** The compact form has a complex number as a list, so that is what its JSON has. */
  static List<?> partsOfComplex(Object json) {
    if (json instanceof List<?> pair && pair.size() == 2) {
      return pair;
    }
    if (!(json instanceof Map<?, ?> parts) || !parts.keySet().equals(Set.of("real", "imaginary"))) {
      throw expected("an object of real and imaginary", json);
    }
    return Arrays.asList(parts.get("real"), parts.get("imaginary"));
  }

  private static Encoded complex(Object json, Scalar scalar) {
    List<?> parts = partsOfComplex(json);
    byte[] real = Bin.marshal(floating(parts.get(0), scalar == Scalar.COMPLEX64));
    byte[] imaginary = Bin.marshal(floating(parts.get(1), scalar == Scalar.COMPLEX64));
    return Encoded.of(
        scalar.kind(),
        out -> {
          out.writeBytes(real);
          out.writeBytes(imaginary);
        });
  }

  private static Object character(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("not one character");
    }
    return text.charAt(0);
  }

  static Object time(String text, Scalar scalar) {
    Times times =
        scalar == Scalar.TIME_MILLIS
            ? Times.DATE
            : text.endsWith("Z") ? Times.INSTANT : Times.OFFSET_DATE_TIME;
    return times.parse(text);
  }

  /** The library's own writer gives the bytes, which in the plain form are the payload alone. */
  private static Encoded payloadOf(int kind, Object value) {
    byte[] payload = Bin.marshal(value);
    return Encoded.of(kind, out -> out.writeBytes(payload));
  }

  private static <T> T parse(Object json, Object what, Function<String, T> parser) {
    try {
      return parser.apply(as(String.class, json, what));
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw expected(what, json);
    }
  }

  private static <T> T as(Class<T> type, @Nullable Object json, Object what) {
    if (json == null || !type.isInstance(json)) {
      throw expected(what, json);
    }
    return type.cast(json);
  }

  static Failure expected(Object what, @Nullable Object json) {
    Object found =
        json instanceof String text
            ? Failure.quote(text)
            : json instanceof Map<?, ?> ? "an object" : json instanceof List<?> ? "an array" : json;
    return Failure.mismatch("Expected " + what + " but found " + found);
  }
}
