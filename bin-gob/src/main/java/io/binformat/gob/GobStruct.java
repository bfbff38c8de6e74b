package io.binformat.gob;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A struct that was read without a class. Unmodifiable, and not for implementing. */
public interface GobStruct extends GobValue {
  /**
   * The field of exactly this name, as if read into {@code Object}. One that Go left out is its
   * zero, which for a struct, an array, an interface or a time is null.
   *
   * @throws IllegalArgumentException if the struct's type has no such field
   */
  @Nullable Object get(String name);

  /** All fields of the struct's type by name, in the order of their declaration. */
  @Override
  Map<String, @Nullable Object> value();
}
