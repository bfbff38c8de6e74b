package io.binformat.spring.internal.format;

import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/**
 * The type that a signature gives a body.
 *
 * @param model for bin's own codecs, with each variable and wildcard resolved
 * @param reflected what Spring's JSON support gives Jackson, which has its own rules for those
 */
public record DeclaredType(JavaType model, Type reflected) {
  /** Spring leaves the variables of a type that it writes as they are. */
  public static DeclaredType of(ResolvableType type) {
    JavaType model = Types.of(type);
    return ResolvableType.NONE.equals(type) ? of(model) : new DeclaredType(model, type.getType());
  }

  public static DeclaredType of(JavaType model) {
    return new DeclaredType(model, Types.reflected(model));
  }

  /**
   * Spring resolves the variables of a type that it reads against the handler's class.
   *
   * @param handler that class, for a type that does not know its parameter
   */
  public static DeclaredType forReading(ResolvableType type, @Nullable Class<?> handler) {
    Class<?> owner =
        type.getSource() instanceof MethodParameter it ? it.getContainingClass() : handler;
    DeclaredType declared = of(type);
    return new DeclaredType(
        declared.model, GenericTypeResolver.resolveType(declared.reflected, owner));
  }

  public Class<?> raw() {
    return model.raw();
  }

  /** What an array or a container of the given class holds; Object if this is neither. */
  public DeclaredType element(Class<?> container) {
    JavaType element = raw().isArray() ? model.argument(0) : Types.elementOf(model, container);
    if (reflected instanceof GenericArrayType array) {
      return new DeclaredType(element, array.getGenericComponentType());
    }
    // The one argument of a JDK container is its element's type. Another class may bind anything.
    return reflected instanceof ParameterizedType generic
            && container.isAssignableFrom(raw())
            && JdkTypes.isJdk(raw())
        ? new DeclaredType(element, generic.getActualTypeArguments()[0])
        : of(element);
  }

  /** A list of this type. */
  DeclaredType list() {
    // Spring cannot make a variable the argument of a list, so its erasure stands for it.
    ResolvableType element = ResolvableType.forType(reflected);
    return new DeclaredType(
        Types.listOf(model),
        ResolvableType.forClassWithGenerics(
                List.class,
                reflected instanceof TypeVariable<?>
                    ? ResolvableType.forClass(element.toClass())
                    : element)
            .getType());
  }
}
