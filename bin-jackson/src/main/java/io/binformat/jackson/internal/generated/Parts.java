package io.binformat.jackson.internal.generated;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.jackson.internal.shape.Internals;
import org.jspecify.annotations.Nullable;

/** Has Jackson write or read one value within a message. */
public interface Parts {
  /** Takes a serializer that {@link Internals} gave, and a value that is not null. */
  void writePart(CompactOutput out, Object value, Object serializer);

  /** Takes a deserializer that {@link Internals} gave. */
  @Nullable Object readPart(CompactInput in, Object deserializer);
}
