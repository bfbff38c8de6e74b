package io.binformat.spring.parity;

import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseBody;

/**
 * One call.
 *
 * @param sent the request's body; null for a GET
 * @param into what the client reads the response as
 */
record Case(String name, Settings settings, Object handler, Object sent, Type into, int status) {
  /** What the mapper has, on the server and on the client. */
  enum Settings {
    DEFAULT,
    CONTEXT,
    FEATURES,
    ROOT_NAMES,
    PROBLEM_HANDLER,
    DEFAULT_TYPING
  }

  /** A handler that is declared to return a {@code T}. */
  abstract static class Returns<T> {
    private final T value;

    Returns(T value) {
      this.value = value;
    }

    @ResponseBody
    public T handle() {
      return value;
    }
  }

  /** A handler that takes a {@code T}, and answers with a description of it. */
  abstract static class Takes<T> {
    @ResponseBody
    public String handle(@RequestBody T body) {
      return describe(body);
    }
  }

  /** The same for one part of a multipart request. */
  abstract static class TakesPart<T> {
    @ResponseBody
    public String handle(@RequestPart("part") T part) {
      return describe(part);
    }
  }

  @Override
  public String toString() {
    return name;
  }

  /** A value as text, with its runtime classes, the order of its entries and its shared objects. */
  static String describe(Object value) {
    return describe(value, new IdentityHashMap<>());
  }

  private static String describe(Object value, IdentityHashMap<Object, Integer> seen) {
    if (value == null) {
      return "null";
    }
    Class<?> type = value.getClass();
    List<String> parts = new ArrayList<>();
    Consumer<Object> add = part -> parts.add(describe(part, seen));
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> parts.add(describe(key, seen) + "=" + describe(item, seen)));
    } else if (value instanceof Iterable<?> items) {
      // A JsonNode is one too, and only its text has its names and its scalar.
      parts.add(value instanceof Collection<?> ? "" : value.toString());
      items.forEach(add);
    } else if (type.isArray()) {
      Stream.of(ObjectUtils.toObjectArray(value)).forEach(add);
    } else if (value instanceof Optional<?> optional) {
      add.accept(optional.orElse(null));
    } else if (value instanceof AtomicReference<?> reference) {
      add.accept(reference.get());
    } else if (type.getNestHost() != Bodies.class || value instanceof Enum<?>) {
      parts.add(value.toString());
    } else {
      Integer earlier = type.isRecord() ? null : seen.putIfAbsent(value, seen.size() + 1);
      if (earlier != null) {
        return "#" + earlier;
      }
      ReflectionUtils.doWithFields(
          type,
          field -> {
            field.setAccessible(true);
            parts.add(field.getName() + "=" + describe(field.get(value), seen));
          },
          field -> !Modifier.isStatic(field.getModifiers()));
    }
    return type.getSimpleName() + parts;
  }
}
