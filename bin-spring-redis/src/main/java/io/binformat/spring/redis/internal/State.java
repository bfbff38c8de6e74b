package io.binformat.spring.redis.internal;

import static java.lang.invoke.MethodType.methodType;

import io.binformat.BinIgnore;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Structs;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a class that a copy must share. Those with {@link BinIgnore} count: that hides them
 * from callers, not from the application. So do transient ones, where a hook of JDK serialization
 * may restore them.
 */
final class State {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private static final Set<String> HOOKS =
      Set.of("writeObject", "readObject", "writeExternal", "writeReplace");

  private final @Nullable Method readResolve;
  private final List<Field> all;
  private final List<Field> deep;

  /** Stands for {@code same(a.id, b.id) && same(a.name, b.name) && ...}, at compiled speed. */
  private final MethodHandle flatFieldsMatch;

  State(Class<?> raw) {
    List<Method> methods = serializationCandidates(raw);
    readResolve =
        methods.stream()
            .filter(it -> it.getName().equals("readResolve") && it.getParameterCount() == 0)
            .filter(Method::trySetAccessible)
            .findFirst()
            .orElse(null);
    boolean hasHook = methods.stream().anyMatch(method -> HOOKS.contains(method.getName()));
    all = fieldsOf(raw, hasHook).stream().filter(Field::trySetAccessible).toList();
    deep = all.stream().filter(field -> !isFlat(field.getType())).toList();
    MethodHandle matches = always(true);
    for (Field field : all) {
      if (isFlat(field.getType())) {
        matches = MethodHandles.guardWithTest(comparison(field), matches, always(false));
      }
    }
    flatFieldsMatch = matches;
  }

  /** The methods among which JDK serialization looks for its hooks, the class's own first. */
  private static List<Method> serializationCandidates(Class<?> raw) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = raw;
        Serializable.class.isAssignableFrom(raw) && !JdkTypes.isJdk(owner);
        owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    return methods;
  }

  static List<Field> fieldsOf(Class<?> raw, boolean transientToo) {
    return Structs.instanceFields(raw).stream()
        .filter(field -> transientToo || !Modifier.isTransient(field.getModifiers()))
        .filter(field -> !JdkTypes.isJdk(field.getDeclaringClass()))
        .toList();
  }

  /** Whether JDK serialization would give back the very instance, as it does a singleton. */
  @SuppressWarnings("ReferenceEquality")
  boolean resolvesTo(Object original, Object copy) {
    try {
      return readResolve != null && readResolve.invoke(copy) == original;
    } catch (ReflectiveOperationException refusedByTheHook) {
      return false;
    }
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
