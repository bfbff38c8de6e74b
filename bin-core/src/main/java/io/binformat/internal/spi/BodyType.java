package io.binformat.internal.spi;

import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The type that a signature gives a body.
 *
 * @param model for bin's own codecs, with each variable and wildcard resolved
 * @param reflected for Jackson, which has its own rules for those
 */
public record BodyType(JavaType model, Type reflected) {
  public static final BodyType ANY = of(JavaType.OBJECT);

  public static BodyType of(JavaType model) {
    return new BodyType(model, reflect(model));
  }

  public static BodyType of(Type reflected) {
    return new BodyType(JavaType.of(reflected), reflected);
  }

  /** For one message of a format that goes by Jackson, and so has no use for a model. */
  public static BodyType forJackson(Type reflected) {
    return new BodyType(JavaType.OBJECT, reflected);
  }

  public Class<?> raw() {
    return model.raw();
  }

  /** What an array or a container of the given class holds; any value if this is neither. */
  public BodyType element(Class<?> container) {
    if (!raw().isArray() && !container.isAssignableFrom(raw())) {
      return ANY;
    }
    JavaType element = (raw().isArray() ? model : model.as(container)).argument(0);
    if (reflected instanceof GenericArrayType array) {
      return new BodyType(element, array.getGenericComponentType());
    }
    // The one argument of a JDK container is its element's type. Another class may bind anything.
    return reflected instanceof ParameterizedType generic && JdkTypes.isJdk(raw())
        ? new BodyType(element, generic.getActualTypeArguments()[0])
        : of(element);
  }

  /** A list of this type. */
  public BodyType list() {
    return new BodyType(
        JavaType.of(List.class, List.of(model)), new Generic(List.class, List.of(reflected)));
  }

  /** This type, or null if it says nothing of the value, or is not the value's at all. */
  public @Nullable BodyType ifItFits(@Nullable Object value) {
    return raw() != Object.class && (value == null || model.boxed().isInstance(value))
        ? this
        : null;
  }

  /** Whether a type has no variables, and so means the same wherever it stands. */
  public static boolean isClosed(Type type) {
    if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        if (!isClosed(argument)) {
          return false;
        }
      }
      return true;
    }
    return type instanceof Class<?>;
  }

  /** Whether values of a class go as many in a stream. */
  public static boolean holdsMany(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || type == Iterable.class
        || Object[].class.isAssignableFrom(type);
  }

  private static Type reflect(JavaType type) {
    if (type.arguments().isEmpty()) {
      return type.raw();
    }
    if (type.raw().isArray()) {
      Type component = reflect(type.argument(0));
      return component instanceof Class<?> ? type.raw() : new ArrayOf(component);
    }
    return new Generic(type.raw(), type.arguments().stream().map(BodyType::reflect).toList());
  }

  private record ArrayOf(Type getGenericComponentType) implements GenericArrayType {
    @Override
    public String toString() {
      return getGenericComponentType.getTypeName() + "[]";
    }
  }

  private record Generic(Class<?> getRawType, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(new Type[0]);
    }

    @Override
    public @Nullable Type getOwnerType() {
      return getRawType.getDeclaringClass();
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::getTypeName)
          .collect(Collectors.joining(", ", getRawType.getName() + "<", ">"));
    }
  }
}
