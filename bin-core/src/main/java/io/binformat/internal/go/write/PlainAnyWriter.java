package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;

/**
 * Writes a plain field of type any, after its tag. A value such as an empty {@code Optional} turns
 * out to be null only as it is written, and readers would take the first of its two zeros for Go's
 * nil. So the null slot replaces that field.
 */
final class PlainAnyWriter extends ValueWriter {
  private final ValueWriter any;
  private final int tagByteCount;

  PlainAnyWriter(ValueWriter any, Literal tag) {
    super(any.type);
    this.any = any;
    this.tagByteCount = tag.byteCount();
  }

  @Override
  void write(Output out, Object value) {
    int start = out.position();
    any.write(out, value);
    if (out.buffer()[start] == Kinds.NULL) {
      out.rewind(start - tagByteCount);
      out.write(Literal.NULL_SLOT);
    }
  }
}
