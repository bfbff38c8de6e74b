package io.binformat.internal.spi;

import io.binformat.BinException;
import io.binformat.VarInt;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.io.VarInts;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Splits a bin stream, where each value is behind its byte count as a varint, as its bytes arrive.
 * It allocates for the bytes that have come, never for a count. Every failure is a {@link
 * BinException}, after which it is of no more use.
 */
public final class FrameSplitter {
  private static final int FIRST_BYTES = 256;

  /** A buffer grown past this is dropped after its frame, since a stream may stay open for days. */
  private static final int KEPT_BYTES = 64 << 10;

  private final int maxFrameBytes;
  private final byte[] prefix = new byte[VarInts.MAX_BYTES];
  private int prefixByteCount;
  private byte[] frame = new byte[FIRST_BYTES];
  private int filledByteCount;

  /** The size of the current frame, or -1 while its prefix is incomplete. */
  private int frameByteCount = -1;

  private long frameIndex;

  public FrameSplitter(int maxFrameBytes) {
    this.maxFrameBytes = maxFrameBytes;
  }

  /** Puts a message behind its byte count. */
  static byte[] frame(byte[] message, int byteCount) {
    byte[] count = VarInt.encode(byteCount);
    byte[] framed = Arrays.copyOf(count, count.length + byteCount);
    System.arraycopy(message, 0, framed, count.length, byteCount);
    return framed;
  }

  /** Where the first message of a stream begins, if those bytes have come; else their count. */
  public static int firstMessageAt(byte[] bytes, int byteCount) {
    int at = 0;
    while (at < byteCount && bytes[at] < 0) {
      at++;
    }
    return Math.min(at + 1, byteCount);
  }

  /** A byte count that is no varint. */
  static byte[] breakOff() {
    byte[] mark = new byte[VarInts.MAX_BYTES];
    Arrays.fill(mark, (byte) 0xff);
    return mark;
  }

  /** The buffer that starts with the frame just found. The next {@link #advance} reuses it. */
  public byte[] frame() {
    return frame;
  }

  public int frameByteCount() {
    return frameByteCount;
  }

  /** How much of the current frame has come. */
  public int filledByteCount() {
    return filledByteCount;
  }

  /** Takes bytes until it has a frame, and then returns true, or until the chunk is empty. */
  public boolean advance(ByteBuffer chunk) {
    if (isFrameWhole()) {
      startNextFrame();
    }
    while (frameByteCount < 0) {
      if (!chunk.hasRemaining()) {
        return false;
      }
      takePrefixByte(chunk.get());
    }
    int taken = Math.min(chunk.remaining(), frameByteCount - filledByteCount);
    if (filledByteCount + taken > frame.length) {
      frame = Arrays.copyOf(frame, (int) Math.min(frameByteCount, 2L * (filledByteCount + taken)));
    }
    chunk.get(frame, filledByteCount, taken);
    filledByteCount += taken;
    return isFrameWhole();
  }

  /** Fails if the bytes ended inside a frame or its prefix. */
  public void finish() {
    if (prefixByteCount > 0 && !isFrameWhole()) {
      throw fail(
          Failure.malformed(
              frameByteCount < 0
                  ? "The stream ends inside an element's byte count"
                  : "The stream ends after %s of an element's %s bytes"
                      .formatted(filledByteCount, frameByteCount)));
    }
  }

  private boolean isFrameWhole() {
    return filledByteCount == frameByteCount;
  }

  private void startNextFrame() {
    prefixByteCount = 0;
    filledByteCount = 0;
    frameByteCount = -1;
    frameIndex++;
    if (frame.length > KEPT_BYTES) {
      frame = new byte[FIRST_BYTES];
    }
  }

  private void takePrefixByte(byte next) {
    prefix[prefixByteCount++] = next;
    if (prefixByteCount == prefix.length && (next & 0xff) > 1) {
      throw fail(
          Failure.malformed(
              "Expected an element's byte count, but the sender failed or the bytes are corrupt"));
    }
    if (next < 0) {
      return;
    }
    long count = 0;
    for (int i = 0; i < prefixByteCount; i++) {
      count |= (prefix[i] & 0x7fL) << (7 * i);
    }
    if (count < 0 || count > maxFrameBytes) {
      String found = "An element has " + Long.toUnsignedString(count) + " bytes";
      throw fail(Limit.MESSAGE_BYTES.exceeded(found, maxFrameBytes));
    }
    frameByteCount = (int) count;
  }

  private BinException fail(Failure failure) {
    return failure.inElement(frameIndex).toException();
  }
}
