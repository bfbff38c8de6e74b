package io.binformat.internal.model;

import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.internal.io.Failure;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns reflected types into {@link JavaType}s, given what the type variables stand for. */
final class TypeResolver {
  private final Map<Type, JavaType> bindings;

  /** Guards against bounds that mention themselves, as in {@code T extends Comparable<T>}. */
  private final Set<Type> resolving = new HashSet<>();

  TypeResolver(Map<Type, JavaType> bindings) {
    this.bindings = new HashMap<>(bindings);
  }

  /** A resolver that knows the variables of a type and of all its supertypes. */
  static TypeResolver within(JavaType owner) {
    TypeResolver resolver = new TypeResolver(Map.of());
    resolver.bind(owner);
    return resolver;
  }

  private void bind(JavaType type) {
    Type[] parameters = type.raw().getTypeParameters();
    for (int i = 0; i < parameters.length; i++) {
      bindings.putIfAbsent(parameters[i], type.argument(i));
    }
    for (Type parent : supertypes(type.raw())) {
      bind(resolve(parent));
    }
  }

  JavaType resolve(Type type) {
    if (type instanceof Class<?> raw) {
      return raw.isArray()
          ? arrayOf(resolve(raw.getComponentType()))
          : JavaType.of(raw, new TypeResolver(Map.of()).bounds(raw, resolving));
    }
    if (type instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      Type[] actual = generic.getActualTypeArguments();
      List<JavaType> arguments = new ArrayList<>();
      for (int i = 0; i < actual.length; i++) {
        JavaType argument = resolve(actual[i]);
        // In Box<?>, the argument still has the bound that Box declares.
        Class<?> bound = erase(raw.getTypeParameters()[i]);
        arguments.add(
            argument.raw() == Object.class && bound != Object.class
                ? resolve(raw.getTypeParameters()[i])
                : argument);
      }
      return JavaType.of(raw, arguments);
    }
    if (type instanceof GenericArrayType array) {
      return arrayOf(resolve(array.getGenericComponentType()));
    }
    if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0]);
    }
    if (type instanceof TypeVariable<?> variable) {
      return resolveVariable(variable);
    }
    throw Failure.unmappable("Expected a class or a generic type but found " + type);
  }

  private List<JavaType> bounds(Class<?> raw, Set<Type> alreadyResolving) {
    resolving.addAll(alreadyResolving);
    List<JavaType> bounds = new ArrayList<>();
    for (Type parameter : raw.getTypeParameters()) {
      bounds.add(resolve(parameter));
    }
    return bounds;
  }

  private JavaType resolveVariable(TypeVariable<?> variable) {
    JavaType bound = bindings.get(variable);
    if (bound != null) {
      return bound;
    }
    if (!resolving.add(variable)) {
      return JavaType.OBJECT;
    }
    JavaType resolved = resolve(variable.getBounds()[0]);
    resolving.remove(variable);
    return resolved;
  }

  JavaType resolve(AnnotatedType annotated) {
    JavaType type = resolve(annotated.getType());
    if (annotated instanceof AnnotatedArrayType array) {
      type = resolveArray(array);
    } else if (annotated instanceof AnnotatedParameterizedType generic) {
      List<JavaType> arguments = new ArrayList<>(type.arguments());
      AnnotatedType[] actual = generic.getAnnotatedActualTypeArguments();
      for (int i = 0; i < actual.length; i++) {
        JavaType argument = resolve(actual[i]);
        if (argument.raw() == arguments.get(i).raw()) {
          arguments.set(i, argument);
        }
      }
      type = JavaType.of(type.raw(), arguments);
    } else if (annotated instanceof AnnotatedWildcardType wildcard) {
      type = resolve(wildcard.getAnnotatedUpperBounds()[0]);
    }
    return annotate(type, annotated);
  }

  /**
   * Java attaches the annotation in {@code @BinLength(4) byte[]} to the byte; it means the array.
   */
  private JavaType resolveArray(AnnotatedArrayType array) {
    AnnotatedType component = array.getAnnotatedGenericComponentType();
    JavaType resolved = resolve(component);
    AnnotatedType innermost = component;
    while (innermost instanceof AnnotatedArrayType inner) {
      innermost = inner.getAnnotatedGenericComponentType();
    }
    BinLength leading = innermost.getAnnotation(BinLength.class);
    if (leading == null) {
      return arrayOf(resolved);
    }
    BinLength own =
        component instanceof AnnotatedArrayType ? component.getAnnotation(BinLength.class) : null;
    return arrayOf(resolved.withLength(own == null ? 0 : own.value())).withLength(leading.value());
  }

  static JavaType annotate(JavaType type, AnnotatedElement element) {
    BinKind kind = element.getAnnotation(BinKind.class);
    BinLength length = element.getAnnotation(BinLength.class);
    if (length != null && length.value() < 1) {
      throw Failure.unmappable("@BinLength must be at least 1, but is " + length.value());
    }
    JavaType withKind = kind == null ? type : type.withKind(kind.value());
    return length == null ? withKind : withKind.withLength(length.value());
  }

  static JavaType narrow(JavaType declared, Class<?> subclass) {
    if (subclass == declared.raw()) {
      return declared;
    }
    if (subclass.getTypeParameters().length == 0) {
      return JavaType.of(subclass);
    }
    Map<Type, JavaType> inferred = new HashMap<>();
    for (Type parent : supertypes(subclass)) {
      if (declared.raw().isAssignableFrom(erase(parent))) {
        infer(parent, narrow(declared, erase(parent)), inferred);
      }
    }
    return JavaType.of(subclass, new TypeResolver(inferred).bounds(subclass, Set.of()));
  }

  private static void infer(Type pattern, JavaType actual, Map<Type, JavaType> inferred) {
    if (pattern instanceof TypeVariable<?> && erase(pattern).isAssignableFrom(actual.raw())) {
      inferred.putIfAbsent(pattern, actual);
    } else if (pattern instanceof ParameterizedType generic
        && generic.getRawType() == actual.raw()) {
      Type[] arguments = generic.getActualTypeArguments();
      for (int i = 0; i < arguments.length; i++) {
        infer(arguments[i], actual.argument(i), inferred);
      }
    }
  }

  private static List<Type> supertypes(Class<?> raw) {
    List<Type> parents = new ArrayList<>(List.of(raw.getGenericInterfaces()));
    if (raw.getGenericSuperclass() != null) {
      parents.add(0, raw.getGenericSuperclass());
    }
    return parents;
  }

  private static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    return type instanceof TypeVariable<?> variable
        ? erase(variable.getBounds()[0])
        : (Class<?>) type;
  }

  private static JavaType arrayOf(JavaType component) {
    return JavaType.of(component.raw().arrayType(), List.of(component));
  }
}
