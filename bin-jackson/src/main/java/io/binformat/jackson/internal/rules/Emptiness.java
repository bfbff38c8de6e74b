package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.function.Predicate;

/** Tells what {@code NON_EMPTY} leaves out, without asking Jackson about the usual values. */
final class Emptiness {
  private final ClassCache<Boolean> neverEmpty;

  Emptiness(Json json) {
    this.neverEmpty =
        new ClassCache<>(
            raw -> isNeverEmpty(raw) || json.shown(JavaType.of(raw)) instanceof Behavior.Shows);
  }

  static boolean isNeverEmpty(Class<?> raw) {
    return raw.isPrimitive()
        || raw == Boolean.class
        || Number.class.isAssignableFrom(raw)
        || Temporal.class.isAssignableFrom(raw);
  }

  boolean test(Object value, Predicate<Object> jackson) {
    if (value instanceof String text) {
      return text.isEmpty();
    }
    if (value instanceof Collection<?> elements) {
      return elements.isEmpty();
    }
    return !neverEmpty.get(value.getClass()) && jackson.test(value);
  }
}
