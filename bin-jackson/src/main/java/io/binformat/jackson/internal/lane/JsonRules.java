package io.binformat.jackson.internal.lane;

import io.binformat.internal.model.Introspector;
import org.jspecify.annotations.Nullable;

/** What an application's JSON shows and accepts, as rules for the type model. Thread-safe. */
public interface JsonRules {
  /**
   * The rules under a {@code @JsonView}, or under none. They decline a type with {@code
   * Failure.unmappable}, and keep no models: the mapper that they are given to does.
   */
  Introspector introspector(@Nullable Class<?> view);
}
