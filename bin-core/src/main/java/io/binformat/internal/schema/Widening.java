package io.binformat.internal.schema;

import io.binformat.Form;
import io.binformat.Kind;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.Integers;
import io.binformat.internal.schema.SchemaType.Scalar;

/** Which single values may grow into which, outside the plain form. */
final class Widening {
  private Widening() {}

  /**
   * Whether the new type reads all values of the old one, and writes those values so that the old
   * one reads them. The second half rules out floats for integers.
   *
   * @param oldForm the form that the old values are sent in
   */
  static boolean holds(SchemaType before, SchemaType after, Form oldForm) {
    if (after == Scalar.STRING) {
      return before instanceof SchemaType.Text
          || (before instanceof Scalar scalar && isText(scalar, oldForm));
    }
    if (!(before instanceof Scalar from) || !(after instanceof Scalar to)) {
      return false;
    }
    if (from.isInteger() && to.isInteger()) {
      return holdsRange(Kinds.integer(from.kind()), Kinds.integer(to.kind()));
    }
    return switch (to) {
      case BIGINT -> from.isInteger();
      case FLOAT64 -> from == Scalar.FLOAT32;
      case COMPLEX128 -> from == Scalar.COMPLEX64;
      case TIME -> from == Scalar.TIME_MILLIS;
      case TIME_OFFSET -> from.isTime();
      default -> false;
    };
  }

  private static boolean isText(Scalar scalar, Form form) {
    return form == Form.COMPACT
        ? scalar.isTime() || scalar == Scalar.UUID || scalar == Scalar.DURATION
        : scalar == Scalar.DECIMAL;
  }

  private static boolean holdsRange(Kind from, Kind to) {
    return Integers.isUnsigned(from) == Integers.isUnsigned(to)
        ? Integers.bitCount(to) >= Integers.bitCount(from)
        : Integers.isUnsigned(from) && Integers.bitCount(to) > Integers.bitCount(from);
  }
}
