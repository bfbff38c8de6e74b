package io.binformat.internal.compact;

import java.time.format.DateTimeFormatter;
import java.util.Base64;

/** The text that a single value means in JSON. */
public final class Texts {
  private static final int PRINTED_MEMORY_BYTES = 80;

  private Texts() {}

  /** Whether the value means a string, whatever it holds. A float does only if it is not finite. */
  public static boolean meansString(int head) {
    return Heads.isString(head)
        || head == Heads.BYTES
        || (head >= Heads.INSTANT && head <= Heads.REGISTERED);
  }

  /**
   * Reads any value but a list or an object as its text: a string's content, a number's digits, or
   * one of true, false and null. That is also what the value means as a map's key.
   */
  public static String read(CompactInput in, int head) {
    if (Heads.isString(head)) {
      return in.readString(head);
    }
    String text = print(in, head);
    in.charge((long) PRINTED_MEMORY_BYTES + text.length());
    return text;
  }

  private static String print(CompactInput in, int head) {
    if (Heads.isInteger(head)) {
      return in.isLong(head)
          ? Long.toString(in.readLong(head))
          : BigNumbers.readInteger(in, head).toString();
    }
    return switch (head) {
      case Heads.NULL -> "null";
      case Heads.FALSE -> "false";
      case Heads.TRUE -> "true";
      case Heads.FLOAT32 -> Float.toString(in.readFloat32());
      case Heads.FLOAT64, Heads.THOUSANDTHS -> Double.toString(in.readFloat64(head));
      case Heads.DECIMAL -> BigNumbers.readDecimal(in).toString();
      case Heads.INSTANT -> Moments.readInstant(in).toString();
      case Heads.UUID -> in.readUuid().toString();
      case Heads.DATE -> Moments.readDate(in).toString();
      case Heads.LOCAL_TIME ->
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(Moments.readLocalTime(in));
      case Heads.OFFSET_TIME ->
          DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(Moments.readOffsetTime(in));
      case Heads.BYTES -> Base64.getEncoder().encodeToString(in.readBinary());
      case Heads.REGISTERED -> {
        in.readKind();
        yield Base64.getEncoder().encodeToString(in.readBinary());
      }
      default -> throw in.unexpected(head, "a value that has a text");
    };
  }
}
