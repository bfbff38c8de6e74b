package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes values of {@link RandomClasses}, with many that are null, empty or at an edge. */
final class RandomInstances {
  private static final int MAX_DEPTH = 6;
  private static final ObjectMapper TREES_2 = new ObjectMapper();

  private final Random random;
  private final List<Class<?>> classes;
  private final Map<Class<?>, Object> lastOfClass = new HashMap<>();

  RandomInstances(Random random, List<Class<?>> classes) {
    this.random = random;
    this.classes = classes;
  }

  Object next(Class<?> type) {
    lastOfClass.clear();
    return next(JavaType.of(type), 0);
  }

  private Object next(JavaType type, int depth) {
    Class<?> raw = type.raw();
    if (depth > 0 && !raw.isPrimitive() && (depth > MAX_DEPTH || random.nextInt(7) == 0)) {
      return null;
    }
    Object single = single(type.boxed());
    if (single != null) {
      return single;
    }
    if (raw == Object.class) {
      List<Class<?>> usual =
          List.of(
              String.class,
              Integer.class,
              Long.class,
              Double.class,
              Float.class,
              Boolean.class,
              BigDecimal.class,
              Instant.class,
              UUID.class,
              List.class,
              Map.class,
              byte[].class);
      return next(JavaType.of(pick(random.nextInt(5) == 0 ? classes : usual)), depth + 1);
    }
    if (raw == tools.jackson.databind.JsonNode.class) {
      return tools.jackson.databind.json.JsonMapper.shared().valueToTree(plain(depth));
    }
    if (raw == com.fasterxml.jackson.databind.JsonNode.class) {
      return TREES_2.valueToTree(plain(depth));
    }
    if (raw.getSimpleName().equals("Parent") && random.nextBoolean()) {
      return instance(JavaType.of(sibling(raw, "Child")), depth);
    }
    if (raw.isAnnotationPresent(JsonIdentityInfo.class)) {
      return shared(type, depth);
    }
    if (raw.isAnnotationPresent(JsonSubTypes.class)) {
      JsonSubTypes.Type variant = pick(List.of(raw.getAnnotation(JsonSubTypes.class).value()));
      return next(JavaType.of(variant.value()), depth);
    }
    Object container = container(type, depth);
    return container != null ? container : instance(type, depth);
  }

