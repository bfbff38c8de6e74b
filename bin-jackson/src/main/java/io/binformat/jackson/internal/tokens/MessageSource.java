package io.binformat.jackson.internal.tokens;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.go.StreamInput;
import io.binformat.internal.io.Limit;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Where a {@link TokenReader} gets its root values. */
public interface MessageSource {

  /** An input that stands before a value, or null if none is left. */
  @Nullable CompactInput next();

  /** Says that the value has been read. */
  void end(CompactInput in);

  /** The one value that comes next in an open message. */
  static MessageSource ofValue(CompactInput open) {
    return new MessageSource() {
      private boolean isRead;

      @Override
      public @Nullable CompactInput next() {
        return isRead ? null : open;
      }

      @Override
      public void end(CompactInput in) {
        isRead = true;
      }
    };
  }

  /** Exactly one message, which fills an input that has not begun. */
  static MessageSource ofMessage(CompactInput message) {
    return new MessageSource() {
      private boolean isRead;

      @Override
      public @Nullable CompactInput next() {
        if (isRead) {
          return null;
        }
        message.checkSize();
        return begun(message);
      }

      @Override
      public void end(CompactInput in) {
        isRead = true;
        in.expectEnd();
        in.endMessage();
      }
    };
  }

  /** Any number of messages, one after another. */
  static MessageSource ofMessages(byte[] bytes, int from, int to, Limits limits) {
    ReadShapes shapes = new ReadShapes();
    return new MessageSource() {
      private int position = from;

      @Override
      public @Nullable CompactInput next() {
        return position == to ? null : begun(new CompactInput(bytes, position, to, limits, shapes));
      }

      @Override
      public void end(CompactInput in) {
        checkSize(in.offset(), limits);
        in.endMessage();
        position = in.position();
      }
    };
  }

  /** Any number of messages. It waits for no byte beyond the token that is asked for. */
  static MessageSource ofMessages(InputStream stream, Limits limits) {
    StreamInput source = new StreamInput(stream, limits);
    ReadShapes shapes = new ReadShapes();
    return new MessageSource() {
      @Override
      public @Nullable CompactInput next() {
        return source.nextMessage() ? begun(new CompactInput(source, shapes)) : null;
      }

      @Override
      public void end(CompactInput in) {
        in.endMessage();
        source.take(in.offset());
        source.endMessage();
      }
    };
  }

  private static CompactInput begun(CompactInput in) {
    in.beginMessage();
    return in;
  }

  private static void checkSize(int byteCount, Limits limits) {
    if (byteCount > limits.maxMessageBytes()) {
      throw Limit.MESSAGE_BYTES.exceeded(
          "The message has " + byteCount + " bytes", limits.maxMessageBytes());
    }
  }
}
