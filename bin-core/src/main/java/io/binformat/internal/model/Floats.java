package io.binformat.internal.model;

import io.binformat.internal.io.Failure;

/** Conversions to floating point that are exact or fail. */
public final class Floats {
  private Floats() {}

  public static float narrow(double value) {
    float narrow = (float) value;
    if ((double) narrow != value && !Double.isNaN(value)) {
      throw Failure.mismatch("Expected a number that a float32 holds exactly but found " + value);
    }
    return narrow;
  }

  /** Takes an integer as 64 bits, which are unsigned if so marked. */
  public static double ofInteger(long bits, boolean unsigned) {
    boolean negative = bits < 0 && !unsigned;
    long magnitude = negative ? -bits : bits;
    int shift = Long.numberOfTrailingZeros(magnitude) & 63;
    long significand = magnitude >>> shift;
    if (significand >>> 53 != 0) {
      throw Failure.mismatch(
          "Expected a number that a float64 holds exactly but found "
              + Integers.toBigInteger(bits, unsigned));
    }
    return Math.scalb((double) (negative ? -significand : significand), shift);
  }
}
