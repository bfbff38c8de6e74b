package io.binformat;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A text of a value that differs wherever the values do: by class, order, scale or a NaN's bits.
 */
final class Picture {
  private final StringBuilder text = new StringBuilder();

  private Picture() {}

  static String of(Object value) {
    Picture picture = new Picture();
    picture.add(value);
    return picture.text.toString();
  }

  @SuppressWarnings("JavaUtilDate")
  private void add(Object value) {
    if (value == null) {
      text.append("null");
    } else if (value instanceof byte[] bytes) {
      text.append("0x").append(HexFormat.of().formatHex(bytes));
    } else if (value.getClass().isArray()) {
      addAll(
          value.getClass().getSimpleName(),
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    } else if (value instanceof Collection<?> elements) {
      addAll(value instanceof Set<?> ? "Set" : "List", elements);
    } else if (value instanceof Map<?, ?> map) {
      addAll("Map", map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      addAll("", Arrays.asList(entry.getKey(), entry.getValue()));
    } else if (value instanceof Optional<?> optional) {
      addAll("Optional", optional.stream().toList());
    } else if (value instanceof BinStruct struct) {
      addAll("BinStruct", struct.toMap().entrySet());
    } else if (value instanceof Double number) {
      text.append(number).append('d').append(Double.doubleToRawLongBits(number));
    } else if (value instanceof Float number) {
      text.append(number).append('f').append(Float.floatToRawIntBits(number));
    } else if (value instanceof Date date) {
      addAll(date.getClass().getName(), List.of(date.toInstant()));
    } else if (value instanceof Enum<?> || value.getClass().getName().startsWith("java.")) {
      text.append(value.getClass().getSimpleName()).append('(').append(value).append(')');
    } else {
      addAll(value.getClass().getSimpleName(), fieldValues(value));
    }
  }

  private void addAll(String label, Collection<?> values) {
    text.append(label).append('[');
    for (Object value : values) {
      add(value);
      text.append(", ");
    }
    text.append(']');
  }

  private static List<Object> fieldValues(Object owner) {
    List<Object> values = new ArrayList<>();
    for (Field field : fields(owner.getClass())) {
      try {
        values.add(field.get(owner));
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
    return values;
  }

  static List<Field> fields(Class<?> type) {
    List<Field> fields =
        type.getSuperclass() == null ? new ArrayList<>() : fields(type.getSuperclass());
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        field.setAccessible(true);
        fields.add(field);
      }
    }
    return fields;
  }
}
