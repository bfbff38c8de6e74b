package io.binformat.internal.compact.read;

import io.binformat.internal.codec.Variants;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import org.jspecify.annotations.Nullable;

/** Reads an abstract type with no known variants: whatever the wire holds, if that is one. */
final class AbstractTypeReader extends ValueReader {
  private final AnyReader any;

  AbstractTypeReader(JavaType target, AnyReader any) {
    super(target, "a value");
    this.any = any;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    Class<?> raw = target.raw();
    if (head == Heads.NULL || !Heads.isValue(head)) {
      return readUnusual(in, head);
    }
    if (!JdkTypes.isJdk(raw) && head != Heads.REGISTERED) {
      throw Variants.unconstructible(raw);
    }
    Object value;
    if (head == Heads.BIG_INTEGER) {
      value = BigNumbers.readInteger(in, head);
    } else if (raw == Number.class && Heads.isString(head)) {
      value = Parsing.decimal(in, in.readString(head));
    } else {
      value = any.readAfter(in, head);
    }
    if (!raw.isInstance(value)) {
      throw Failure.mismatch("Expected " + target + " but found " + Heads.describe(head));
    }
    return value;
  }

  @Override
  boolean takesTextKeys() {
    return false;
  }
}
