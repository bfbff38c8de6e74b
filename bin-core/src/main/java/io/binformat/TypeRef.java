package io.binformat;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/**
 * Names a generic type: {@code new TypeRef<List<Order>>() {}}.
 *
 * @param <T> the type, which may carry {@link BinKind} and {@link BinLength}
 */
@SuppressWarnings("UnusedTypeParameter") // Read by reflection, and checked by the compiler.
public abstract class TypeRef<T> {
  /** Captures the type argument of the subclass. */
  protected TypeRef() {
    if (!(getClass().getGenericSuperclass() instanceof ParameterizedType parent)
        || parent.getRawType() != TypeRef.class) {
      throw new IllegalArgumentException(
          "Extend TypeRef directly, with a type argument: new TypeRef<List<Order>>() {}");
    }
    requireNoVariable(parent);
  }

  private static void requireNoVariable(Type type) {
    if (type instanceof TypeVariable<?>) {
      throw new IllegalArgumentException(
          "The type variable "
              + type
              + " is unknown at run time; take the TypeRef from the caller");
    } else if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        requireNoVariable(argument);
      }
    } else if (type instanceof GenericArrayType array) {
      requireNoVariable(array.getGenericComponentType());
    } else if (type instanceof WildcardType wildcard) {
      requireNoVariable(wildcard.getUpperBounds()[0]);
    }
  }
}
