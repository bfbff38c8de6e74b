package io.binformat.jackson.internal.generated;

import io.binformat.internal.codec.Sequences;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.io.Failure;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Leaves the body to Jackson at a null of which that may make something else. */
final class GuardedReader extends ValueReader {
  private final ValueReader content;
  private final Role.Guarded guard;

  GuardedReader(ValueReader content, Role.Guarded guard) {
    super(guard.content(), "a value that is not null", false);
    this.content = content;
    this.guard = guard;
  }

  @Override
  public @Nullable Object readAfter(CompactInput in, int head) {
    if (head == Heads.NULL && guard.refusesNull()) {
      throw unexpected(in, head);
    }
    Object value = content.readAfter(in, head);
    // A creator or a coercion can make a null of any value.
    if (value == null && guard.refusesNull()) {
      throw Failure.mismatch("Expected a value that is not null but found one that reads as null");
    }
    if (guard.refusesNullElements() && value != null && holdsNull(value)) {
      throw Failure.mismatch("Expected elements that are not null but found one that is");
    }
    return value;
  }

  private static boolean holdsNull(Object value) {
    Collection<?> elements = List.of();
    if (value instanceof Map<?, ?> map) {
      elements = map.values();
    } else if (value instanceof Optional<?> optional) {
      elements = Collections.singleton(optional.orElse(null));
    } else if (value instanceof Collection<?> || value instanceof Object[]) {
      elements = Sequences.elements(value);
    }
    for (Object element : elements) {
      if (element == null || holdsNull(element)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Object absentValue() {
    return guard.absent();
  }
}
