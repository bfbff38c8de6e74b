package io.binformat.spring.redis.internal;

import static java.lang.invoke.MethodType.methodType;

import io.binformat.BinIgnore;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Structs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;

/**
 * The fields of a class that a copy must share. Those with {@link BinIgnore} count: that hides them
 * from callers, not from the application.
 */
final class State {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final List<Field> all;
  private final List<Field> deep;

  /** Stands for {@code same(a.id, b.id) && same(a.name, b.name) && ...}, at compiled speed. */
  private final MethodHandle flatFieldsMatch;

  State(Class<?> raw) {
    all = fieldsOf(raw).stream().filter(Field::trySetAccessible).toList();
    deep = all.stream().filter(field -> !isFlat(field.getType())).toList();
    MethodHandle matches = always(true);
    for (Field field : all) {
      if (isFlat(field.getType())) {
        matches = MethodHandles.guardWithTest(comparison(field), matches, always(false));
      }
    }
    flatFieldsMatch = matches;
  }

  static List<Field> fieldsOf(Class<?> raw) {
    return Structs.instanceFields(raw).stream()
        .filter(field -> !Modifier.isTransient(field.getModifiers()))
        .filter(field -> !JdkTypes.isJdk(field.getDeclaringClass()))
        .toList();
  }

  /** Leaves out the primitives, strings and enums, if they all match. */
  List<Field> fieldsThatMayDiffer(Object original, Object copy) {
    try {
      return (boolean) flatFieldsMatch.invokeExact(original, copy) ? deep : all;
    } catch (Throwable e) {
      throw new IllegalStateException("Cannot compare two of " + original.getClass(), e);
    }
  }

  private static boolean isFlat(Class<?> type) {
    return type.isPrimitive() || type == String.class || type.isEnum();
  }

  private static MethodHandle comparison(Field field) {
    Class<?> type = field.getType();
    Class<?> widened =
        !type.isPrimitive() || type == boolean.class
            ? Object.class
            : type == float.class || type == double.class ? double.class : long.class;
    try {
      MethodHandle same =
          widened == Object.class
              ? LOOKUP.findStatic(
                  Objects.class, "equals", methodType(boolean.class, widened, widened))
              : LOOKUP.findStatic(State.class, "same", methodType(boolean.class, widened, widened));
      MethodHandle getter = LOOKUP.unreflectGetter(field).asType(methodType(widened, Object.class));
      return MethodHandles.filterArguments(same, 0, getter, getter);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + field, e);
    }
  }

  private static MethodHandle always(boolean result) {
    return MethodHandles.dropArguments(
        MethodHandles.constant(boolean.class, result), 0, Object.class, Object.class);
  }

  static boolean same(long a, long b) {
    return a == b;
  }

  static boolean same(double a, double b) {
    return Double.compare(a, b) == 0;
  }
}
