package io.binformat.gob;

import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a value into plain lists and maps that are equal when the values are, arrays included. */
final class Picture {
  private Picture() {}

  static Object of(Object value) {
    if (value instanceof GobValue named) {
      return Arrays.asList(
          named.registeredName() != null ? named.registeredName() : named.typeName(),
          of(named.value()));
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> entries = new HashMap<>();
      map.forEach((key, each) -> entries.put(of(key), of(each)));
      return entries;
    }
    if (value instanceof Collection<?> elements) {
      List<Object> pictures = elements.stream().map(Picture::of).toList();
      return value instanceof Set<?> ? new HashSet<>(pictures) : pictures;
    }
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    }
    if (value instanceof Optional<?> optional) {
      return optional.map(Picture::of);
    }
    if (value != null && value.getClass().isArray()) {
      return List.of(
          value.getClass(),
          IntStream.range(0, Array.getLength(value))
              .mapToObj(i -> of(Array.get(value, i)))
              .toList());
    }
    if (value == null
        || value instanceof Enum<?>
        || !value.getClass().getName().startsWith("io.binformat.gob")) {
      return value;
    }
    List<Object> fields = new ArrayList<>(List.of(value.getClass()));
    for (Field field : Structs.instanceFields(value.getClass())) {
      fields.add(of(Members.get(Members.open(field), value)));
    }
    return fields;
  }
}
