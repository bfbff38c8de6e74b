package io.binformat.internal.compact.write;

import io.binformat.BinCodec;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Kinds;

/** Hands a value to the user's codec, and writes what that made as bytes or as its own kind. */
final class CustomWriter<T> extends ValueWriter {
  private final BinCodec<T> codec;
  private final BufferPool pool;

  CustomWriter(BinCodec<T> codec, BufferPool pool) {
    this.codec = codec;
    this.pool = pool;
  }

  @Override
  public void write(CompactOutput out, Object value) {
    Output payload = new Output(pool, 0);
    try {
      codec.write(payload, codec.type().cast(value));
      if (codec.kind() == Kinds.BYTES) {
        out.writeBinary(payload.buffer(), 0, payload.position());
      } else {
        out.writeRegistered(codec.kind(), payload.buffer(), 0, payload.position());
      }
    } finally {
      payload.release();
    }
  }
}
