package io.binformat.internal.compact;

/**
 * Passes over a value. It takes in the shapes and strings inside, which later values may use, and
 * it refuses what a reader would: the limits hold here too.
 */
public final class Skipper {
  private Skipper() {}

  public static void skip(CompactInput in) {
    skip(in, in.readByte());
  }

  public static void skip(CompactInput in, int head) {
    if (head < Heads.SHORT_STRING || head == Heads.NULL) {
      return;
    }
    if (head < Heads.SHORT_REFERENCE) {
      in.take(head - Heads.SHORT_STRING);
    } else if (head >> 4 == Heads.POSITIVE >> 4) {
      in.take(1 + (head & 7));
    } else if (Heads.isString(head)) {
      in.readStringOrName(head);
    } else if (Heads.isRecord(head)) {
      skipFields(in, in.shape(in.beginRecord(head)).size());
    } else if (Heads.isList(head)) {
      skipElements(in, in.beginList(head));
    } else {
      skipOther(in, head);
    }
  }

  private static void skipFields(CompactInput in, int count) {
    in.enter();
    for (int i = 0; i < count; i++) {
      if (!in.takeAbsent()) {
        skip(in);
      }
    }
    in.leave();
  }

  private static void skipElements(CompactInput in, int count) {
    in.enter();
    for (int i = 0; count == CompactInput.OPEN ? !in.takeEnd() : i < count; i++) {
      skip(in);
    }
    in.leave();
  }

  private static void skipOther(CompactInput in, int head) {
    switch (head) {
      case Heads.FALSE, Heads.TRUE -> {}
      case Heads.FLOAT32 -> in.readFloat32();
      case Heads.FLOAT64, Heads.THOUSANDTHS -> in.readFloat64(head);
      case Heads.DECIMAL -> BigNumbers.readDecimal(in);
      case Heads.BIG_INTEGER -> BigNumbers.readInteger(in, head);
      case Heads.INSTANT -> Moments.readInstant(in);
      case Heads.UUID -> in.take(2 * Long.BYTES);
      case Heads.DATE -> Moments.readDate(in);
      case Heads.LOCAL_TIME -> Moments.readLocalTime(in);
      case Heads.OFFSET_TIME -> Moments.readOffsetTime(in);
      case Heads.BYTES -> in.take(in.readByteCount());
      case Heads.REGISTERED -> {
        in.readKind();
        in.take(in.readByteCount());
      }
      case Heads.INTEGERS, Heads.FLOATS32, Heads.FLOATS64 -> {
        in.enter();
        PackedList unused = new PackedList(in, head);
        in.leave();
      }
      case Heads.MAP -> {
        in.enter();
        while (!in.takeEnd()) {
          skip(in);
          skip(in);
        }
        in.leave();
      }
      default -> throw in.unexpected(head, "a value");
    }
  }
}
