package io.binformat.internal.dump;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.StreamInput;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.InputBuffer;
import io.binformat.internal.io.Limit;
import io.binformat.internal.schema.Schema;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of an input, each as soon as it has arrived. Every failure is a {@link
 * BinException}, whose offset counts from the start of the input.
 */
public final class Messages {
  private final StreamInput in;
  private final Framing framing;
  private final Schema schema;
  private final Trail trail;
  private final Fields fields;
  private final ReadShapes shapes = new ReadShapes();
  private long count;

  /** The input of the message being read, which for a counted one ends where that does. */
  private InputBuffer current;

  public Messages(InputStream stream, Framing framing, Schema schema, Limits limits) {
    this(stream, framing, schema, limits, new Trail(null));
  }

  Messages(InputStream stream, Framing framing, Schema schema, Limits limits, Trail trail) {
    this.in = new StreamInput(stream, limits);
    this.current = in;
    this.framing = framing;
    this.schema = schema;
    this.trail = trail;
    this.fields = new Fields(schema);
  }

  public boolean hasNext() {
    try {
      return framing == Framing.SINGLE ? count == 0 : advance();
    } catch (Failure e) {
      throw e.at(trail.offset()).toException();
    }
  }

  /**
   * The next message: null, a boolean, a number, a {@code Complex}, a string, bytes, a list or
   * {@link Entries}. Times, UUIDs, durations and constants come as their text.
   */
  public @Nullable Object next() {
    try {
      if (framing != Framing.SINGLE) {
        trail.pushElement(count);
      }
      Object value = framing == Framing.COUNTED ? counted() : uncounted();
      if (framing != Framing.SINGLE) {
        trail.pop();
      }
      count++;
      return value;
    } catch (Failure | StackOverflowError e) {
      Failure failure = Failure.of(e).at(trail.offset());
      throw (framing == Framing.SINGLE ? failure : failure.inElement(count)).toException();
    }
  }

  private @Nullable Object uncounted() {
    Object value = walk(in, () -> new CompactInput(in, shapes));
    in.take(current.position() - in.position());
    current = in;
    in.endMessage();
    if (framing == Framing.SINGLE && advance()) {
      throw Failure.malformed("Expected the end of the message but found more bytes");
    }
    if (framing == Framing.CONCATENATED && in.offset() == 0) {
      throw Failure.mismatch(
          "The schema's root takes no bytes, so it cannot be read from a stream");
    }
    return value;
  }

  private @Nullable Object counted() {
    int byteCount = in.readSize("the byte count of a message");
    int most = in.limits().maxMessageBytes();
    if (byteCount > most) {
      throw Limit.MESSAGE_BYTES.exceeded("The message has " + byteCount + " bytes", most);
    }
    trail.markCount("length", byteCount, "byte", "bytes");
    // The limit is for the message alone. A cut one is still read as far as it goes.
    int arrived = byteCount > 0 && advance() ? takeUpTo(in, byteCount) : 0;
    int from = in.position() - arrived;
    Object value =
        walk(
            new Input(in.buffer(), from, in.position(), in.limits()),
            () -> new CompactInput(in.buffer(), from, in.position(), in.limits(), shapes));
    current.expectEnd();
    if (arrived < byteCount) {
      throw Failure.malformed(
          "The stream is cut: expected a message of " + byteCount + " bytes but found " + arrived);
    }
    current = in;
    return value;
  }

  /** Reads a message in the form that its first byte tells. In the plain form that is a payload. */
  private @Nullable Object walk(Input input, Supplier<CompactInput> sameAsCompact) {
    current = input;
    trail.follow(input::buffer, input::position);
    if (schema.isPlain() || !Heads.beginsMessage(input.peek())) {
      return new Walker(input, schema, fields, trail).message();
    }
    CompactInput compact = sameAsCompact.get();
    current = compact;
    return new CompactWalker(compact, trail).message();
  }

  private boolean advance() {
    try {
      return in.nextMessage();
    } finally {
      trail.follow(in::buffer, in::position);
    }
  }

  /** The first bytes that no range holds, after a failure. */
  String unexplainedHex() {
    takeUpTo(current, Trail.UNEXPLAINED_BYTES);
    return trail.unmarkedHex(current.position());
  }

  /** Advances over so many bytes, or as many as can be had, and returns their number. */
  private static int takeUpTo(InputBuffer input, int byteCount) {
    int taken = 0;
    try {
      for (; taken < byteCount; taken++) {
        input.take(1);
      }
      return taken;
    } catch (Failure end) {
      return taken;
    }
  }
}
