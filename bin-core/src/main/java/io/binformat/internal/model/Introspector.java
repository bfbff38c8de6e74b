package io.binformat.internal.model;

import io.binformat.internal.io.Failure;

/**
 * Decides what a user's class shows and accepts. The core maps fields; the Spring starter follows
 * the application's JSON. To decline a type, throw {@link Failure#unmappable}.
 */
public interface Introspector {
  /**
   * Models a class that is no JDK value, enum, container or known hierarchy. It may be abstract. If
   * the type is {@link JavaType#bare}, the result must not be a hierarchy.
   */
  TypeModel describe(JavaType type, Direction direction);

  /** Has the last word on every model that {@link #describe} did not make. */
  default TypeModel review(TypeModel standard, Direction direction) {
    return standard;
  }

  /**
   * The rules for describing the compact form, which also carries what the application's own
   * serializers write. Such a value has any type in them. They are not for writing or reading.
   */
  default Introspector forCompactSchema() {
    return this;
  }

  /** Whether a map that is read may have a null key. */
  default boolean acceptsNullKeys() {
    return true;
  }

  /** What a map's key reads as where no class is declared for it. It may throw to refuse one. */
  default Object untypedKey(Object key) {
    return key;
  }

  /** Whether a primitive property takes a null for zero, rather than for an error. */
  default boolean readsNullAsZero() {
    return false;
  }
}
