package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Literal;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Saves what there is of a string, bytes or a packed list inside which a message ends. Readers take
 * each of those whole or not at all.
 */
public final class CutValue {
  private static final int BASE64_GROUP_BYTES = 3;

  private CutValue() {}

  /**
   * A message of its own with the first part of the value that begins at an index, whose text
   * begins as that of the whole value would. Null if it is no such value, or is not cut.
   */
  public static byte @Nullable [] shorten(byte[] bytes, int from, int to, Limits limits) {
    try {
      return shorten(new CompactInput(bytes, from, to, limits, null), to);
    } catch (Failure nothingToSave) {
      return null;
    }
  }

  private static byte @Nullable [] shorten(CompactInput in, int end) {
    int head = readHead(in);
    int count = Heads.isShortString(head) ? head - Heads.SHORT_STRING : in.readSize("a count");
    int afterCount = in.position();
    int mode = head == Heads.INTEGERS ? in.readByte() : 0;
    // The first integer of a list of differences has a head, and is not part of the data.
    int spelled = (mode & Packing.DIFFERENCES) != 0 ? 1 : 0;
    if (spelled > 0) {
      in.readLong(in.readByte());
    }
    int width = widthOf(head, mode);
    if (width == 0 || count - spelled <= (end - in.position()) / width) {
      return null;
    }
    int kept = withoutHalves(head, in.buffer(), in.position(), (end - in.position()) / width);
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    message.write(Heads.MESSAGE);
    message.write(Heads.isShortString(head) ? Heads.LATIN1 : head);
    message.writeBytes(Literal.varInt(kept + spelled).bytes());
    message.write(in.buffer(), afterCount, in.position() - afterCount + kept * width);
    return message.toByteArray();
  }

  /** Passes over what does not change a value's text. */
  private static int readHead(CompactInput in) {
    int head = in.readByte();
    head = head == Heads.REMEMBER ? in.readByte() : head;
    if (head == Heads.TAGGED) {
      in.readVarInt();
      return in.readByte();
    }
    if (head == Heads.REGISTERED) {
      in.readKind();
      return Heads.BYTES;
    }
    return head;
  }

  /** The bytes of each thing that the value's count counts; 0 if it has no such count. */
  private static int widthOf(int head, int mode) {
    return switch (head) {
      case Heads.LATIN1, Heads.UTF8, Heads.BYTES -> Byte.BYTES;
      case Heads.UTF16 -> Character.BYTES;
      case Heads.FLOATS32 -> Float.BYTES;
      case Heads.FLOATS64 -> Double.BYTES;
      case Heads.INTEGERS -> mode & ~Packing.DIFFERENCES;
      default -> Heads.isShortString(head) ? Byte.BYTES : 0;
    };
  }

  /** Lowers a count so that it ends neither inside a character nor inside a group of base64. */
  private static int withoutHalves(int head, byte[] bytes, int from, int count) {
    if (head == Heads.BYTES) {
      return count - count % BASE64_GROUP_BYTES;
    }
    if (head == Heads.UTF16 && count > 0) {
      char last = (char) (bytes[from + 2 * count - 1] << Byte.SIZE);
      return Character.isHighSurrogate(last) ? count - 1 : count;
    }
    if (head == Heads.UTF8 && count > 0) {
      int lead = count - 1;
      while (lead > 0 && (bytes[from + lead] & 0xc0) == 0x80) {
        lead--;
      }
      // A lead byte begins with as many ones as its character has bytes.
      int needed = Integer.numberOfLeadingZeros(~bytes[from + lead] << 24);
      return lead + needed > count ? lead : count;
    }
    return count;
  }
}
