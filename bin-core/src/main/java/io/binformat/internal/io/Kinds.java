package io.binformat.internal.io;

import io.binformat.Kind;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The numbers of the wire kinds. */
public final class Kinds {
  public static final int NULL = 0;
  public static final int BOOL = 1;
  public static final int INT = 2;
  public static final int INT8 = 3;
  public static final int INT16 = 4;
  public static final int INT32 = 5;
  public static final int INT64 = 6;
  public static final int UINT = 7;
  public static final int UINT8 = 8;
  public static final int UINT16 = 9;
  public static final int UINT32 = 10;
  public static final int UINT64 = 11;
  public static final int FLOAT32 = 13;
  public static final int FLOAT64 = 14;
  public static final int COMPLEX64 = 15;
  public static final int COMPLEX128 = 16;
  public static final int ARRAY = 17;
  public static final int ANY = 20;
  public static final int MAP = 21;
  public static final int SLICE = 23;
  public static final int STRING = 24;
  public static final int STRUCT = 25;
  public static final int BYTES = 65;
  public static final int BIG_INT = 67;
  public static final int BIG_FLOAT = 68;
  public static final int BIG_RAT = 69;
  public static final int FIRST_CUSTOM = 128;

  /** {@link Kind} lists the integers in the order of their numbers. */
  private static final Kind[] NUMBERS = Kind.values();

  private Kinds() {}

  @SuppressWarnings("EnumOrdinal") // The order is that of the wire, and the vectors hold it.
  public static int of(Kind kind) {
    return kind.ordinal() + (kind.compareTo(Kind.FLOAT32) < 0 ? INT : INT + 1);
  }

  public static boolean isInteger(int kind) {
    return kind >= INT && kind <= UINT64;
  }

  public static boolean isUnsigned(int kind) {
    return kind >= UINT && kind <= UINT64;
  }

  /** The {@link Kind} of an integer kind's number. */
  public static Kind integer(int kind) {
    return NUMBERS[kind - INT];
  }

  /** The name of a built-in kind; null for a custom or an unknown one. */
  public static @Nullable String name(int kind) {
    return switch (kind) {
      case NULL -> "null";
      case BOOL -> "bool";
      case FLOAT32 -> "float32";
      case FLOAT64 -> "float64";
      case COMPLEX64 -> "complex64";
      case COMPLEX128 -> "complex128";
      case ARRAY -> "array";
      case ANY -> "any";
      case MAP -> "map";
      case SLICE -> "slice";
      case STRING -> "string";
      case STRUCT -> "struct";
      case BYTES -> "marshalled";
      case BIG_INT -> "big.Int";
      case BIG_FLOAT -> "big.Float";
      case BIG_RAT -> "big.Rat";
      default -> isInteger(kind) ? integer(kind).name().toLowerCase(Locale.ROOT) : null;
    };
  }
}
