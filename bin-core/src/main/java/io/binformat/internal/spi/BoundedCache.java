package io.binformat.internal.spi;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Keeps what is costly to work out, and starts afresh once it is full, since its keys may come from
 * a caller. A hit costs no more than in a map. Thread-safe.
 */
public final class BoundedCache<K, V> {
  private final int maxSize;
  private final Map<K, V> values = new ConcurrentHashMap<>();

  public BoundedCache(int maxSize) {
    this.maxSize = maxSize;
  }

  public V get(K key, Function<K, V> maker) {
    V known = values.get(key);
    if (known != null) {
      return known;
    }
    V made = maker.apply(key);
    if (values.size() >= maxSize) {
      values.clear();
    }
    return Objects.requireNonNullElse(values.putIfAbsent(key, made), made);
  }
}
