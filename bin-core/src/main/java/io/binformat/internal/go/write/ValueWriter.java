package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import org.jspecify.annotations.Nullable;

/** Writes the values of one Java type. Immutable. */
public abstract class ValueWriter {
  final WireType type;
  final Literal typeBytes;

  ValueWriter(WireType type) {
    this.type = type;
    this.typeBytes = type.literal();
  }

  /** Writes the payload alone, as {@link #type} declares it. */
  abstract void write(Output out, Object value);

  /** Whether some values need another type than {@link #type}, as a list that holds a null does. */
  boolean varies() {
    return false;
  }

  /** Whether this value can go as {@link #type}. */
  boolean fits(Object value) {
    return true;
  }

  /** Writes the value's type, then its payload. */
  public void writeDescribed(Output out, @Nullable Object value) {
    if (value == null) {
      out.write(Literal.NULL);
    } else {
      out.write(typeBytes);
      write(out, value);
    }
  }

  /** Writes a payload where a null has no field to leave out. */
  public final void writePayload(Output out, @Nullable Object value) {
    if (value != null) {
      write(out, value);
    } else if (type.kind() == Kinds.ANY) {
      out.write(Literal.NULL);
    } else {
      throw Failure.mismatch(
          "Expected a value of type "
              + type
              + " but found null, which the plain form can hold only in a field; use the described form");
    }
  }
}
