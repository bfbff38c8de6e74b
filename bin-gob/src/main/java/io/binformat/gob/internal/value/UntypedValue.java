package io.binformat.gob.internal.value;

import io.binformat.gob.GobStruct;
import io.binformat.gob.GobValue;
import io.binformat.gob.internal.wire.GobType;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of a type that marshals itself, or a named type in an interface that is no struct. */
public record UntypedValue(GobType type, @Nullable String registeredName, Object value)
    implements GobValue, Untyped {
  @Override
  public String typeName() {
    return type.isPredefined() ? "" : type.name;
  }

  static int hashOf(Object value) {
    return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : value.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GobValue that && !(other instanceof GobStruct) && same(this, that);
  }

  /** A value that was read equals the one made by {@link GobValue#of} that was written. */
  static boolean same(GobValue one, GobValue other) {
    return Objects.equals(one.registeredName(), other.registeredName())
        && Objects.deepEquals(one.value(), other.value());
  }

  @Override
  public int hashCode() {
    return hashOf(value);
  }

  @Override
  public String toString() {
    return (registeredName != null ? registeredName : typeName())
        + "("
        + (value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value)
        + ")";
  }
}
