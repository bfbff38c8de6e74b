package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.jackson.internal.behavior.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Carries a value's JSON as maps, lists and scalars. That is how a serializer, a deserializer or a
 * format is honoured: Jackson runs it, and its result travels.
 */
final class Trees {
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,999})(\\.\\d{1,1000})?([eE][-+]?\\d{1,9})?");

  private final Json json;

  Trees(Json json) {
    this.json = json;
  }

  @Nullable Object fromJson(String text, JavaType leaf) {
    return json.toTree(text, number -> number(number, leaf));
  }

  private Object number(String text, JavaType leaf) {
    if (leaf.raw() == Duration.class) {
      throw Declined.because(
          leaf,
          "it is written as a number, which a reader would take for nanoseconds",
          "write it as text");
    }
    if (leaf.raw() == BigDecimal.class) {
      return text;
    }
    if (INTEGER.matcher(text).matches()) {
      BigInteger integer = new BigInteger(text);
      if (integer.bitLength() < Long.SIZE) {
        return integer.bitLength() < Integer.SIZE
            ? (Object) integer.intValue()
            : (Object) integer.longValue();
      }
      if (integer.signum() > 0) {
        return integer;
      }
    } else {
      double close = Double.parseDouble(text);
      BigDecimal exact = new BigDecimal(text);
      if (Double.isFinite(close) && BigDecimal.valueOf(close).compareTo(exact) == 0) {
        // A double would drop the zero of 19.90, which says nothing only in a time.
        if (exact.scale() <= BigDecimal.valueOf(close).scale()
            || Values.sample(leaf.raw()) != null) {
          return close;
        }
        if (!JdkTypes.isJdk(leaf.raw())) {
          throw asText(leaf);
        }
      }
    }
    if (json.isNode(leaf.raw())) {
      throw asText(leaf);
    }
    return text;
  }

  private static Failure asText(JavaType leaf) {
    return Declined.because(
        leaf, "it holds a number that would arrive as text", "declare a class with a BigDecimal");
  }

  String toJson(@Nullable Object tree, JavaType declared) {
    JavaType leaf = Types.leaf(declared);
    if (!JdkTypes.isJdk(leaf.raw()) && !json.isNode(leaf.raw())) {
      requireScalarLeaves(tree, declared);
    }
    return json.fromTree(checked(tree, leaf));
  }

  /** As an object, a class would be read with no regard to {@code @BinIgnore}. */
  private static void requireScalarLeaves(@Nullable Object node, JavaType type) {
    JavaType content = Types.content(type);
    if (content != null && Types.isOptional(type.raw())) {
      requireScalarLeaves(node, content);
    } else if (node instanceof Map<?, ?> || node instanceof List<?>) {
      if (content == null) {
        throw Failure.mismatch(
            "Expected one string, number or boolean for " + type + " but found several");
      }
      (node instanceof Map<?, ?> map ? map.values() : (List<?>) node)
          .forEach(each -> requireScalarLeaves(each, content));
    }
  }

  /** A writer without this side's annotations sends its own kinds, which become what JSON has. */
  private @Nullable Object checked(@Nullable Object node, JavaType leaf) {
    Class<?> raw = leaf.raw();
    if (node instanceof List<?> elements) {
      return elements.stream().map(each -> checked(each, leaf)).toList();
    }
    if (node instanceof Map<?, ?> entries) {
      Map<String, @Nullable Object> checked = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        checked.put(
            Keys.untyped(requireNonNull(checked(entry.getKey(), JavaType.OBJECT))),
            checked(entry.getValue(), leaf));
      }
      if (checked.size() != entries.size()) {
        throw Failure.mismatch("Expected keys that differ as text but found two that do not");
      }
      return checked;
    }
    if (node instanceof byte[] bytes && Times.of(raw) != null) {
      return bytes.length == 0
          ? null
          : Times.OFFSET_DATE_TIME.print(
              GoTime.instant(bytes, 0, bytes.length)
                  .atOffset(
                      ZoneOffset.ofTotalSeconds(GoTime.offsetSeconds(bytes, 0, bytes.length))));
    }
    if (node instanceof OffsetDateTime || node instanceof UUID) {
      // gob reads these without a class.
      return node instanceof UUID ? node.toString() : Times.OFFSET_DATE_TIME.print(node);
    }
    if (node instanceof Long nanos && raw == Duration.class) {
      return Duration.ofNanos(nanos).toString();
    }
    if (node instanceof String text && isDecimal(text, leaf)) {
      return new BigDecimal(text);
    }
    if (node == null
        || node instanceof String
        || node instanceof Number
        || node instanceof Boolean
        || node instanceof byte[]) {
      return node;
    }
    throw Declined.because(
        leaf,
        "Jackson reads it, and needs the names that a struct does not carry",
        "send a map or JSON");
  }

  /** Whether a string stands for a number that no double holds. */
  private static boolean isDecimal(String text, JavaType leaf) {
    return Number.class.isAssignableFrom(leaf.boxed())
        && (leaf.raw() == BigDecimal.class || text.contains("."))
        && NUMBER.matcher(text).matches();
  }
}
