package io.binformat.internal.model;

import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.Kind;
import io.binformat.TypeRef;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A type with its variables and wildcards resolved, and its annotations kept. It is the key of
 * every cache.
 *
 * @param raw the erased class
 * @param arguments one for each type parameter; for an array, its component
 * @param kind the {@link BinKind}, if there is one
 * @param length the {@link BinLength}, or 0
 * @param bare whether this stands for the class itself inside its hierarchy, not for the hierarchy
 * @param usage what an {@link Introspector} noted about the place where the type is used. It stays
 *     with runtime classes and variants, and comes back to the introspector with them
 */
public record JavaType(
    Class<?> raw,
    List<JavaType> arguments,
    @Nullable Kind kind,
    int length,
    boolean bare,
    @Nullable Object usage) {
  public static final JavaType OBJECT = of(Object.class, List.of());

  public static JavaType of(Class<?> raw, List<JavaType> arguments) {
    return new JavaType(raw, List.copyOf(arguments), null, 0, false, null);
  }

  /** Resolves a type on its own. An unknown variable becomes its bound. */
  public static JavaType of(Type type) {
    return new TypeResolver(Map.of()).resolve(type);
  }

  public static JavaType of(TypeRef<?> reference) {
    return ofReference(reference.getClass());
  }

  /** The type that a subclass of {@link TypeRef} names. */
  public static JavaType ofReference(Class<?> subclass) {
    AnnotatedParameterizedType parent =
        (AnnotatedParameterizedType) subclass.getAnnotatedSuperclass();
    return new TypeResolver(Map.of()).resolve(parent.getAnnotatedActualTypeArguments()[0]);
  }

  /** Resolves the type of a member of this type, inherited ones too. */
  public JavaType resolve(Type memberType) {
    return TypeResolver.within(this).resolve(memberType);
  }

  /** This type seen as one of its supertypes: {@code ArrayList<X>} as {@code Collection<X>}. */
  public JavaType as(Class<?> supertype) {
    TypeResolver resolver = TypeResolver.within(this);
    List<JavaType> resolved = new ArrayList<>();
    for (Type parameter : supertype.getTypeParameters()) {
      resolved.add(resolver.resolve(parameter));
    }
    return of(supertype, resolved);
  }

  /**
   * A subclass, with the arguments that follow from this type's: {@code Ok<X>} of {@code
   * Result<X>}.
   */
  public JavaType narrowTo(Class<?> subclass) {
    return TypeResolver.narrow(this, subclass).withUsage(usage);
  }

  public JavaType argument(int index) {
    return arguments.get(index);
  }

  public JavaType withKind(@Nullable Kind newKind) {
    return new JavaType(raw, arguments, newKind, length, bare, usage);
  }

  public JavaType withLength(int newLength) {
    return new JavaType(raw, arguments, kind, newLength, bare, usage);
  }

  public JavaType asBare() {
    return new JavaType(raw, arguments, kind, length, true, usage);
  }

  public JavaType withUsage(@Nullable Object newUsage) {
    return new JavaType(raw, arguments, kind, length, bare, newUsage);
  }

  public JavaType withArguments(List<JavaType> newArguments) {
    return new JavaType(raw, List.copyOf(newArguments), kind, length, bare, usage);
  }

  /** The class of this type's values, which for a primitive is its box. */
  public Class<?> boxed() {
    return raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw;
  }

  // A record's own equals and hashCode take tens of milliseconds to link on a first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JavaType that
        && raw == that.raw
        && kind == that.kind
        && length == that.length
        && bare == that.bare
        && Objects.equals(usage, that.usage)
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * raw.hashCode() + arguments.hashCode() + length;
  }

  @Override
  public String toString() {
    if (raw.isArray()) {
      return argument(0) + "[]";
    }
    String name = raw.getSimpleName().isEmpty() ? raw.getName() : raw.getSimpleName();
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(JavaType::toString)
            .collect(Collectors.joining(", ", name + "<", ">"));
  }
}
