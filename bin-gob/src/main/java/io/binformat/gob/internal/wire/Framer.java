package io.binformat.gob.internal.wire;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.io.Words;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the bytes of a stream as they come, and finds where each value ends. No count says so,
 * since a value may span messages, so it follows the value as it would to skip it.
 */
public final class Framer {
  private static final int FIRST_BYTES = 512;
  private static final int RETAINED_BYTES = 1 << 20;
  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private final Limits limits;
  private final TypeTable types = new TypeTable();
  private byte[] buffer = new byte[FIRST_BYTES];

  // In order: the start of the next value, the end of its whole messages, the end of all bytes.
  private int start;
  private int scanned;
  private int filled;

  private @Nullable GobInput in;
  private @Nullable Skipper skipper;
  private boolean complete;

  public Framer(Limits limits) {
    this.limits = limits;
  }

  /** Copies all the remaining bytes. */
  public void feed(ByteBuffer bytes) {
    int byteCount = bytes.remaining();
    long needed = (long) filled + byteCount;
    if (needed > MAX_ARRAY_BYTES) {
      throw tooLarge(needed - start);
    }
    if (needed > buffer.length) {
      long roomy =
          Math.min(2L * buffer.length, 2L * start + limits.maxMessageBytes() + RETAINED_BYTES);
      buffer = Arrays.copyOf(buffer, (int) Math.max(needed, Math.min(roomy, MAX_ARRAY_BYTES)));
    }
    bytes.get(buffer, filled, byteCount);
    filled += byteCount;
  }

  /** The bytes that have come and belong to no value that was dropped. */
  public int pendingByteCount() {
    return filled - start;
  }

  /** Whether all of the next value has come. */
  public boolean hasValue() {
    while (!complete && admitMessage()) {
      GobInput input = in;
      if (input == null) {
        in = input = new GobInput(buffer, start, scanned, types, limits);
        input.charge(types.retainedByteCount());
      }
      input.extend(buffer, scanned);
      try {
        complete = follow(input);
      } catch (Failure e) {
        throw e.at(input.offset());
      }
    }
    return complete;
  }

  private boolean follow(GobInput input) {
    if (skipper == null) {
      GobType type = input.tryReadType(false);
      if (type == null || !types.mayHoldInterface(type)) {
        return type != null;
      }
      skipper = new Skipper(input);
      skipper.begin(type);
    }
    return skipper.resume();
  }

  /** Moves over the next message if all of it has come. Its count alone can break the limit. */
  private boolean admitMessage() {
    if (scanned == filled) {
      return false;
    }
    long byteCount = buffer[scanned];
    int width = byteCount < 0 ? (int) -byteCount : 0;
    if (width > Long.BYTES) {
      throw Failure.malformed(
              "Expected the byte count of a message but found a number of " + width + " bytes")
          .at(scanned - start);
    }
    if (width >= filled - scanned) {
      return false;
    }
    if (width > 0) {
      long word = Long.reverseBytes(Words.getUpTo8(buffer, scanned + 1, width));
      byteCount = word >>> (Long.SIZE - width * Byte.SIZE);
    }
    long end = scanned + 1L + width + byteCount;
    if (byteCount < 0 || byteCount > limits.maxMessageBytes()) {
      throw tooLarge(byteCount);
    } else if (end - start > limits.maxMessageBytes()) {
      throw tooLarge(end - start);
    } else if (end > filled) {
      return false;
    }
    scanned = (int) end;
    return true;
  }

  /** The array that has the value from {@link #start} to {@link #end}, until the next call. */
  public byte[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return scanned;
  }

  /** Goes on to the next value. */
  public void dropValue() {
    int unread = filled - scanned;
    if (unread == 0 || scanned > buffer.length / 2) {
      boolean shrinks = buffer.length > RETAINED_BYTES && unread < RETAINED_BYTES;
      byte[] target = shrinks ? new byte[Math.max(unread, FIRST_BYTES)] : buffer;
      System.arraycopy(buffer, scanned, target, 0, unread);
      buffer = target;
      scanned = 0;
      filled = unread;
    }
    start = scanned;
    in = null;
    skipper = null;
    complete = false;
  }

  private Failure tooLarge(long byteCount) {
    return Limit.MESSAGE_BYTES
        .exceeded(
            "The value has at least " + Long.toUnsignedString(byteCount) + " bytes",
            limits.maxMessageBytes())
        .at(scanned - start);
  }
}
