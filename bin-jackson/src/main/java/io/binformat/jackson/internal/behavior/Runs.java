package io.binformat.jackson.internal.behavior;

import io.binformat.internal.io.Failure;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What holds while Jackson runs on one value of a body, with a context of its own. */
public final class Runs {
  private Runs() {}

  /** Declines code that sets an attribute, which JSON would keep for the rest of the body. */
  public static void refuseAttribute(Object key, @Nullable Object value) {
    // Jackson itself notes in this way which converters it is looking up.
    if (key.getClass() != Object.class || !(value instanceof IdentityHashMap<?, ?>)) {
      throw Failure.unmappable(
          "Cannot keep to JSON where a serializer or a deserializer sets a context attribute,"
              + " since each value has a context of its own; pass the state in the value");
    }
  }

  /** The decline inside what Jackson threw, or else the given exception. */
  public static RuntimeException declineIn(Exception thrown, RuntimeException otherwise) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof Failure failure && failure.isUnmappable()) {
        return failure;
      }
    }
    return otherwise;
  }
}