  /** What a tree can hold. */
  private Object plain(int depth) {
    int dice = random.nextInt(depth > 3 ? 2 : 4);
    if (dice < 2) {
      List<Class<?>> types =
          List.of(
              String.class,
              Integer.class,
              Long.class,
              Double.class,
              BigDecimal.class,
              Boolean.class);
      return next(JavaType.of(pick(types)), 1);
    }
    Map<Object, Object> members = new LinkedHashMap<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      members.put(single(String.class), plain(depth + 1));
    }
    return dice == 2 ? members : new ArrayList<>(members.values());
  }

  private static Class<?> sibling(Class<?> type, String name) {
    return Stream.of(type.getDeclaringClass().getClasses())
        .filter(each -> each.getSimpleName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** An object id matters only where an instance comes twice. */
  private Object shared(JavaType type, int depth) {
    if (!lastOfClass.containsKey(type.raw()) || random.nextInt(3) == 0) {
      lastOfClass.put(type.raw(), instance(type, depth));
    }
    return lastOfClass.get(type.raw());
  }

  private Object container(JavaType type, int depth) {
    Class<?> raw = type.raw();
    int count = random.nextInt(6) == 0 ? 5 : random.nextInt(3);
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), count);
      IntStream.range(0, count)
          .forEach(i -> Array.set(array, i, next(type.argument(0), depth + 1)));
      return array;
    } else if (raw == Optional.class) {
      return Optional.ofNullable(next(type.argument(0), depth + 1));
    } else if (raw == AtomicReference.class) {
      return new AtomicReference<>(next(type.argument(0), depth + 1));
    } else if (raw == Iterable.class || raw == Iterator.class) {
      List<Object> elements = new ArrayList<>();
      IntStream.range(0, count).forEach(i -> elements.add(next(type.argument(0), depth + 1)));
      return raw == Iterable.class
          ? new Uses.CountedIterable(elements)
          : new Uses.OncePerCall(elements);
    } else if (Collection.class.isAssignableFrom(raw)) {
      Collection<Object> elements = raw == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
      IntStream.range(0, count).forEach(i -> elements.add(next(type.argument(0), depth + 1)));
      return raw == List.class && random.nextBoolean() ? elements.stream().toList() : elements;
    } else if (raw == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int i = 0; i < count; i++) {
        Class<?> key = type.argument(0).raw();
        map.put(
            single(key != Object.class ? key : random.nextInt(5) == 0 ? Long.class : String.class),
            next(type.argument(1), depth + 1));
      }
      return map;
    }
    return null;
  }

  private Object instance(JavaType type, int depth) {
    Constructor<?> constructor = type.raw().getDeclaredConstructors()[0];
    // Only a record needs its arguments: the fields of any other class are filled below.
    Object instance =
        Members.create(
            constructor,
            Stream.of(constructor.getGenericParameterTypes())
                .map(
                    parameter ->
                        next(
                            type.resolve(parameter),
                            type.raw().isRecord() ? depth + 1 : MAX_DEPTH + 1))
                .toArray());
    if (!type.raw().isRecord()) {
      for (Field field : Structs.instanceFields(type.raw())) {
        if (!Modifier.isTransient(field.getModifiers()) && random.nextInt(5) > 0) {
          Members.set(
              Members.open(field), instance, next(type.resolve(field.getGenericType()), depth + 1));
        }
      }
    }
    return instance;
  }

  @SuppressWarnings("JavaUtilDate")
  private Object single(Class<?> type) {
    if (type.isEnum()) {
      return pick(List.of(type.getEnumConstants()));
    }
    return switch (type.getSimpleName()) {
      case "String" ->
          pick(List.of("", "a", "b", "usual", "7", "RED", " Zoë 上海 ", "2026-01-02", "a.b"));
      case "Boolean" -> random.nextBoolean();
      case "Byte" -> (byte) bits();
      case "Short" -> (short) bits();
      case "Character" -> (char) ('a' + random.nextInt(3));
      case "Integer" -> (int) bits();
      case "Long" -> bits();
      case "Float" -> (float) floating();
      case "Double" -> floating();
      case "Number" -> single(pick(List.of(Long.class, Double.class, BigDecimal.class)));
      case "BigInteger" -> BigInteger.valueOf(bits()).shiftLeft(random.nextInt(2) * 40);
      case "BigDecimal" -> BigDecimal.valueOf(bits(), random.nextInt(12) - 2);
      case "URI" -> URI.create(pick(List.of("", "a/b", "urn:x:1")));
      case "UUID" -> new UUID(bits(), bits());
      case "OptionalInt" -> random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(3);
      case "Instant" -> moment().toInstant();
      case "Date" -> Date.from(moment().toInstant());
      case "LocalDate" -> moment().toLocalDate();
      case "LocalTime" -> moment().toLocalTime();
      case "LocalDateTime" -> moment().toLocalDateTime();
      case "OffsetDateTime" -> moment().toOffsetDateTime();
      case "ZonedDateTime" -> moment();
      case "Duration" -> Duration.ofMillis(bits() >> 8);
      default -> null;
    };
  }

  private long bits() {
    return random.nextBoolean() ? random.nextInt(9) - 1 : random.nextLong() >> random.nextInt(64);
  }

  private double floating() {
    return random.nextInt(3) == 0
        ? random.nextGaussian()
        : pick(List.of(0.0, -0.0, 0.1, 2.0, 1e20, 12.345, Double.NaN, Double.NEGATIVE_INFINITY));
  }

  private ZonedDateTime moment() {
    long second = random.nextLong() >> (random.nextInt(20) == 0 ? 24 : 32);
    return Instant.ofEpochSecond(
            random.nextBoolean() ? second / 60 * 60 : second, pick(List.of(0, 120_000_000, 1)))
        .atZone(ZoneId.of(pick(List.of("Z", "+05:30", "Europe/Berlin"))));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
