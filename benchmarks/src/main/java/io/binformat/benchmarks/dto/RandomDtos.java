package io.binformat.benchmarks.dto;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Fills the fields of beans at random: most of them at the top, and fewer further down. */
final class RandomDtos {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_ELEMENTS = 3;

  /** That a field is set at the top. Each level multiplies by it again. */
  private static final double CHANCE = 0.7;

  /** Keeps a class with dozens of options from having most of them set. */
  private static final double FIELDS_AT_THE_TOP = 20;

  /** Real objects are never without these. */
  private static final Set<String> ALWAYS_SET =
      Set.of("id", "name", "metadata", "spec", "template", "containers", "image");

  /** What an any-setter collects, which is nothing as long as both sides have the same version. */
  private static final String UNKNOWN_PROPERTIES = "additionalProperties";

  private static final double UNKNOWN_PROPERTIES_CHANCE = 0.02;

  private final Random random;
  private final RandomScalars scalars;

  private RandomDtos(long seed) {
    this.random = new Random(seed);
    this.scalars = new RandomScalars(random);
  }

  static List<Object> list(Class<?> type, int count, long seed) {
    RandomDtos dtos = new RandomDtos(seed);
    List<Object> list = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      list.add(requireNonNull(dtos.bean(type, 0)));
    }
    return list;
  }

  /** Returns null for what is too deep or cannot be made, and its field stays unset. */
  private @Nullable Object value(ResolvableType type, String name, int depth) {
    Class<?> raw = type.toClass();
    if (raw == JsonNullable.class) {
      return JsonNullable.of(random.nextInt(4) == 0 ? null : value(type.getGeneric(), name, depth));
    } else if (raw == List.class) {
      return elements(type.getGeneric(), name, depth);
    } else if (raw == Set.class) {
      return new LinkedHashSet<>(elements(type.getGeneric(), name, depth));
    } else if (raw == Map.class) {
      Map<String, Object> map = new LinkedHashMap<>();
      elements(type.getGeneric(1), name, depth).forEach(each -> map.put(scalars.key(), each));
      return map;
    } else if (raw.isArray()) {
      List<Object> elements = elements(type.getComponentType(), name, depth);
      Object array = Array.newInstance(raw.getComponentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, elements.get(i));
      }
      return array;
    }
    Object scalar = scalars.next(raw, name);
    return scalar != null ? scalar : bean(raw, depth + 1);
  }

  private List<Object> elements(ResolvableType type, String name, int depth) {
    List<Object> elements = new ArrayList<>();
    for (int left = 1 + random.nextInt(MAX_ELEMENTS); left > 0; left--) {
      Object element = value(type, name, depth);
      if (element != null) {
        elements.add(element);
      }
    }
    return elements;
  }

  private @Nullable Object bean(Class<?> declared, int depth) {
    Class<?> type = subtype(declared);
    if (depth > MAX_DEPTH || !isBean(type)) {
      return null;
    }
    Object bean = BeanUtils.instantiateClass(type);
    List<Field> fields = fields(type);
    double chance =
        Math.min(Math.pow(CHANCE, depth + 1), FIELDS_AT_THE_TOP / (depth + 1) / fields.size());
    for (Field field : fields) {
      String name = field.getName();
      ReflectionUtils.makeAccessible(field);
      // Such as a Kubernetes resource's kind.
      boolean isConstant = ReflectionUtils.getField(field, bean) instanceof String;
      boolean isChosen =
          ALWAYS_SET.contains(name)
              || random.nextDouble()
                  < (name.equals(UNKNOWN_PROPERTIES) ? UNKNOWN_PROPERTIES_CHANCE : chance);
      if (isChosen && !isConstant) {
        Object value = value(ResolvableType.forField(field, type), name, depth);
        if (value != null) {
          ReflectionUtils.setField(field, bean, value);
        }
      }
    }
    return bean;
  }

  private Class<?> subtype(Class<?> type) {
    JsonSubTypes subtypes = type.getDeclaredAnnotation(JsonSubTypes.class);
    return subtypes == null
        ? type
        : subtypes.value()[random.nextInt(subtypes.value().length)].value();
  }

  private static boolean isBean(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers())
        && !Map.class.isAssignableFrom(type)
        && ClassUtils.hasConstructor(type);
  }

  /** Sorted, since reflection promises no order and the seed must give the same values. */
  private static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        type,
        fields::add,
        field ->
            ReflectionUtils.COPYABLE_FIELDS.matches(field)
                && !field.isAnnotationPresent(Deprecated.class));
    fields.sort(Comparator.comparing(Field::getName));
    return fields;
  }
}
