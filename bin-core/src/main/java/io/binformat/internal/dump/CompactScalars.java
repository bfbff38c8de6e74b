package io.binformat.internal.dump;

import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.compact.Texts;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the compact values that hold no others with heads, and marks their bytes. */
final class CompactScalars {
  private static final int MEMORY_BYTES = 24;

  private final CompactInput in;
  private final Trail trail;

  CompactScalars(CompactInput in, Trail trail) {
    this.in = in;
    this.trail = trail;
  }

  @Nullable Object read(int head) {
    int afterHead = begin(head);
    if (Heads.isString(head)) {
      Name name = in.readName(head);
      mark(head, afterHead, () -> show(name) + (isReference(head) ? ", remembered" : ""));
      return name.text();
    }
    if (head == Heads.REGISTERED) {
      int kind = in.readKind();
      trail.mark("type", () -> "registered kind " + kind);
      return read(Heads.BYTES);
    }
    Object value = Heads.isInteger(head) ? integer(head) : other(head);
    mark(head, afterHead, () -> Trail.show(value));
    return value;
  }

  /** A key means its text. */
  String readKey(int head) {
    int afterHead = begin(head);
    String text = Texts.read(in, head);
    mark(head, afterHead, () -> Heads.isString(head) ? Trail.show(text) : text);
    return text;
  }

  private int begin(int head) {
    if (!Heads.isValue(head)) {
      throw Failure.malformed("Expected a value but found " + Heads.describe(head));
    }
    in.charge(MEMORY_BYTES);
    return in.position();
  }

  private Object integer(int head) {
    return in.isLong(head) ? (Object) in.readLong(head) : BigNumbers.readInteger(in, head);
  }

  private @Nullable Object other(int head) {
    return switch (head) {
      case Heads.NULL -> null;
      case Heads.FALSE, Heads.TRUE -> head == Heads.TRUE;
      case Heads.FLOAT32 -> in.readFloat32();
      case Heads.FLOAT64, Heads.THOUSANDTHS -> in.readFloat64(head);
      case Heads.DECIMAL -> BigNumbers.readDecimal(in);
      case Heads.BYTES -> in.readBinary();
      default -> Texts.read(in, head);
    };
  }

  /** A head gets a range of its own where a payload follows it. */
  private void mark(int head, int afterHead, Supplier<String> value) {
    if (in.position() > afterHead && !isReference(head)) {
      trail.markUpTo(afterHead, "type", () -> spelling(head));
    }
    trail.mark(kind(head), value);
  }

  private static boolean isReference(int head) {
    return head >= Heads.SHORT_REFERENCE && head < Heads.NULL && Heads.isString(head);
  }

  private static String kind(int head) {
    return switch (head) {
      case Heads.NULL -> "null";
      case Heads.FALSE, Heads.TRUE -> "bool";
      case Heads.FLOAT32, Heads.FLOATS32 -> "float32";
      case Heads.FLOAT64, Heads.FLOATS64, Heads.THOUSANDTHS -> "float64";
      case Heads.DECIMAL -> "decimal";
      case Heads.BYTES, Heads.REGISTERED -> "bytes";
      case Heads.UUID -> "uuid";
      case Heads.DATE -> "date";
      case Heads.INSTANT, Heads.LOCAL_TIME, Heads.OFFSET_TIME -> "time";
      default -> Heads.isString(head) ? "string" : "integer";
    };
  }

  private static String spelling(int head) {
    if (head < Heads.SHORT_REFERENCE) {
      return "string of length " + (head - Heads.SHORT_STRING);
    } else if (head < Heads.REFERENCE) {
      return (head < Heads.NEGATIVE ? "" : "negative ") + (1 + (head & 7)) + "-byte integer";
    }
    return switch (head) {
      case Heads.THOUSANDTHS -> "float64 in thousandths";
      case Heads.BIG_INTEGER -> "integer of any size";
      case Heads.LATIN1 -> "Latin-1 string";
      case Heads.UTF8 -> "UTF-8 string";
      case Heads.UTF16 -> "UTF-16 string";
      case Heads.REMEMBER -> "string to remember";
      case Heads.TAGGED -> "string with a tag";
      default -> Heads.describe(head).replaceFirst("^an? ", "");
    };
  }

  static String show(Name name) {
    return Trail.show(name.text()) + (name.tag() == null ? "" : ", tag " + name.tag());
  }

  /** Reads a list of numbers that have no heads. */
  List<Object> readPacked(int head) {
    int afterHead = in.position();
    PackedList list = new PackedList(in, head);
    in.charge((long) MEMORY_BYTES * list.count());
    trail.markUpTo(afterHead, "type", () -> "packed list of " + kind(head));
    int width = markHeader(head, afterHead);
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < list.count(); i++) {
      Object element =
          switch (head) {
            case Heads.FLOATS32 -> list.nextFloat32();
            case Heads.FLOATS64 -> list.nextFloat64();
            default -> list.nextInteger();
          };
      elements.add(element);
      // From the end, since a first integer before differences has a width of its own.
      int end = in.position() - width * (list.count() - 1 - i);
      trail.pushElement(i);
      trail.markUpTo(end, kind(head), element::toString);
      trail.pop();
    }
    return elements;
  }

  /** Goes over a packed list's count and mode again, and returns the width of an element. */
  private int markHeader(int head, int afterHead) {
    CompactInput header =
        new CompactInput(in.buffer(), afterHead, in.position(), in.limits(), null);
    int count = header.readSize("a count");
    trail.markUpTo(
        header.position(), "count", () -> count + (count == 1 ? " element" : " elements"));
    if (head != Heads.INTEGERS) {
      return head == Heads.FLOATS32 ? Float.BYTES : Double.BYTES;
    }
    int mode = header.readByte();
    int width = mode & 15;
    trail.markUpTo(
        header.position(),
        "type",
        () -> width + (mode == width ? "-byte values" : "-byte differences"));
    return width;
  }
}
