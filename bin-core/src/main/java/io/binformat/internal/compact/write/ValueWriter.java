package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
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
  public void writeKey(CompactOutput out, Object key) {
    write(out, key);
  }

  /** Whether a record leaves a field with this value out. */
  public boolean omits(@Nullable Object value) {
    return false;
  }

  /** Writes a record's field. */
  public final void writeField(CompactOutput out, @Nullable Object value) {
    if (omits(value)) {
      out.writeByte(Heads.ABSENT);
    } else {
      writeNullable(out, value);
    }
  }

  // Generated code calls these for a primitive field, and a writer may do without the box.

  public void writeBoolean(CompactOutput out, boolean value) {
    writeField(out, value);
  }

  public void writeInt(CompactOutput out, int value) {
    writeField(out, value);
  }

  public void writeLong(CompactOutput out, long value) {
    writeField(out, value);
  }

  public void writeFloat(CompactOutput out, float value) {
    writeField(out, value);
  }

  public void writeDouble(CompactOutput out, double value) {
    writeField(out, value);
  }
}
