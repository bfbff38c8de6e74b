package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Kind 67 has no sign, so a negative number goes as a decimal string where types are written. */
final class BigIntegerWriter extends ValueWriter {
  private final ValueWriter negative = ScalarWriters.text(Object::toString);

  BigIntegerWriter() {
    super(WireType.of(Kinds.BIG_INT));
  }

  @Override
  boolean varies() {
    return true;
  }

  @Override
  boolean fits(Object value) {
    return ((BigInteger) value).signum() >= 0;
  }

  @Override
  void write(Output out, Object value) {
    if (!fits(value)) {
      throw Failure.mismatch(
          "A negative BigInteger has no plain form, since the wire kind has no sign; use the described form, or BigDecimal");
    }
    byte[] bytes = ((BigInteger) value).toByteArray();
    int signBytes = bytes[0] == 0 ? 1 : 0;
    out.writeVarInt(bytes.length - signBytes);
    out.writeBytes(bytes, signBytes, bytes.length - signBytes);
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    if (value == null || fits(value)) {
      super.writeDescribed(out, value);
    } else {
      negative.writeDescribed(out, value);
    }
  }
}
