package io.binformat.internal.model;

import java.lang.ref.SoftReference;
import java.util.function.Function;

/**
 * Keeps a value on a class, so that it goes with that class's loader.
 *
 * <p>A codec refers to its mapper, and so to this cache. A class that held it strongly would
 * therefore keep a dropped mapper for as long as the class lives. A weak reference would lose the
 * codecs of a mapper in use at each collection. A soft one goes when it has long been unused, or
 * when memory is short.
 *
 * @param <V> what is kept for each class
 */
final class SoftClassValue<V> {
  private final Function<Class<?>, V> compute;
  private final ClassValue<SoftReference<V>> references =
      new ClassValue<>() {
        @Override
        protected SoftReference<V> computeValue(Class<?> type) {
          return new SoftReference<>(compute.apply(type));
        }
      };

  SoftClassValue(Function<Class<?>, V> compute) {
    this.compute = compute;
  }

  V get(Class<?> type) {
    while (true) {
      V value = references.get(type).get();
      if (value != null) {
        return value;
      }
      references.remove(type);
    }
  }
}
