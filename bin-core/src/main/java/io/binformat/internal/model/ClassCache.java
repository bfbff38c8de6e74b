package io.binformat.internal.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A {@link TypeCache} for bare classes, quick enough to ask for every value.
 *
 * @param <V> what is kept for each class
 */
public final class ClassCache<V> {
  private final Map<Class<?>, V> permanent = new ConcurrentHashMap<>();
  private final Function<Class<?>, V> compute;
  private final SoftClassValue<V> onForeignClass;

  /** The function may run again for one class, and may itself use the cache. */
  public ClassCache(Function<Class<?>, V> compute) {
    this.compute = compute;
    this.onForeignClass = new SoftClassValue<>(compute);
  }

  public V get(Class<?> type) {
    V value = permanent.get(type);
    return value != null ? value : miss(type);
  }

  private V miss(Class<?> type) {
    if (!TypeCache.isPermanent(type)) {
      return onForeignClass.get(type);
    }
    V value = compute.apply(type);
    permanent.put(type, value);
    return value;
  }
}
