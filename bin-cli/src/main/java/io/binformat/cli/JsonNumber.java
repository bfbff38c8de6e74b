package io.binformat.cli;

import io.binformat.Limits;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberOutput;

/** A number as JSON spelled it, not yet rounded to any type. */
record JsonNumber(String text, BigDecimal value) {
  private static final Pattern SYNTAX =
      Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");

  static JsonNumber of(String text, Limits limits) {
    if (!SYNTAX.matcher(text).matches()) {
      throw Failure.mismatch("Expected a number but found " + Failure.quote(text));
    }
    return new JsonNumber(text, Parsing.decimal(new Budget(limits), text));
  }

  /** Whether it has no point and no exponent. Only a float can keep the sign of -0. */
  boolean isSpelledAsInteger() {
    return !text.equals("-0") && text.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E');
  }

  BigInteger toInteger() {
    if (value.stripTrailingZeros().scale() > 0) {
      throw Failure.mismatch("Expected an integer but found " + text);
    }
    return value.toBigIntegerExact();
  }

  /** Whether the nearest float64 prints as this very number. */
  boolean survivesAsDouble() {
    double nearest = Double.parseDouble(text);
    return Double.isFinite(nearest) && is(new BigDecimal(NumberOutput.toString(nearest, true)));
  }

  /**
   * Whether a float64 loses nothing: no digit as Java prints it, and not the last zero of 19.90.
   * Only a float can keep the sign of a zero.
   */
  boolean keepsItsDigitsAsDouble() {
    if (value.signum() == 0 && text.startsWith("-")) {
      return true;
    }
    boolean isPadded = value.scale() > Math.max(1, value.stripTrailingZeros().scale());
    return !isPadded && survivesAsDouble() && is(BigDecimal.valueOf(Double.parseDouble(text)));
  }

  /** The float that this is a spelling of, in its shortest digits or in more. */
  double toFloating(boolean single) {
    double nearest = single ? (double) Float.parseFloat(text) : Double.parseDouble(text);
    MathContext asGiven =
        new MathContext(value.stripTrailingZeros().precision(), RoundingMode.HALF_EVEN);
    String shortest =
        single
            ? NumberOutput.toString((float) nearest, true)
            : NumberOutput.toString(nearest, true);
    if (!Double.isFinite(nearest)
        || !(is(new BigDecimal(shortest)) || is(new BigDecimal(nearest).round(asGiven)))) {
      throw Failure.mismatch(
          "Expected a number that a %s holds but found %s, which would become %s"
              .formatted(single ? "float32" : "float64", text, shortest));
    }
    return nearest;
  }

  private boolean is(BigDecimal other) {
    return value.compareTo(other) == 0;
  }

  @Override
  public String toString() {
    return text;
  }
}
