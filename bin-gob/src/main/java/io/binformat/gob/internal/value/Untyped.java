package io.binformat.gob.internal.value;

import io.binformat.gob.internal.wire.GobType;
import org.jspecify.annotations.Nullable;

/** A value that remembers the type that it was read as, and so is written as that type again. */
public sealed interface Untyped permits UntypedStruct, UntypedList, UntypedMap, UntypedValue {
  GobType type();

  /** Its name, if it came in an interface. */
  @Nullable String registeredName();
}
