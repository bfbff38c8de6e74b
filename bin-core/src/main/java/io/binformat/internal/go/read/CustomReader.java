package io.binformat.internal.go.read;

import io.binformat.BinCodec;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.JavaType;

/** Hands a payload to the user's codec. */
final class CustomReader extends ValueReader {

  private final BinCodec<?> codec;

  CustomReader(JavaType target, BinCodec<?> codec) {
    super(target, WireType.of(codec.kind()));
    this.codec = codec;
  }

  @Override
  public Object read(Input in) {
    if (type.kind() != Kinds.BYTES) {
      return checked(CustomCodecs.read(codec, in));
    }
    // The codec sees only its own bytes, and must use them all.
    int byteCount = in.readByteCount();
    in.charge((long) CustomCodecs.VALUE_MEMORY_BYTES + byteCount);
    int from = in.take(byteCount);
    Input payload = new Input(in.buffer(), from, from + byteCount, in.limits());
    try {
      Object value = CustomCodecs.read(codec, payload);
      payload.expectEnd();
      return checked(value);
    } catch (Failure e) {
      throw e.at((long) in.offset() - byteCount + payload.offset());
    }
  }

  @Override
  Object convert(Input in, WireType found) {
    if (!codec.aliases().contains(found.kind())) {
      throw mismatch(found, "");
    }
    return checked(CustomCodecs.read(codec, in));
  }

  private Object checked(Object value) {
    return CustomCodecs.checked(target, codec, value);
  }
}
