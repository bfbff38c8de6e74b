package io.binformat.internal.compact;

import java.util.Arrays;
import java.util.List;

/**
 * Gives the last object of a message its names after its values have been written. Shapes are
 * numbered in the order of their definitions, so the records inside get new heads too.
 */
public final class Respelling {
  private final CompactOutput out;
  private final CompactInput in;
  private final Shape[] shapes;
  private int nextShape;
  private int copiedTo;

  private Respelling(CompactOutput out, int headAt, int shapesBefore) {
    byte[] written = Arrays.copyOfRange(out.buffer(), headAt, out.position());
    this.out = out;
    this.in = new CompactInput(written, 0, written.length, CompactOutput.NO_LIMITS, null);
    this.shapes = out.shapes();
    this.nextShape = shapesBefore;
    out.rewind(headAt, shapesBefore);
  }

  /**
   * Makes a record of the values that follow a head, which is a record's or else one unused byte.
   *
   * @param shapesBefore how many shapes there were before that head
   */
  public static void asRecord(CompactOutput out, int headAt, int shapesBefore, Shape shape) {
    int number = out.shapeNumber(shape);
    if (number >= 0
        && number < Math.min(shapesBefore, Heads.SHORT_LIST - Heads.SHORT_RECORD)
        && !Heads.isRecord(out.buffer()[headAt] & 0xff)) {
      out.buffer()[headAt] = (byte) (Heads.SHORT_RECORD | number);
    } else {
      Respelling respelling = new Respelling(out, headAt, shapesBefore);
      respelling.dropHead();
      respelling.copyRecord(shape);
      respelling.flush();
    }
  }

  /** As {@link #asRecord}, for names that may repeat. An absent value loses its name. */
  public static void asMap(CompactOutput out, int headAt, int shapesBefore, List<Name> names) {
    Respelling respelling = new Respelling(out, headAt, shapesBefore);
    respelling.dropHead();
    respelling.copyAsMap(names);
  }

  /** Takes the count out of the head of a list, which must then be given an end. */
  public static void asOpenList(CompactOutput out, int headAt) {
    byte[] buffer = out.buffer();
    CompactInput in =
        new CompactInput(buffer, headAt, out.position(), CompactOutput.NO_LIMITS, null);
    if (in.readByte() == Heads.LIST) {
      in.readVarInt();
    }
    int byteCount = out.position() - in.position();
    buffer[headAt] = (byte) Heads.OPEN_LIST;
    System.arraycopy(buffer, in.position(), buffer, headAt + 1, byteCount);
    out.rewind(headAt + 1 + byteCount, out.shapeCount());
  }

  private void dropHead() {
    int head = in.readByte();
    if (Heads.isRecord(head)) {
      readShape(head);
    }
    copiedTo = in.position();
  }

  private Shape readShape(int head) {
    if (head == Heads.NEW_RECORD) {
      in.take(in.readByteCount());
      return shapes[nextShape++];
    }
    return shapes[head == Heads.RECORD ? (int) in.readVarInt() : head & 15];
  }

  private void copyRecord(Shape shape) {
    if (!out.beginRecord(shape)) {
      copyAsMap(shape.names());
      return;
    }
    for (int i = 0; i < shape.size(); i++) {
      copyValue();
    }
  }

  private void copyAsMap(List<Name> names) {
    out.writeByte(Heads.MAP);
    for (Name name : names) {
      if (in.takeAbsent()) {
        copiedTo = in.position();
      } else {
        // Remembering it would change the numbers of the strings behind it.
        out.writeBytes(Literals.encode(name));
        copyValue();
        flush();
      }
    }
    out.writeByte(Heads.END);
  }

  /** Passes over a value, whose bytes the next {@link #flush} copies. */
  private void copyValue() {
    if (Heads.isRecord(in.peek())) {
      flush();
      Shape shape = readShape(in.readByte());
      copiedTo = in.position();
      copyRecord(shape);
      return;
    }
    int head = in.readByte();
    if (head == Heads.MAP || head == Heads.OPEN_LIST) {
      while (!in.takeEnd()) {
        copyValue();
      }
    } else if (Heads.isList(head)) {
      for (int left = in.beginList(head); left > 0; left--) {
        copyValue();
      }
    } else if (head == Heads.REMEMBER) {
      copyValue();
    } else if (head >> 4 == Heads.REFERENCE >> 4) {
      in.take(1);
    } else if (head != Heads.ABSENT && head >> 5 != Heads.SHORT_REFERENCE >> 5) {
      Skipper.skip(in, head);
    }
  }

  private void flush() {
    out.writeBytes(in.buffer(), copiedTo, in.position() - copiedTo);
    copiedTo = in.position();
  }
}
