package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Literal;
import java.io.ByteArrayOutputStream;
import java.util.function.Supplier;

/** Turns a list into the frames of a stream, and back, without knowing a class. */
public final class Frames {
  private Frames() {}

  /**
   * Makes a frame of each element of the list before which an input stands, or of any other value.
   *
   * @param opener begins the stream's next message
   */
  public static byte[] split(CompactInput in, Supplier<CompactOutput> opener) {
    int count = Heads.isList(in.peek()) ? in.beginList(in.readByte()) : 1;
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (int i = 0; count == CompactInput.OPEN ? !in.takeEnd() : i < count; i++) {
      try (CompactOutput out = opener.get()) {
        new Copier(in, out).copyValue();
        frames.writeBytes(Literal.varInt(out.position()).bytes());
        frames.write(out.buffer(), 0, out.position());
        out.delivered();
      }
    }
    return frames.toByteArray();
  }

  /** Writes a list of the messages that fill an input, each behind its byte count. */
  public static void join(CompactInput in, int frameCount, CompactOutput out) {
    out.beginList(frameCount);
    Copier copier = new Copier(in, out);
    for (int i = 0; i < frameCount; i++) {
      try {
        in.checkSize();
        int byteCount = in.readByteCount();
        int start = in.position();
        in.beginMessage();
        copier.copyValue();
        requireSize(byteCount, in.position() - start);
        in.endMessage();
      } catch (Failure | StackOverflowError e) {
        throw Failure.of(e).inElement(i).at(in.offset()).toException();
      }
    }
  }

  public static void requireSize(int declared, int found) {
    if (found != declared) {
      throw Failure.malformed(
          "Expected an element of " + declared + " bytes but found one of " + found);
    }
  }
}
