package io.binformat.jackson.internal;

import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A text of a value that differs wherever the values do: by class, order, scale or sharing. */
final class Snapshot {
  private final StringBuilder text = new StringBuilder();
  private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();

  private Snapshot() {}

  static String of(Object value) {
    Snapshot snapshot = new Snapshot();
    snapshot.add(value);
    return snapshot.text.toString();
  }

  @SuppressWarnings("JavaUtilDate")
  private void add(Object value) {
    if (value == null) {
      text.append("null");
      return;
    }
    Class<?> type = value.getClass();
    text.append(type.getSimpleName()).append('(');
    if (type.isArray()) {
      IntStream.range(0, Array.getLength(value)).forEach(i -> add(Array.get(value, i)));
    } else if (type == HashSet.class) {
      // Identity may decide its order, and whether two empty arrays are one element.
      ((Set<?>) value).stream().map(Snapshot::of).distinct().sorted().forEach(text::append);
    } else if (value instanceof Collection<?> elements) {
      elements.forEach(this::add);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, each) -> Stream.of(key, each).forEach(this::add));
    } else if (value instanceof Optional<?> optional) {
      add(optional.orElse(null));
    } else if (value instanceof AtomicReference<?> reference) {
      add(reference.get());
    } else if (value instanceof Date date) {
      text.append(date.getTime());
    } else if (value instanceof Enum<?> constant) {
      text.append(constant.name());
    } else if (type.getName().matches("(java|tools|com\\.fasterxml)\\..*")) {
      text.append(value);
    } else if (!type.isRecord() && seen.putIfAbsent(value, seen.size()) != null) {
      text.append('#').append(seen.get(value));
    } else {
      addFields(value, type);
    }
    text.append("), ");
  }

  private void addFields(Object value, Class<?> type) {
    for (Field field : Structs.instanceFields(type)) {
      text.append(field.getName()).append('=');
      add(Members.get(Members.open(field), value));
    }
  }
}
