package io.binformat.internal.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent cache by type that keeps no class loader alive. An entry that mentions a class from
 * a loader below ours, as devtools and application servers make, lives on that class and goes with
 * it, or earlier if the garbage collector needs the room.
 *
 * @param <V> what is kept for each type
 */
public final class TypeCache<V> {
  private final Map<JavaType, V> permanent = new ConcurrentHashMap<>();
  private final SoftClassValue<Map<JavaType, V>> onForeignClass =
      new SoftClassValue<>(type -> new ConcurrentHashMap<>());

  public @Nullable V get(JavaType type) {
    V value = permanent.get(type);
    return value != null ? value : home(type).get(type);
  }

  /** Keeps the value unless another thread was first, and returns the one that is kept. */
  public V put(JavaType type, V value) {
    V earlier = home(type).putIfAbsent(type, value);
    return earlier != null ? earlier : value;
  }

  /** Whether the class lives at least as long as this library, so that holding it leaks nothing. */
  public static boolean isPermanent(Class<?> type) {
    return outlives(type, TypeCache.class);
  }

  private Map<JavaType, V> home(JavaType type) {
    Class<?> youngest = youngest(type, TypeCache.class);
    return youngest == TypeCache.class ? permanent : onForeignClass.get(youngest);
  }

  private static Class<?> youngest(JavaType type, Class<?> soFar) {
    Class<?> youngest = outlives(type.raw(), soFar) ? soFar : type.raw();
    for (JavaType argument : type.arguments()) {
      youngest = youngest(argument, youngest);
    }
    return youngest;
  }

  private static boolean outlives(Class<?> type, Class<?> other) {
    ClassLoader loader = type.getClassLoader();
    for (ClassLoader ancestor = other.getClassLoader();
        ancestor != null;
        ancestor = ancestor.getParent()) {
      if (ancestor == loader) {
        return true;
      }
    }
    return loader == null;
  }
}
