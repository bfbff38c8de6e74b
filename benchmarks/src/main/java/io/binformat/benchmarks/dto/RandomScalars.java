package io.binformat.benchmarks.dto;

import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.Quantity;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Makes up the values that have no properties, to suit the name of the field that holds them. */
final class RandomScalars {
  private static final List<String> WORDS =
      List.of(
          "api",
          "auth",
          "backend",
          "billing",
          "cache",
          "canary",
          "catalog",
          "checkout",
          "config",
          "data",
          "default",
          "edge",
          "events",
          "frontend",
          "gateway",
          "internal",
          "ledger",
          "mail",
          "metrics",
          "mobile",
          "orders",
          "payments",
          "primary",
          "production",
          "proxy",
          "queue",
          "reports",
          "search",
          "staging",
          "storage",
          "web",
          "worker");
  private static final List<String> TIME_ENDINGS =
      List.of("time", "timestamp", "date", "created", "edat");

  private final Random random;

  RandomScalars(Random random) {
    this.random = random;
  }

  /** Returns null for a class that is no scalar. */
  @Nullable Object next(Class<?> declared, String fieldName) {
    Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
    String name = fieldName.toLowerCase(Locale.ROOT);
    if (type == String.class || type == Object.class) {
      return text(name);
    } else if (type == Boolean.class) {
      return random.nextBoolean();
    } else if (type == Integer.class) {
      return number();
    } else if (type == Long.class) {
      return isTime(name) ? time().toInstant().toEpochMilli() : (long) number();
    } else if (type == Double.class) {
      return random.nextInt(10_000) / 100.0;
    } else if (type == BigDecimal.class) {
      return BigDecimal.valueOf(random.nextInt(100_000), 2);
    } else if (type == UUID.class) {
      return uuid();
    } else if (type == URI.class) {
      return URI.create(url());
    } else if (type == OffsetDateTime.class) {
      return time();
    } else if (type == LocalDate.class) {
      return time().toLocalDate();
    } else if (type == IntOrString.class) {
      return new IntOrString(random.nextBoolean() ? number() : word());
    } else if (type == Quantity.class) {
      return new Quantity((1 + random.nextInt(512)) + pick(List.of("m", "Mi", "Gi")));
    }
    return type.isEnum() ? pick(List.of(type.getEnumConstants())) : null;
  }

  String key() {
    return word() + "." + word();
  }

  /** Most strings are rare or unique, or else a format that remembers them would look too good. */
  private String text(String name) {
    if (name.endsWith("id")) {
      return uuid().toString();
    } else if (isTime(name)) {
      return time().toInstant().toString();
    } else if (name.contains("url") || name.contains("uri")) {
      return url();
    } else if (name.contains("email")) {
      return word() + random.nextInt(100_000) + "@example.com";
    } else if (name.equals("message") || name.equals("description")) {
      return String.join(" ", word(), word(), word(), word(), word(), word());
    }
    return random.nextInt(3) == 0
        ? word()
        : word() + "-" + word() + "-" + Integer.toString(random.nextInt(1 << 20), 36);
  }

  private static boolean isTime(String name) {
    return TIME_ENDINGS.stream().anyMatch(name::endsWith);
  }

  /** Small counts are as common as ports and sizes. */
  private int number() {
    return random.nextInt(random.nextBoolean() ? 10 : 65_536);
  }

  private OffsetDateTime time() {
    return Orders.START.plusSeconds(random.nextInt(100_000_000)).atOffset(ZoneOffset.UTC);
  }

  private UUID uuid() {
    return new UUID(random.nextLong(), random.nextLong());
  }

  private String url() {
    return "https://" + word() + ".example.com/" + word() + "/" + random.nextInt(10_000);
  }

  /** A string of its own, as one from a database or a parser is. */
  private String word() {
    return String.valueOf(pick(WORDS).toCharArray());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
