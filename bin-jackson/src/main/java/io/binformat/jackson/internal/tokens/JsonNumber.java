package io.binformat.jackson.internal.tokens;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The current number, as Jackson's JSON parser would give it after reading its digits. So a float32
 * and a decimal are doubles like any other fraction, until someone asks for them as something else.
 */
public final class JsonNumber {
  /** Named as Jackson's are. */
  public enum Type {
    INT,
    LONG,
    BIG_INTEGER,
    FLOAT,
    DOUBLE,
    BIG_DECIMAL
  }

  private enum Spelling {
    LONG,
    BIG_INTEGER,
    FLOAT32,
    FLOAT64,
    DECIMAL
  }

  /** Before JDK 19, some floats print with other digits than Jackson's fast writer gives them. */
  public static final boolean JAVA_PRINTS_SPARE_DIGITS = Runtime.version().feature() < 19;

  private static final long BITS_BEYOND_A_FLOAT = (1L << 29) - 1;
  private static final long HALF_A_FLOAT_STEP = 1L << 28;

  private Spelling spelling = Spelling.LONG;
  private long integer;
  private double floating;
  private BigDecimal big = BigDecimal.ZERO;

  // JSON's parser reports a fraction as the widest type that it has been read as.
  private boolean readAsDecimal;
  private boolean readAsFloat;
  private boolean readAsDouble;

  Token setInteger(long value) {
    spelling = Spelling.LONG;
    integer = value;
    return Token.INTEGER;
  }

  Token setDecimal(BigDecimal value) {
    big = value;
    if (value.scale() != 0) {
      return setFraction(Spelling.DECIMAL);
    }
    spelling = Spelling.BIG_INTEGER;
    return value.unscaledValue().bitLength() < Long.SIZE
        ? setInteger(value.longValue())
        : Token.INTEGER;
  }

  Token setFloat(double finite, boolean isFloat32) {
    floating = finite;
    return setFraction(isFloat32 ? Spelling.FLOAT32 : Spelling.FLOAT64);
  }

  private Token setFraction(Spelling fraction) {
    spelling = fraction;
    readAsDecimal = false;
    readAsFloat = false;
    readAsDouble = false;
    return Token.FLOAT;
  }

  private boolean isInteger() {
    return spelling == Spelling.LONG || spelling == Spelling.BIG_INTEGER;
  }

  public String text() {
    return switch (spelling) {
      case LONG -> Long.toString(integer);
      case FLOAT32 -> Float.toString((float) floating);
      case FLOAT64 -> Double.toString(floating);
      case BIG_INTEGER, DECIMAL -> big.toString();
    };
  }

  /** Whether the text may have more than so many digits. Far cheaper than counting them. */
  public boolean mayBeLongerThan(int digitCount) {
    boolean isBig = spelling == Spelling.BIG_INTEGER || spelling == Spelling.DECIMAL;
    // Beyond the precision there are only leading zeros, or an exponent.
    return digitCount < (isBig ? big.precision() + 10L : 24);
  }

  public int digitCount() {
    return (int) text().chars().filter(Character::isDigit).count();
  }

  public Type type() {
    if (spelling == Spelling.LONG) {
      return (int) integer == integer ? Type.INT : Type.LONG;
    }
    if (spelling == Spelling.BIG_INTEGER) {
      return Type.BIG_INTEGER;
    }
    readAsDouble |= !readAsDecimal && !readAsFloat;
    return readAsDecimal ? Type.BIG_DECIMAL : readAsFloat ? Type.FLOAT : Type.DOUBLE;
  }

  public Number value() {
    return spelling == Spelling.LONG && (int) integer == integer
        ? (Number) (int) integer
        : widerValue();
  }

  private Number widerValue() {
    return switch (type()) {
      case INT -> (Number) (int) integer;
      case LONG -> (Number) integer;
      case BIG_INTEGER -> big.unscaledValue();
      case FLOAT -> (Number) toFloat();
      case DOUBLE -> (Number) toDouble();
      case BIG_DECIMAL -> toDecimal();
    };
  }

  public Number exactValue() {
    return isUnread() ? toDecimal() : value();
  }

  /** What a buffer keeps: the digits of a fraction whose type is still open. */
  public Object deferredValue() {
    return isUnread() ? text() : value();
  }

  private boolean isUnread() {
    return !isInteger() && !readAsDecimal && !readAsFloat && !readAsDouble;
  }

  /** Whether {@link #toLong} lies in a range, which is that of an int or of a long. */
  public boolean isWithin(long min, long max) {
    return spelling == Spelling.LONG ? integer >= min && integer <= max : isWithinSlowly(min, max);
  }

  private boolean isWithinSlowly(long min, long max) {
    BigDecimal exact = exactIfRead();
    if (exact != null) {
      return exact.compareTo(BigDecimal.valueOf(min)) >= 0
          && exact.compareTo(BigDecimal.valueOf(max)) <= 0;
    }
    double value = toDouble();
    return value >= (double) min && value <= (double) max;
  }

  public long toLong() {
    if (spelling == Spelling.LONG) {
      return integer;
    }
    BigDecimal exact = exactIfRead();
    return exact != null ? exact.longValue() : (long) toDouble();
  }

  private @Nullable BigDecimal exactIfRead() {
    return isInteger() || (readAsDecimal && !readAsDouble) ? toDecimal() : null;
  }

  public double toDouble() {
    readAsDouble = true;
    return switch (spelling) {
      case LONG -> (double) integer;
      case FLOAT64 -> floating;
      case FLOAT32 -> Double.parseDouble(text());
      case BIG_INTEGER, DECIMAL -> big.doubleValue();
    };
  }

  public float toFloat() {
    readAsFloat = true;
    return switch (spelling) {
      case LONG -> (float) integer;
      case FLOAT32 -> (float) floating;
      case FLOAT64 -> roundsAsItsDigits() ? (float) floating : Float.parseFloat(text());
      case BIG_INTEGER, DECIMAL -> big.floatValue();
    };
  }

  /** A double half way between two floats may have digits that lie to one side. */
  private boolean roundsAsItsDigits() {
    return Math.abs(floating) >= Float.MIN_NORMAL
        && (Double.doubleToRawLongBits(floating) & BITS_BEYOND_A_FLOAT) != HALF_A_FLOAT_STEP;
  }

  public BigDecimal toDecimal() {
    readAsDecimal = true;
    return switch (spelling) {
      case LONG -> BigDecimal.valueOf(integer);
      case FLOAT32, FLOAT64 -> new BigDecimal(text());
      case BIG_INTEGER, DECIMAL -> big;
    };
  }
}
