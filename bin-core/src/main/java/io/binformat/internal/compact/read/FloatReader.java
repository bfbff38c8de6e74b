package io.binformat.internal.compact.read;

import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.JavaType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Reads a float, and any other number that its class holds without loss. */
final class FloatReader extends ValueReader {
  private static final int BOX_BYTES = 24;

  private final boolean isSingle;
  private final int boxBytes;

  FloatReader(JavaType target) {
    super(target, target.boxed() == Float.class ? "a float32" : "a float64");
    this.isSingle = target.boxed() == Float.class;
    this.boxBytes = target.raw().isPrimitive() ? 0 : BOX_BYTES;
  }

  private static boolean isFloat64(int head) {
    return head == Heads.THOUSANDTHS || head == Heads.FLOAT64;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    in.charge(boxBytes);
    if (isSingle) {
      return head == Heads.FLOAT32 ? (Object) in.readFloat32() : readUnusual(in, head);
    }
    return isFloat64(head) ? (Object) in.readFloat64(head) : readUnusual(in, head);
  }

  @Override
  float readFloat(CompactInput in, int head) {
    return head == Heads.FLOAT32 ? in.readFloat32() : super.readFloat(in, head);
  }

  @Override
  double readDouble(CompactInput in, int head) {
    return isFloat64(head) ? in.readFloat64(head) : super.readDouble(in, head);
  }

  @Override
  @Nullable Object convert(CompactInput in, int head) {
    if (head == Heads.FLOAT32) {
      return (double) in.readFloat32();
    } else if (isFloat64(head)) {
      return Floats.narrow(in.readFloat64(head));
    } else if (in.isLong(head)) {
      return exactly(Floats.ofInteger(in.readLong(head), false));
    } else if (Heads.isInteger(head)) {
      return ofBig(BigNumbers.readInteger(in, head));
    } else if (head == Heads.DECIMAL) {
      return ofDecimal(BigNumbers.readDecimal(in));
    } else if (Heads.isString(head)) {
      String text = in.readString(head);
      return isNotFinite(text) ? fromText(in, text) : super.fromText(in, text);
    }
    throw unexpected(in, head);
  }

  @Override
  Object fromText(CompactInput in, String text) {
    return isNotFinite(text)
        ? exactly(Double.parseDouble(text))
        : text.equals("-0.0") ? exactly(-0.0) : ofDecimal(Parsing.decimal(in, text));
  }

  private static boolean isNotFinite(String text) {
    return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
  }

  private Object exactly(double value) {
    return isSingle ? (Object) Floats.narrow(value) : (Object) value;
  }

  private Object ofBig(BigInteger value) {
    double close = value.doubleValue();
    if (!Double.isFinite(close) || !new BigDecimal(close).toBigInteger().equals(value)) {
      throw inexact(value);
    }
    return exactly(close);
  }

  /** A float means its printed digits, so it holds a decimal that prints the same. */
  private Object ofDecimal(BigDecimal value) {
    Number close = isSingle ? (Number) value.floatValue() : (Number) value.doubleValue();
    if (!Double.isFinite(close.doubleValue())
        || new BigDecimal(close.toString()).compareTo(value) != 0) {
      throw inexact(value);
    }
    return close;
  }

  private Failure inexact(Number found) {
    return Failure.mismatch(
        "Expected a number that a "
            + (isSingle ? "float32" : "float64")
            + " holds exactly but found "
            + Failure.quote(found.toString()));
  }
}
