package io.binformat.internal.model;

import io.binformat.Kind;
import io.binformat.internal.io.Failure;
import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Carries integers between one Java class and one {@link Kind}, exactly or not at all. A number on
 * the wire is 64 bits, which are read as unsigned where its kind is.
 */
public final class Integers {
  private final Class<?> box;
  private final Kind kind;
  private final Kind range;

  /** Takes a box or {@code BigInteger}, and the kind that it travels as. */
  public Integers(Class<?> box, Kind kind) {
    this.box = box;
    this.kind = kind;
    Kind natural = naturalKind(box);
    // An unsigned kind of the class's own width takes the bits as they are.
    this.range =
        natural == null || (isUnsigned(kind) && bitCount(kind) == bitCount(natural))
            ? kind
            : natural;
  }

  public static @Nullable Kind naturalKind(Class<?> box) {
    return box == Integer.class
        ? Kind.INT32
        : box == Long.class
            ? Kind.INT64
            : box == Short.class
                ? Kind.INT16
                : box == Byte.class ? Kind.INT8 : box == Character.class ? Kind.UINT16 : null;
  }

  public static boolean isInteger(@Nullable Kind kind) {
    return kind != null && bitCount(kind) > 0;
  }

  public static boolean isUnsigned(Kind kind) {
    return switch (kind) {
      case UINT, UINT8, UINT16, UINT32, UINT64 -> true;
      default -> false;
    };
  }

  /** The width of an integer kind, and 0 for any other. */
  public static int bitCount(Kind kind) {
    return switch (kind) {
      case INT8, UINT8 -> 8;
      case INT16, UINT16 -> 16;
      case INT32, UINT32 -> 32;
      case INT, UINT, INT64, UINT64 -> 64;
      case FLOAT32, FLOAT64, COMPLEX64, COMPLEX128 -> 0;
    };
  }

  /** Whether a number is in the range of a kind. */
  public static boolean fits(long bits, boolean unsigned, Kind kind) {
    int spare = Long.SIZE - bitCount(kind);
    if (bits < 0 && unsigned != isUnsigned(kind)) {
      return false;
    }
    return bits == (isUnsigned(kind) ? (bits << spare) >>> spare : (bits << spare) >> spare);
  }

  public static BigInteger toBigInteger(long bits, boolean unsigned) {
    return unsigned && bits < 0
        ? BigInteger.valueOf(bits & Long.MAX_VALUE).setBit(63)
        : BigInteger.valueOf(bits);
  }

  /** The bits to write for a value. */
  public long toWire(Object value) {
    if (box == BigInteger.class) {
      BigInteger big = (BigInteger) value;
      if (big.bitLength() > (big.signum() < 0 ? 63 : 64)
          || !fits(big.longValue(), big.signum() >= 0, kind)) {
        throw doesNotFit(big, kindName());
      }
      return big.longValue();
    }
    long bits = box == Character.class ? (Character) value : ((Number) box.cast(value)).longValue();
    if (isUnsigned(range)) {
      bits &= -1L >>> (Long.SIZE - bitCount(range));
    }
    if (!fits(bits, isUnsigned(range), kind)) {
      throw doesNotFit(bits, kindName());
    }
    return bits;
  }

  /** The value for a number that was read, of whatever kind. */
  public Object fromWire(long bits, boolean unsigned) {
    if (box == BigInteger.class) {
      return toBigInteger(bits, unsigned);
    }
    if (!fits(bits, unsigned, range)) {
      throw doesNotFit(
          toBigInteger(bits, unsigned),
          range == naturalKind(box) ? box.getSimpleName() : kindName());
    }
    if (box == Long.class) {
      return bits;
    } else if (box == Integer.class) {
      return (int) bits;
    } else if (box == Short.class) {
      return (short) bits;
    } else if (box == Byte.class) {
      return (byte) bits;
    }
    return (char) bits;
  }

  private String kindName() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static Failure doesNotFit(Object number, String target) {
    return Failure.mismatch("Expected a number that fits " + target + " but found " + number);
  }
}
