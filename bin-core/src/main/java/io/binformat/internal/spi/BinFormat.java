package io.binformat.internal.spi;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the forms of bin share: a body is one message, or a stream with each message behind its byte
 * count.
 */
public abstract class BinFormat implements Format {
  private final Limits limits;

  protected BinFormat(Limits limits) {
    this.limits = limits;
  }

  public abstract Form form();

  protected abstract <R extends @Nullable Object> R writeMessage(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink);

  /** The frames for a collection or an array: one for each element, if it is written as a list. */
  protected abstract Stream<byte[]> framesOf(
      Object many, @Nullable BodyType type, Exchange exchange);

  protected abstract @Nullable Object readMessage(
      byte[] bytes, int from, int to, BodyType type, Exchange exchange);

  /** Whether a collection or an array is read from a list. */
  protected abstract boolean isList(BodyType many);

  /** Reads whole frames as a type that {@link #isList}, within the limits of one message. */
  protected abstract @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, BodyType many, Exchange exchange);

  /** Whether a message is compact, unless it is known to be plain. */
  public static boolean isCompact(byte[] bytes, int from, int to) {
    return from < to && Heads.beginsMessage(bytes[from]);
  }

  protected static Stream<?> elementsOf(Object many) {
    return many instanceof Collection<?> collection
        ? collection.stream()
        : Arrays.stream((Object[]) many);
  }

  public final Limits limits() {
    return limits;
  }

  @Override
  public final Exchange open(Framing framing) {
    return new Exchange(framing, limits);
  }

  @Override
  public final <R extends @Nullable Object> R write(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink) {
    if (exchange.framing() != Framing.STREAM) {
      return writeMessage(value, type, exchange, sink);
    } else if (value == null || !BodyType.holdsMany(value.getClass())) {
      return sink.lend(writeElement(value, type, exchange));
    }
    ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    MessageSink<?> pieces = exchange.pieces();
    framesOf(value, type, exchange)
        .forEachOrdered(
            frame -> {
              if (pieces != null && unsent.size() > CompactOutput.FIRST_PIECE_BYTES) {
                pieces.lend(unsent.toByteArray());
                unsent.reset();
              }
              unsent.writeBytes(frame);
            });
    return sink.lend(unsent.toByteArray());
  }

  @Override
  public byte[] writeElement(@Nullable Object value, @Nullable BodyType type, Exchange exchange) {
    return writeMessage(value, type, exchange, FrameSplitter::frame);
  }

  @Override
  public final @Nullable Object read(
      byte[] bytes, int byteCount, BodyType type, Exchange exchange) {
    exchange.beginReading(byteCount);
    return exchange.framing() == Framing.STREAM
        ? readStream(bytes, byteCount, type, exchange)
        : readChecked(bytes, 0, byteCount, type, exchange);
  }

  /** A collection takes all the frames, and anything else the only one. */
  private @Nullable Object readStream(
      byte[] bytes, int byteCount, BodyType type, Exchange exchange) {
    FrameSplitter frames = new FrameSplitter(limits.maxMessageBytes());
    int count = 0;
    int lastByteCount = 0;
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); frames.advance(body); count++) {
      lastByteCount = frames.frameByteCount();
    }
    frames.finish();
    BodyType target = type.raw() == Object.class ? type.list() : type;
    if (BodyType.holdsMany(target.raw()) && isList(target)) {
      return readFrames(bytes, byteCount, count, target, exchange);
    } else if (count != 1) {
      String problem = "Expected one %s but the stream has %s values; read it as a List";
      throw Failure.mismatch(problem.formatted(type.model(), count)).toException();
    }
    return readChecked(bytes, byteCount - lastByteCount, byteCount, type, exchange);
  }

  /** Reads each of a body's frames as a value of its own, within one budget. */
  protected final List<@Nullable Object> readOneByOne(
      byte[] bytes, int byteCount, BodyType element, Exchange exchange) {
    FrameSplitter frames = new FrameSplitter(limits.maxMessageBytes());
    List<@Nullable Object> elements = new ArrayList<>();
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); frames.advance(body); ) {
      exchange.continueReading(frames.frameByteCount());
      elements.add(readChecked(frames.frame(), 0, frames.frameByteCount(), element, exchange));
    }
    return elements;
  }

  /** As with JSON, a value that is no list counts as a list of one. */
  @Override
  public final List<?> readAll(byte[] bytes, int byteCount, BodyType element, Exchange exchange) {
    if (exchange.framing() != Framing.STREAM && form() == Form.COMPACT) {
      int head = byteCount > 1 ? bytes[1] & 0xff : Heads.NULL;
      if (!(Heads.isList(head) || Heads.isPacked(head)) || BodyType.holdsMany(element.raw())) {
        Object only = read(bytes, byteCount, element, exchange);
        return only == null ? List.of() : List.of(only);
      }
    }
    try {
      Object list = read(bytes, byteCount, element.list(), exchange);
      return list == null ? List.of() : (List<?>) list;
    } catch (BinException.Mismatch e) {
      if (!e.path().equals("$")) {
        throw e;
      }
      return Collections.singletonList(read(bytes, byteCount, element, exchange));
    }
  }

  @Override
  public final ElementReader readEach(BodyType element, Exchange exchange, int maxElementBytes) {
    FrameSplitter frames = new FrameSplitter(maxElementBytes);
    return new ElementReader() {
      @Override
      public boolean advance(ByteBuffer chunk) {
        return frames.advance(chunk);
      }

      @Override
      public @Nullable Object take() {
        int byteCount = frames.frameByteCount();
        exchange.beginReading(byteCount);
        return readChecked(frames.frame(), 0, byteCount, element, exchange);
      }

      @Override
      public void finish() {
        frames.finish();
      }
    };
  }

  private @Nullable Object readChecked(
      byte[] bytes, int from, int to, BodyType type, Exchange exchange) {
    if (exchange.isRequest() && form() == Form.COMPACT && mayRememberLongString(bytes, from, to)) {
      rehearse(bytes, from, to, exchange);
    }
    return readMessage(bytes, from, to, type, exchange);
  }

  /** Only the uses of such a string can stand for far more than they take. */
  private static boolean mayRememberLongString(byte[] bytes, int from, int to) {
    for (int at = from + 1; at < to; at++) {
      if (bytes[at - 1] == (byte) Heads.REMEMBER
          && bytes[at] >= (byte) Heads.LATIN1
          && bytes[at] <= (byte) Heads.TAGGED) {
        return true;
      }
    }
    return false;
  }

  /** Passes over a message, to refuse it before its strings have been converted again and again. */
  private void rehearse(byte[] bytes, int from, int to, Exchange exchange) {
    ReadShapes shapes = exchange.readShapes();
    CompactInput in = new CompactInput(bytes, from, to, limits, shapes);
    exchange.admit(in);
    try {
      in.beginMessage();
      Skipper.skip(in);
    } catch (Failure | StackOverflowError e) {
      // Any other fault is for the reader to report, which knows the path to it.
      if (in.isOverdrawn()) {
        throw Failure.of(e).at(in.offset()).toException();
      }
    }
    if (shapes != null && in.hasBegun()) {
      shapes.retry();
    }
  }
}
