package io.binformat.internal.compact;

import java.util.UUID;

/** The byte that each value begins with. A head that carries a number is the first of a range. */
public final class Heads {
  /** Begins a message. */
  public static final int MESSAGE = 0x61;

  /** Begins a message of a stream that keeps the shapes of those before it. */
  public static final int CONTINUATION = 0x62;

  public static final int SHORT_STRING = 0x40;
  public static final int SHORT_REFERENCE = 0x80;
  public static final int SHORT_RECORD = 0xa0;
  public static final int SHORT_LIST = 0xb0;
  public static final int POSITIVE = 0xc0;
  public static final int NEGATIVE = 0xc8;
  public static final int REFERENCE = 0xd0;
  public static final int NULL = 0xe0;
  public static final int FALSE = 0xe1;
  public static final int TRUE = 0xe2;
  public static final int ABSENT = 0xe3;
  public static final int FLOAT32 = 0xe4;
  public static final int FLOAT64 = 0xe5;
  public static final int THOUSANDTHS = 0xe6;
  public static final int DECIMAL = 0xe7;
  public static final int BIG_INTEGER = 0xe8;
  public static final int LATIN1 = 0xe9;
  public static final int UTF8 = 0xea;
  public static final int UTF16 = 0xeb;
  public static final int REMEMBER = 0xec;
  public static final int TAGGED = 0xed;
  public static final int BYTES = 0xee;
  public static final int LIST = 0xef;
  public static final int OPEN_LIST = 0xf0;
  public static final int MAP = 0xf1;
  public static final int END = 0xf2;
  public static final int NEW_RECORD = 0xf3;
  public static final int RECORD = 0xf4;
  public static final int INTEGERS = 0xf5;
  public static final int FLOATS32 = 0xf6;
  public static final int FLOATS64 = 0xf7;
  public static final int INSTANT = 0xf8;
  public static final int UUID = 0xf9;
  public static final int DATE = 0xfa;
  public static final int LOCAL_TIME = 0xfb;
  public static final int OFFSET_TIME = 0xfc;
  public static final int REGISTERED = 0xfd;

  /** No value begins with it, so it ends a message that has failed halfway. */
  public static final int BROKEN = 0xff;

  /** A message may number so many shapes, and as many strings. */
  public static final int MAX_NUMBERED = 4096;

  /** The shapes that a stream carries from one message to the next. */
  static final int MAX_KEPT_SHAPE_BYTES = 1 << 20;

  private Heads() {}

  /** Whether a message that begins with this byte is in the compact form. */
  public static boolean beginsMessage(int first) {
    return first == MESSAGE || first == CONTINUATION;
  }

  public static boolean isInteger(int head) {
    return head < SHORT_STRING || head >> 4 == POSITIVE >> 4 || head == BIG_INTEGER;
  }

  /** Whether it is a string that is spelled out, remembered or referred to. */
  public static boolean isString(int head) {
    return (head >= SHORT_STRING && head < SHORT_RECORD)
        || head >> 4 == REFERENCE >> 4
        || (head >= LATIN1 && head <= TAGGED);
  }

  /** Whether it is a string that is remembered or referred to. */
  static boolean isShared(int head) {
    return head == REMEMBER || head >> 5 == SHORT_REFERENCE >> 5 || head >> 4 == REFERENCE >> 4;
  }

  /** Whether it is a Latin-1 string with its length in the head. */
  public static boolean isShortString(int head) {
    return head >= SHORT_STRING && head < SHORT_REFERENCE;
  }

  /** Whether it is a list whose elements have heads of their own. */
  public static boolean isList(int head) {
    return head >> 4 == SHORT_LIST >> 4 || head == LIST || head == OPEN_LIST;
  }

  /** Whether it is a list of bare numbers: see {@link PackedList}. */
  public static boolean isPacked(int head) {
    return head >= INTEGERS && head <= FLOATS64;
  }

  public static boolean isRecord(int head) {
    return head >> 4 == SHORT_RECORD >> 4 || head == NEW_RECORD || head == RECORD;
  }

  /** Whether a value can begin with it. */
  public static boolean isValue(int head) {
    return head != ABSENT && head != END && head <= REGISTERED;
  }

  /** Words a head for an error. */
  public static String describe(int head) {
    if (isInteger(head)) {
      return "an integer";
    } else if (isString(head)) {
      return "a string";
    } else if (isList(head) || isPacked(head)) {
      return "a list";
    } else if (isRecord(head)) {
      return "a record";
    }
    return switch (head) {
      case NULL -> "null";
      case FALSE, TRUE -> "a bool";
      case ABSENT -> "e3, which marks an absent field of a record";
      case FLOAT32 -> "a float32";
      case FLOAT64, THOUSANDTHS -> "a float64";
      case DECIMAL -> "a decimal";
      case BYTES -> "bytes";
      case MAP -> "a map";
      case END -> "f2, which ends a map or an open list";
      case INSTANT -> "an instant";
      case UUID -> "a UUID";
      case DATE -> "a date";
      case LOCAL_TIME -> "a date and time with no zone";
      case OFFSET_TIME -> "a date and time with an offset";
      case REGISTERED -> "a registered kind";
      default -> String.format("the reserved head %02x", head);
    };
  }
}
