package io.binformat.internal.go.write;

import io.binformat.BinCodec;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;

/** Hands a value to the user's codec. */
final class CustomWriter<T> extends ValueWriter {
  private final BinCodec<T> codec;

  CustomWriter(BinCodec<T> codec) {
    super(WireType.of(codec.kind()));
    this.codec = codec;
  }

  @Override
  void write(Output out, Object value) {
    boolean counted = type.kind() == Kinds.BYTES;
    int start = out.reserve(counted ? 1 : 0);
    codec.write(out, codec.type().cast(value));
    if (counted) {
      out.fillCount(start, out.position() - start - 1);
    } else if (out.position() == start) {
      // Readers rely on this to check a count of elements against the bytes that are left.
      throw Failure.mismatch(
          "The codec for "
              + codec.type().getName()
              + " wrote nothing, but a custom kind takes at least one byte");
    }
  }
}
