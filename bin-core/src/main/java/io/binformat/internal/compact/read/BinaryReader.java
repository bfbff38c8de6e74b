package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads a value that is made of bytes, which may also come as the base64 that they mean. */
abstract class BinaryReader extends ValueReader {
  BinaryReader(JavaType target) {
    super(target, "bytes");
  }

  abstract Object fromBytes(CompactInput in, byte[] bytes);

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    return head == Heads.BYTES ? fromBytes(in, in.readBinary()) : readUnusual(in, head);
  }

  @Override
  final @Nullable Object convert(CompactInput in, int head) {
    if (!Heads.isString(head)) {
      throw unexpected(in, head);
    }
    return fromText(in, in.readString(head));
  }

  @Override
  final Object fromText(CompactInput in, String text) {
    return fromBytes(in, decode(in, text));
  }

  /** Takes only the one text that the bytes would be written as, so that nothing is dropped. */
  static byte[] decode(CompactInput in, String text) {
    in.charge(3L * text.length());
    try {
      byte[] bytes = Base64.getDecoder().decode(text);
      if (Base64.getEncoder().encodeToString(bytes).equals(text)) {
        return bytes;
      }
    } catch (IllegalArgumentException notBase64) {
      // Reported below.
    }
    throw Failure.mismatch(
        "Expected bytes, or a string in padded base64, but found " + Failure.quote(text));
  }
}
