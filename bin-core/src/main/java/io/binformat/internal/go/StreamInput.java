package io.binformat.internal.go;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Reads message after message from a stream. The current message stays whole in the buffer, which
 * grows only as bytes really arrive.
 */
public final class StreamInput extends Input {
  private static final int FIRST_BYTES = 8 << 10;
  private static final int RETAINED_BYTES = 1 << 20;

  private final InputStream stream;

  public StreamInput(InputStream stream, Limits limits) {
    super(new byte[FIRST_BYTES], 0, 0, limits);
    this.stream = stream;
  }

  /** Drops the message that was read, and returns whether a byte of another follows. */
  public boolean nextMessage() {
    int unread = limit - position;
    if (unread == 0 || position > buffer.length / 2) {
      byte[] target =
          buffer.length > RETAINED_BYTES && unread < FIRST_BYTES ? new byte[FIRST_BYTES] : buffer;
      System.arraycopy(buffer, position, target, 0, unread);
      buffer = target;
      position = 0;
      limit = unread;
    }
    start = position;
    promised = 0;
    renew();
    return unread > 0 || fill(position + 1L);
  }

  /** Checks the size of a message that was read entirely from what had been buffered. */
  public void endMessage() {
    if (offset() > limits().maxMessageBytes()) {
      throw tooLarge();
    }
  }

  @Override
  protected boolean fill(long index) {
    long most = (long) start + limits().maxMessageBytes();
    try {
      while (limit < index) {
        if (limit > most) {
          throw tooLarge();
        }
        if (limit == buffer.length) {
          grow(most + 1);
        }
        int count = stream.read(buffer, limit, buffer.length - limit);
        if (count < 0) {
          return false;
        }
        limit += count;
      }
      return true;
    } catch (IOException e) {
      throw Failure.stream(e);
    }
  }

  private void grow(long most) {
    int size = (int) Math.min(Math.min(2L * buffer.length, most), Integer.MAX_VALUE - 8);
    if (size <= buffer.length) {
      throw tooLarge();
    }
    buffer = Arrays.copyOf(buffer, size);
  }

  private Failure tooLarge() {
    return Limit.MESSAGE_BYTES.exceeded("The message is too long", limits().maxMessageBytes());
  }
}
