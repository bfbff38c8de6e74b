package io.binformat.jackson.internal.behavior;

import io.binformat.internal.model.JavaType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a serializer or a deserializer makes of a type. */
public sealed interface Behavior {
  /**
   * What the class of a serializer or a deserializer tells on its own. Both Jacksons agree here.
   */
  static Behavior of(Object handler) {
    Class<?> raw = handler.getClass();
    return switch (Coded.isJacksons(raw) ? raw.getSimpleName() : "") {
      case "UnknownSerializer" -> new Shows(List.of(), null);
      case "AbstractDeserializer" -> new Abstract();
      case "UnsupportedTypeSerializer" -> new Unsupported("no serializer in this mapper");
      case "UnsupportedTypeDeserializer" -> new Unsupported("no deserializer in this mapper");
      default -> Coded.of(handler);
    };
  }

  /**
   * Written property by property.
   *
   * @param extras the any-getter
   */
  record Shows(List<Shown> properties, @Nullable Shown extras) implements Behavior {}

  /**
   * Read property by property.
   *
   * @param type what is made, which for an abstract type is its implementation
   * @param creator takes nothing, or the properties that have an argument's index
   * @param build for a builder, the method that finishes it
   * @param scalarCreators those that take one string, number or boolean in place of an object
   * @param extras the any-setter
   * @param names those that are dropped although they may be properties
   */
  record Accepts(
      JavaType type,
      @Nullable Executable creator,
      @Nullable Method build,
      List<Executable> scalarCreators,
      List<Accepted> properties,
      @Nullable Accepted extras,
      NameFilter names,
      boolean failsOnUnknown)
      implements Behavior {}

  /**
   * Stands for one other value, by {@code @JsonValue}, a delegating creator or a converter.
   *
   * @param by names the member or the converter, so that a subclass can be seen to use the same
   */
  record Delegates(
      JavaType content, String by, Function<Object, @Nullable Object> convert, Site site)
      implements Behavior {}

  /**
   * Handled by code that tells nothing of itself, which may be Jackson's or the application's.
   *
   * @param scalar whether it says that it handles no objects or arrays
   */
  record Coded(Class<?> handler, boolean scalar) implements Behavior {
    private static final Pattern JACKSON =
        Pattern.compile(
            "(tools|com\\.fasterxml)\\.jackson\\.(databind|datatype\\.(jsr310|jdk8)|module\\.blackbird)\\..*");

    /** Jackson's classes that run other code, or drop or retype the value. */
    private static final Pattern CHANGING =
        Pattern.compile(".*\\.\\w*(Converting|Delegating|Functional|Null|Raw|ToEmpty)\\w*");

    private static final Pattern CONTAINER =
        Pattern.compile(
            ".*(List|Collection|Set|Queue|Iterable|Map|Array|Optional|Reference)"
                + "(Ser|Deser)ializer.*");

    private static final Set<String> SCALAR_BASES =
        Set.of("StdScalarSerializer", "ToStringSerializerBase", "StdScalarDeserializer");

    public static Coded of(Object handler) {
      return new Coded(
          handler.getClass(),
          Stream.<Class<?>>iterate(handler.getClass(), Objects::nonNull, Class::getSuperclass)
              .anyMatch(base -> isJacksons(base) && SCALAR_BASES.contains(base.getSimpleName())));
    }

    /** Whether a class comes with Jackson. An application's subclass of such a class does not. */
    public static boolean isJacksons(Class<?> raw) {
      return JACKSON.matcher(raw.getName()).matches();
    }

    /** Whether it is Jackson's own, and gives the value as it is. */
    public boolean isStandard() {
      return isJacksons(handler) && !CHANGING.matcher(handler.getName()).matches();
    }

    /** Whether it is Jackson's own, and hands each element to the handler of its type. */
    public boolean isContainer() {
      return isStandard() && CONTAINER.matcher(handler.getName()).matches();
    }

    /** Whether the application's code asks which property it serves, and so may do anything. */
    public boolean isContextual() {
      return Stream.of(handler.getMethods())
          .anyMatch(
              method ->
                  method.getName().equals("createContextual")
                      && !isJacksons(method.getDeclaringClass()));
    }
  }

  /** An abstract type that the mapper has no way to make. */
  record Abstract() implements Behavior {}

  /** Uses a feature that has no counterpart here, named so as to follow "it has". */
  record Unsupported(String feature) implements Behavior {
    public static final Unsupported ELEMENT_RULES =
        new Unsupported("rules of its own for its elements");
  }
}
