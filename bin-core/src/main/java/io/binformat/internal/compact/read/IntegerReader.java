package io.binformat.internal.compact.read;

import io.binformat.Kind;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Reads an integer, in any spelling whose value the class holds. */
final class IntegerReader extends ValueReader {
  private static final int BOX_BYTES = 16;
  private static final int BIG_BYTES = 96;

  private final Integers integers;
  private final int boxBytes;

  /**
   * Whether it is an int or a long whose kind leaves its whole range, and its sign, as they are.
   */
  private final boolean isNatural;

  IntegerReader(JavaType target, Kind kind) {
    super(target, "an integer");
    Class<?> box = target.boxed();
    this.integers = new Integers(box, kind);
    this.boxBytes =
        target.raw().isPrimitive() ? 0 : box == BigInteger.class ? BIG_BYTES : BOX_BYTES;
    this.isNatural = !Integers.isUnsigned(kind) && (box == Integer.class || box == Long.class);
  }

  boolean isNatural() {
    return isNatural;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (!Heads.isInteger(head)) {
      return readUnusual(in, head);
    }
    in.charge(boxBytes);
    return in.isLong(head)
        ? integers.fromWire(in.readLong(head), false)
        : fromBig(BigNumbers.readInteger(in, head));
  }

  @Override
  int readInt(CompactInput in, int head) {
    long usual = isNatural ? in.tryReadUsual(head) : -1;
    if (usual >= 0) {
      return narrow(usual);
    }
    return isNatural && in.isLong(head) ? narrow(in.readLong(head)) : super.readInt(in, head);
  }

  int narrow(long value) {
    return (int) value == value ? (int) value : (Integer) integers.fromWire(value, false);
  }

  @Override
  long readLong(CompactInput in, int head) {
    long usual = isNatural ? in.tryReadUsual(head) : -1;
    if (usual >= 0) {
      return usual;
    }
    return isNatural && in.isLong(head) ? in.readLong(head) : super.readLong(in, head);
  }

  @Override
  @Nullable Object convert(CompactInput in, int head) {
    if (head == Heads.DECIMAL) {
      BigDecimal decimal = BigNumbers.readDecimal(in);
      if (decimal.scale() != 0) {
        throw Failure.mismatch("Expected an integer for " + target + " but found a decimal");
      }
      return fromBig(decimal.unscaledValue());
    }
    if (target.boxed() != Character.class || !Heads.isString(head)) {
      throw unexpected(in, head);
    }
    return fromText(in, in.readString(head));
  }

  @Override
  @Nullable Object fromText(CompactInput in, String text) {
    in.charge(boxBytes);
    if (target.boxed() == Character.class) {
      return text.length() == 1 ? (Object) text.charAt(0) : super.fromText(in, text);
    }
    BigInteger value = Parsing.integer(in, text);
    return value.toString().equals(text) ? fromBig(value) : super.fromText(in, text);
  }

  private Object fromBig(BigInteger value) {
    boolean unsigned = value.signum() > 0;
    if (value.bitLength() > (unsigned ? Long.SIZE : Long.SIZE - 1)) {
      throw Failure.mismatch(
          "Expected a number that fits "
              + target
              + " but found one of "
              + value.bitLength()
              + " bits");
    }
    return integers.fromWire(value.longValue(), unsigned);
  }
}
