package io.binformat.jackson.internal.behavior;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the mapper tells the subtypes of one type apart.
 *
 * @param byName whether that is by Jackson's own list of names, and not by class names or code
 * @param property the property that holds the name, if one does
 * @param listed the subtypes that the type itself lists, in order
 * @param accepted all that JSON may ask for, each with the names given to it
 * @param nameOf gives the name under which a class is written
 */
public record TypeInfo(
    JsonTypeInfo.@Nullable Value declared,
    boolean byName,
    @Nullable String property,
    List<Class<?>> listed,
    Map<Class<?>, List<String>> accepted,
    Function<Class<?>, String> nameOf) {

  /**
   * The property that holds the id, or that a visible id is given to. Jackson names none for a
   * wrapper, and Jackson 3 none for an existing property, since it never writes those.
   */
  public String idProperty() {
    if (property != null) {
      return property;
    }
    String name = requireNonNull(declared).getPropertyName();
    return name == null || name.isEmpty()
        ? String.valueOf(declared.getIdType().getDefaultPropertyName())
        : name;
  }

  /** Groups Jackson's subtypes, of which a class may have several, with or without a name. */
  public static <T> Map<Class<?>, List<String>> namesByClass(
      Collection<T> subtypes, Function<T, Class<?>> classOf, Function<T, @Nullable String> nameOf) {
    Map<Class<?>, List<String>> names = new HashMap<>();
    for (T each : subtypes) {
      List<String> own = names.computeIfAbsent(classOf.apply(each), raw -> new ArrayList<>());
      String name = nameOf.apply(each);
      if (name != null) {
        own.add(name);
      }
    }
    return names;
  }
}
