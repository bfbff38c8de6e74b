package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import org.jspecify.annotations.Nullable;

/** Writes the values of one Java type. Immutable. */
public abstract class ValueWriter {
  public abstract void write(CompactOutput out, Object value);

  public final void writeNullable(CompactOutput out, @Nullable Object value) {
    if (value == null) {
      out.writeNull();
    } else {
      write(out, value);
    }
  }

  /** Writes a map's key. */
  void writeKey(CompactOutput out, Object key) {
    write(out, key);
  }

  // Generated code calls these for a primitive field, and a writer may do without the box.

  void writeBoolean(CompactOutput out, boolean value) {
    writeNullable(out, value);
  }

  void writeInt(CompactOutput out, int value) {
    writeNullable(out, value);
  }

  void writeLong(CompactOutput out, long value) {
    writeNullable(out, value);
  }

  void writeFloat(CompactOutput out, float value) {
    writeNullable(out, value);
  }

  void writeDouble(CompactOutput out, double value) {
    writeNullable(out, value);
  }
}
