package io.binformat.spring.autoconfigure;

import io.binformat.BinStruct;
import io.binformat.Complex;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.JsonSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Finds the application's mapper, for all that has no HTTP converter or codec to follow. */
final class ApplicationJson {
  static final String JACKSON_3 = "tools.jackson.databind.json.JsonMapper";
  static final String JACKSON_2 = "com.fasterxml.jackson.databind.ObjectMapper";

  private ApplicationJson() {}

  /**
   * The mapper bean of the Jackson that HTTP prefers, or else of the other one.
   *
   * @throws NoUniqueBeanDefinitionException if there are several and none is primary, since each
   *     may hide what another shows
   */
  static JsonSource of(ApplicationContext context) {
    boolean prefersJackson2 =
        Stream.of("converters", "codecs")
            .map(stack -> "spring.http." + stack + ".preferred-json-mapper")
            .map(context.getEnvironment()::getProperty)
            .anyMatch("jackson2"::equalsIgnoreCase);
    for (String className :
        prefersJackson2 ? List.of(JACKSON_2, JACKSON_3) : List.of(JACKSON_3, JACKSON_2)) {
      Object mapper = bean(context, className);
      if (mapper != null) {
        return JsonSource.of(mapper, null);
      }
    }
    return JsonSource.NONE;
  }

  /**
   * The rules of that mapper. Without a unique one they fail only when they are used, because an
   * application that only serves HTTP never needs them.
   */
  static Introspector rules(ApplicationContext context) {
    try {
      return of(context).introspector();
    } catch (NoUniqueBeanDefinitionException e) {
      return new Ambiguous(String.valueOf(e.getBeanNamesFound()));
    }
  }

  /** The same mapper, if there is a unique one. */
  static Optional<JsonSource> jackson(ApplicationContext context) {
    try {
      return Optional.of(of(context)).filter(json -> json.mapper() != null);
    } catch (NoUniqueBeanDefinitionException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Object bean(ApplicationContext context, String className) {
    ClassLoader loader = context.getClassLoader();
    return ClassUtils.isPresent(className, loader)
        ? context.getBeanProvider(ClassUtils.resolveClassName(className, loader)).getIfAvailable()
        : null;
  }

  /** Refuses every class of the application's. */
  private record Ambiguous(String beanNames) implements Introspector {
    @Override
    public TypeModel describe(JavaType type, Direction direction) {
      throw Failure.unmappable(
          "Cannot tell which of the JSON mappers %s to follow for %s; make one of them @Primary"
              .formatted(beanNames, type.raw().getName()));
    }

    @Override
    public TypeModel review(TypeModel standard, Direction direction) {
      Class<?> raw = standard.type().raw();
      boolean isOurs = raw == BinStruct.class || raw == Complex.class;
      return JdkTypes.isJdk(raw) || raw.isArray() || isOurs
          ? standard
          : describe(standard.type(), direction);
    }
  }
}
