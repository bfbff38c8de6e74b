package io.binformat.jackson.internal.generated;

import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.shape.Internals;
import org.jspecify.annotations.Nullable;

/** What a type stands for where it is used, kept as its {@link JavaType#usage}. */
sealed interface Role {
  Role KEY = new Plain("a map's key");

  /** Its model has been checked, and is not to be again. */
  Role VERBATIM = new Plain("a value as it is");

  /** Any value is left to Jackson, with the whole body. */
  Role REFUSED = new Plain("a value that only Jackson reads");

  record Plain(String description) implements Role {}

  /** The value of a property that Jackson writes or reads, for its format. */
  record Formatted(Internals.Place place) implements Role {}

  /** A class with its type id in a property in front of its own. */
  record WithId(String property, String id) implements Role {}

  /** A class inside an object whose only name is its type id. */
  record Wrapped(String id) implements Role {}

  /** A class of a hierarchy. If a property is named, that has the id and is not the class's. */
  record Variant(@Nullable String idProperty) implements Role {}

  /**
   * A value that is left out where the test says so.
   *
   * @param content the type of the value itself
   */
  record Omitted(JavaType content, Omission omission) implements Role {}

  /**
   * A value of which Jackson may make something else if it is null, or holds a null.
   *
   * @param absent what a creator is given in its place
   */
  record Guarded(
      JavaType content, boolean refusesNull, boolean refusesNullElements, @Nullable Object absent)
      implements Role {}

  /** The name of a variant, which is always the same. */
  record Id(String text) implements Role {}
}
