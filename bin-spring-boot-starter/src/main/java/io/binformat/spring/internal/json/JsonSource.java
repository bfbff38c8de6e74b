package io.binformat.spring.internal.json;

import io.binformat.internal.model.Introspector;
import org.jspecify.annotations.Nullable;

/**
 * What decides the properties that a class shows and accepts.
 *
 * @param library the JSON library
 * @param mapper that library's mapper, compared by identity
 * @param view the active Jackson view
 */
public record JsonSource(JsonLibrary library, @Nullable Object mapper, @Nullable Class<?> view) {
  public JsonSource withView(@Nullable Class<?> newView) {
    return mapper == null ? this : new JsonSource(library, mapper, newView);
  }

  public Introspector introspector() {
    return library.rules(mapper).introspector(view);
  }
}
