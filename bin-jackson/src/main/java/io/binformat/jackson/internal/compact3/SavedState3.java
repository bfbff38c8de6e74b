package io.binformat.jackson.internal.compact3;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilderState;

/**
 * Gets the state that a mapper was built from. {@code rebuild()} keeps the factory, and fails for a
 * subclass that does not override it; but every mapper offers its state as its serial form.
 */
public final class SavedState3 extends ObjectOutputStream {
  private @Nullable MapperBuilderState state;

  private SavedState3() throws IOException {
    super(OutputStream.nullOutputStream());
    enableReplaceObject(true);
  }

  public static MapperBuilderState of(ObjectMapper mapper) {
    try (SavedState3 catcher = new SavedState3()) {
      catcher.writeObject(mapper);
      return requireNonNull(catcher.state, "the mapper has a serial form of its own");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nothing is serialized. */
  @Override
  protected @Nullable Object replaceObject(Object serialForm) {
    state = serialForm instanceof MapperBuilderState saved ? saved : null;
    return null;
  }
}
