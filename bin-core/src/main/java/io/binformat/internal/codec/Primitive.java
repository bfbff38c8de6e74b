package io.binformat.internal.codec;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Kinds;
import org.jspecify.annotations.Nullable;

/** The primitives that generated code moves without boxing, each with its two wire methods. */
public enum Primitive {
  BOOLEAN(boolean.class, "Boolean", "writeBoolean", "readBoolean"),
  INT(int.class, "Int", "writeInt", "readInt"),
  LONG(long.class, "Long", "writeVarInt", "readVarInt"),
  FLOAT(float.class, "Float", "writeFloat", "readFloat"),
  DOUBLE(double.class, "Double", "writeDouble", "readDouble");

  public final Class<?> type;

  /** Its name within those of a compact codec's methods. */
  public final String title;

  /** The name of a method of {@link Output}. */
  public final String write;

  /** The name of a method of {@link Input}. */
  public final String read;

  Primitive(Class<?> type, String title, String write, String read) {
    this.type = type;
    this.title = title;
    this.write = write;
    this.read = read;
  }

  /** The primitive for a class that travels as a wire type, if that needs no conversion. */
  public static @Nullable Primitive of(Class<?> type, WireType wire) {
    Primitive primitive =
        switch (wire.kind()) {
          case Kinds.BOOL -> BOOLEAN;
          case Kinds.INT32 -> INT;
          case Kinds.INT, Kinds.INT64, Kinds.UINT, Kinds.UINT64 -> LONG;
          case Kinds.FLOAT32 -> FLOAT;
          case Kinds.FLOAT64 -> DOUBLE;
          default -> null;
        };
    return primitive != null && primitive.type == type ? primitive : null;
  }

  public static @Nullable Primitive of(Class<?> type) {
    for (Primitive primitive : values()) {
      if (primitive.type == type) {
        return primitive;
      }
    }
    return null;
  }
}
