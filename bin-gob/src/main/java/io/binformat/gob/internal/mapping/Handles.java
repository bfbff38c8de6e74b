package io.binformat.gob.internal.mapping;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/** Method handles for members, which the model has made accessible. */
public final class Handles {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private Handles() {}

  /** Null if the access is no single member. */
  public static @Nullable MethodHandle getter(Access access) {
    try {
      return access instanceof Access.OfField of
          ? LOOKUP.unreflectGetter(of.field())
          : method(access);
    } catch (IllegalAccessException e) {
      throw Failure.unmappable("Cannot get " + access, e);
    }
  }

  /** Null if the access is no single member. */
  public static @Nullable MethodHandle setter(Access access) {
    try {
      return access instanceof Access.OfField of
          ? LOOKUP.unreflectSetter(of.field())
          : method(access);
    } catch (IllegalAccessException e) {
      throw Failure.unmappable("Cannot set " + access, e);
    }
  }

  public static MethodHandle constructor(Constructor<?> constructor) {
    try {
      return LOOKUP.unreflectConstructor(constructor);
    } catch (IllegalAccessException e) {
      throw Failure.unmappable("Cannot call " + constructor, e);
    }
  }

  private static @Nullable MethodHandle method(Access access) throws IllegalAccessException {
    return access instanceof Access.OfMethod of ? LOOKUP.unreflect(of.method()) : null;
  }
}
