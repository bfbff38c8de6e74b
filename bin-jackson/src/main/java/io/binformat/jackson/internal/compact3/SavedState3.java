package io.binformat.jackson.internal.compact3;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilderState;

/**
 * Gets the parts of a mapper that it shows only in its serial form. {@code rebuild()} would keep
 * the factory, and fails for a subclass that does not override it.
 */
public final class SavedState3 extends ObjectOutputStream {
  private final List<Object> opened;
  private final List<Object> parts = new ArrayList<>();

  private SavedState3(List<Object> opened) throws IOException {
    super(OutputStream.nullOutputStream());
    this.opened = opened;
    enableReplaceObject(true);
  }

  /** The state that a mapper was built from. */
  public static MapperBuilderState of(ObjectMapper mapper) {
    return partsOf(mapper).part(MapperBuilderState.class);
  }

  /** The serial form of each object, or else its fields. */
  static SavedState3 partsOf(Object... objects) {
    try (SavedState3 catcher = new SavedState3(List.of(objects))) {
      for (Object object : objects) {
        catcher.writeObject(object);
      }
      return catcher;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <T> T part(Class<T> type) {
    return parts.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException("The mapper does not show its " + type.getSimpleName()));
  }

  /** No part is serialized. */
  @Override
  protected @Nullable Object replaceObject(Object part) {
    parts.add(part);
    return opened.contains(part) ? part : null;
  }
}
