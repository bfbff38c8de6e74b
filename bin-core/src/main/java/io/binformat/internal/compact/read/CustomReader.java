package io.binformat.internal.compact.read;

import io.binformat.BinCodec;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.go.Input;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** Hands bytes, or a registered kind, to the user's codec. */
final class CustomReader extends BinaryReader {
  private final BinCodec<?> codec;

  CustomReader(JavaType target, BinCodec<?> codec) {
    super(target);
    this.codec = codec;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (head != Heads.BYTES && head != Heads.REGISTERED) {
      return readUnusual(in, head);
    }
    int kind = head == Heads.BYTES ? Kinds.BYTES : in.readKind();
    if (kind != codec.kind() && !codec.aliases().contains(kind)) {
      throw Failure.mismatch(
          "Expected the kind " + codec.kind() + " for " + target + " but found " + kind);
    }
    return fromBytes(in, in.readBinary());
  }

  @Override
  Object fromBytes(CompactInput in, byte[] bytes) {
    return CustomCodecs.checked(target, codec, readWith(codec, in, bytes));
  }

  /** The codec sees only its own bytes, and must use them all. */
  static Object readWith(BinCodec<?> codec, Budget budget, byte[] bytes) {
    Input payload = new Input(bytes, 0, bytes.length, budget.limits());
    Object value = CustomCodecs.read(codec, payload);
    payload.expectEnd();
    budget.charge(payload.spentByteCount());
    return value;
  }
}
