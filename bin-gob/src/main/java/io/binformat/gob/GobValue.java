package io.binformat.gob;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.value.NamedValue;
import org.jspecify.annotations.Nullable;

/**
 * A value of a Go type that has no class here: a {@link GobStruct}, the bytes of a type that
 * marshals itself, or a named type such as {@code main.Celsius} in an interface. Writing one that
 * was read gives Go the same type back. Not for implementing.
 */
public interface GobValue {
  /**
   * Puts a value into an interface under the given name, such as {@code "uint16"} or {@code
   * "main.Celsius"}. Written by itself, it is what Go's {@code Encode(&anyValue)} sends.
   */
  static GobValue of(String registeredName, Object value) {
    return new NamedValue(
        requireNonNull(registeredName, "registeredName"), requireNonNull(value, "value"));
  }

  /** The name in the type's definition, such as {@code Circle}; empty if Go sent none. */
  String typeName();

  /** The name that it has in an interface, such as {@code main.Circle}; else null. */
  @Nullable String registeredName();

  /** The value as if read into {@code Object}; a {@code byte[]} if its type marshals itself. */
  Object value();
}
