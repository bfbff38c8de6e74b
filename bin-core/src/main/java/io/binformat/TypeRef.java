package io.binformat;

import java.lang.reflect.ParameterizedType;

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
  }
}
