package io.binformat.gob.internal.value;

import io.binformat.gob.GobValue;
import io.binformat.gob.internal.wire.GobType;
import org.jspecify.annotations.Nullable;

/** A value that remembers the type that it was read as, and so is written as that type again. */
public sealed interface Untyped permits UntypedStruct, UntypedList, UntypedMap, UntypedValue {
  GobType type();

  /** Its name, if it came in an interface. */
  @Nullable String registeredName();

  /**
   * What a container shows for one of its parts. It keeps more where Go's type would be lost, as
   * that of a {@code uint16} in an interface is in a {@code Long}.
   */
  static @Nullable Object shown(@Nullable Object sent) {
    return sent instanceof NamedValue || sent instanceof NanKey ? ((GobValue) sent).value() : sent;
  }
}
