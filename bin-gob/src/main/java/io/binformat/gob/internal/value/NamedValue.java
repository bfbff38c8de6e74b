package io.binformat.gob.internal.value;

import io.binformat.gob.GobStruct;
import io.binformat.gob.GobValue;
import org.jspecify.annotations.Nullable;

/** What {@link GobValue#of} makes. */
public record NamedValue(String registeredName, Object value) implements GobValue {
  public NamedValue {
    if (registeredName.isEmpty()) {
      throw new IllegalArgumentException("The empty name stands for nil");
    }
  }

  @Override
  public String typeName() {
    return "";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GobValue that
        && !(other instanceof GobStruct)
        && UntypedValue.same(this, that);
  }

  @Override
  public int hashCode() {
    return UntypedValue.hashOf(value);
  }
}
