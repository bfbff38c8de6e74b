package io.binformat.spring.internal.json;

import io.binformat.BinMapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.lane.Lanes;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * What decides the properties that a class shows and accepts.
 *
 * @param library the JSON library
 * @param mapper that library's mapper, compared by identity
 * @param view the active Jackson view
 */
public record JsonSource(JsonLibrary library, @Nullable Object mapper, @Nullable Class<?> view) {
  public Introspector introspector() {
    Introspector rules = library.rules(mapper).introspector(view);
    return library == JsonLibrary.OTHER ? new UnmarkedClassesOnly(rules) : rules;
  }

  /** Whether the mapper takes a type for a collection, a map or an array, as a module may. */
  public boolean isContainer(Type type) {
    return library.isContainer(mapper, type);
  }

  public Lanes lanes(BinMapper settings) {
    return library.rules(mapper).lanes(settings, view);
  }
}
