package io.binformat.gob.internal.value;

import io.binformat.Complex;
import io.binformat.gob.GobValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A map's key that holds a NaN. As in Go it equals no other, so a map may have many. */
public final class NanKey implements GobValue {
  private final Object value;

  private NanKey(Object value) {
    this.value = value;
  }

  /** The key itself, unless it holds a NaN. */
  public static @Nullable Object orItself(@Nullable Object key) {
    return key != null && holdsNan(key) ? new NanKey(key) : key;
  }

  private static boolean holdsNan(@Nullable Object key) {
    if (key instanceof Double || key instanceof Float) {
      return Double.isNaN(((Number) key).doubleValue());
    } else if (key instanceof Complex complex) {
      return Double.isNaN(complex.real()) || Double.isNaN(complex.imaginary());
    } else if (key instanceof UntypedStruct struct) {
      return struct.sent().stream().anyMatch(field -> holdsNan(field.value()));
    } else if (key instanceof List<?> array) {
      return array.stream().anyMatch(NanKey::holdsNan);
    }
    return key instanceof GobValue named && holdsNan(named.value());
  }

  /** The key as it was sent. */
  public Object sent() {
    return value;
  }

  @Override
  public String typeName() {
    return "";
  }

  @Override
  public @Nullable String registeredName() {
    return null;
  }

  @Override
  public Object value() {
    return value instanceof NamedValue named ? named.value() : value;
  }

  @Override
  public String toString() {
    return value().toString();
  }
}
