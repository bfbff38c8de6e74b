package io.binformat.internal.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.UUID;
import java.util.function.Function;

/** Makes values of text and digits from a message, within its budget. */
public final class Parsing {
  /** A URI or a zoned time is many objects, and parsing one costs about as much again. */
  private static final int PARSED_BYTES = 256;

  private static final int BIG_BYTES = 96;
  private static final double DIGITS_PER_BYTE = 2.408;

  private Parsing() {}

  /** Runs a parser, and names the target if it refuses the text. */
  public static Object text(
      Budget budget, String text, Object target, Function<String, Object> parser) {
    // A parser may copy the text into its parts, and again into an exception.
    budget.charge(PARSED_BYTES + 8L * text.length());
    try {
      return parser.apply(text);
    } catch (Failure e) {
      throw e;
    } catch (RuntimeException e) {
      throw Failure.mismatch(
          "Expected the text of a " + target + " but found " + Failure.quote(text), e);
    }
  }

  /** The JDK's parser drops the digits of a group that is too long. */
  public static UUID uuid(String text) {
    UUID uuid = UUID.fromString(text);
    if (!uuid.toString().equalsIgnoreCase(text)) {
      throw new IllegalArgumentException("not in the form 8-4-4-4-12");
    }
    return uuid;
  }

  public static BigInteger integer(Budget budget, String text) {
    budget.checkDigits(text.length() - (text.startsWith("-") ? 1 : 0));
    budget.charge((long) BIG_BYTES + text.length());
    try {
      return new BigInteger(text);
    } catch (NumberFormatException e) {
      throw Failure.mismatch("Expected an integer but found " + Failure.quote(text), e);
    }
  }

  public static BigDecimal decimal(Budget budget, String text) {
    // Before parsing, which is quadratic. The allowance is for the sign, point and exponent.
    budget.checkDigits(text.length() - 24L);
    budget.charge((long) BIG_BYTES + text.length());
    BigDecimal value;
    try {
      value = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw Failure.mismatch("Expected a decimal number but found " + Failure.quote(text), e);
    }
    budget.checkDigits(value.precision());
    // 1e999999999 is cheap to parse, but the first sum with it would take the whole heap.
    budget.checkDigits(Math.abs((long) value.precision() - value.scale()));
    return value;
  }

  /** Reads a big-endian number without a sign. */
  public static BigInteger magnitude(Budget budget, byte[] bytes, int from, int byteCount) {
    budget.checkDigits((long) ((byteCount - 1) * DIGITS_PER_BYTE));
    budget.charge((long) BIG_BYTES + byteCount);
    BigInteger value = new BigInteger(1, bytes, from, byteCount);
    if ((byteCount + 1) * DIGITS_PER_BYTE > budget.limits().maxNumberDigits()) {
      budget.checkDigits(new BigDecimal(value).precision());
    }
    return value;
  }
}
