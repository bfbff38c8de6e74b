package io.binformat.internal.schema;

import io.binformat.internal.io.Kinds;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A type as a schema has it. Each prints as it is spelled in the file. */
public sealed interface SchemaType {

  /** A single value. Those from {@link #CHAR} on say more than their wire kind does. */
  enum Scalar implements SchemaType {
    /** A slot of the plain form that never holds a value. */
    NULL(Kinds.NULL),
    ANY(Kinds.ANY),
    BOOL(Kinds.BOOL),
    INT(Kinds.INT),
    INT8(Kinds.INT8),
    INT16(Kinds.INT16),
    INT32(Kinds.INT32),
    INT64(Kinds.INT64),
    UINT(Kinds.UINT),
    UINT8(Kinds.UINT8),
    UINT16(Kinds.UINT16),
    UINT32(Kinds.UINT32),
    UINT64(Kinds.UINT64),
    FLOAT32(Kinds.FLOAT32),
    FLOAT64(Kinds.FLOAT64),
    COMPLEX64(Kinds.COMPLEX64),
    COMPLEX128(Kinds.COMPLEX128),
    STRING(Kinds.STRING),
    BIGINT(Kinds.BIG_INT),
    CHAR(Kinds.UINT16),
    DECIMAL(Kinds.STRING),
    DURATION(Kinds.INT64),
    UUID(Kinds.BYTES),
    TIME_MILLIS(Kinds.BYTES),
    TIME(Kinds.BYTES),
    TIME_OFFSET(Kinds.BYTES);

    private final int kind;

    Scalar(int kind) {
      this.kind = kind;
    }

    static @Nullable Scalar spelled(String word) {
      for (Scalar scalar : values()) {
        if (scalar.toString().equals(word)) {
          return scalar;
        }
      }
      return null;
    }

    public int kind() {
      return kind;
    }

    public boolean isInteger() {
      return Kinds.isInteger(kind) && this != CHAR && this != DURATION;
    }

    public boolean isTime() {
      return this == TIME_MILLIS || this == TIME || this == TIME_OFFSET;
    }

    /** Whether Java has a primitive for it, so that a field holds no null unless it is marked. */
    public boolean isPrimitive() {
      return isInteger() || this == BOOL || this == CHAR || this == FLOAT32 || this == FLOAT64;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A string in the syntax of one of the JDK's classes. */
  record Text(String className) implements SchemaType {
    @Override
    public String toString() {
      return "text(" + Line.spell(className) + ")";
    }
  }

  /** Counted bytes that only a class or its codec understands. */
  record Marshalled(String className) implements SchemaType {
    @Override
    public String toString() {
      return "marshalled(" + Line.spell(className) + ")";
    }
  }

  /** A codec's own kind, whose payload has no count. */
  record Custom(int kind) implements SchemaType {
    @Override
    public String toString() {
      return "custom(" + kind + ")";
    }
  }

  /**
   * A slice, a fixed array or a set.
   *
   * @param length that of a fixed array, or 0
   */
  record Sequence(int length, boolean isSet, SchemaType element) implements SchemaType {
    @Override
    public String toString() {
      return isSet ? "set[" + element + "]" : (length == 0 ? "[]" : "[" + length + "]") + element;
    }
  }

  /** A map. */
  record Mapping(SchemaType key, SchemaType value) implements SchemaType {
    @Override
    public String toString() {
      return "map[" + key + "]" + value;
    }
  }

  /** Refers to a {@link Definition}. */
  record Named(String name) implements SchemaType {
    @Override
    public String toString() {
      return Line.spell(name);
    }
  }
}
