package io.binformat.gob.internal.mapping;

import io.binformat.Kind;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** The primitives that move without a box, with the suffix of the methods that move each. */
public enum Primitive {
  BOOLEAN(boolean.class, "Boolean"),
  INT(int.class, "Int"),
  LONG(long.class, "Long"),
  FLOAT(float.class, "Float"),
  DOUBLE(double.class, "Double");

  public final Class<?> type;
  public final String suffix;

  Primitive(Class<?> type, String suffix) {
    this.type = type;
    this.suffix = suffix;
  }

  /** The primitive for a type whose every value goes as it is: signed, and in range. */
  public static @Nullable Primitive of(JavaType type) {
    Kind kind = type.kind();
    if (kind == null || kind == Kind.INT || kind == Kind.INT64) {
      for (Primitive primitive : values()) {
        if (primitive.type == type.raw()) {
          return primitive;
        }
      }
    }
    return null;
  }
}
