package io.binformat.spring.internal.format;

import static io.binformat.internal.spi.Exchange.NOTHING;
import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.jackson.internal.JsonSource;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.traffic.BodyMeter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Writes one body in the first of some media types that supports it. This is the one place where a
 * body falls back on another: until a byte has gone out it starts over with the next type, and what
 * was taken from a stream is not lost. Not thread-safe.
 */
public final class Outbound {

  /** Elements that another type has left behind go in pieces of about this size. */
  private static final int BACKLOG_PIECE_BYTES = 256 << 10;

  /**
   * So many elements are kept for another type to start over with. They may be far larger than
   * their bytes.
   */
  private static final int MAX_KEPT_ELEMENTS = 1_000;

  private final Formats formats;
  private final List<MediaType> candidates;
  private final @Nullable String refusal;
  private final @Nullable Object route;
  private @Nullable BodyMeter meter;
  private int candidate;
  private boolean hasSent;
  private boolean hasEnded;

  /** Whether it is too late to start over. */
  private boolean isCommitted;

  /** The elements that have not been sent, and how many of them the current type has taken. */
  private final List<Payload> unsent = new ArrayList<>();

  private int takenCount;

  // What the current type has begun.
  private @Nullable Exchange exchange;
  private @Nullable JsonWriter json;
  private @Nullable Gathering gathering;
  private @Nullable JsonDelegate lastDelegate;
  private @Nullable Format lastFormat;

  /**
   * For a server.
   *
   * @param candidates content types, best first; only the last may be JSON's
   * @param refusal what the caller is told when none of them will do
   * @param route its template, for the metrics
   */
  public Outbound(
      Formats formats,
      List<MediaType> candidates,
      @Nullable String refusal,
      @Nullable Object route) {
    this.route = route;
    this.formats = formats;
    this.candidates = candidates;
    this.refusal = refusal;
  }

  /** For a client, which has no other type to try. */
  public Outbound(Formats formats, MediaType type, @Nullable Object route) {
    this(formats, List.of(formats.contentType(type)), null, route);
  }

  /** A value's bytes, which are not sent, and so not counted. */
  public static byte[] trial(Formats formats, MediaType type, Payload payload) {
    Format format = formats.format(type, payload.delegate());
    return format.write(payload.valueFor(format), payload.typeFor(format));
  }

  /** It is settled once there are bytes. */
  public MediaType contentType() {
    return candidates.get(candidate);
  }

  public boolean hasSent() {
    return hasSent;
  }

  /** Whether the last bytes of many values have been given. */
  public boolean hasEnded() {
    return hasEnded;
  }

  /** Whether {@link #whole} takes a {@code Stream}, and gives what JSON's writer would. */
  public boolean writesStreamsWhole(JsonDelegate delegate) {
    return formats.isCompact(contentType())
        && !ContentTypes.streams(contentType())
        && delegate.obstacle() == null
        && delegate.source().mapper() != null
        && formatFor(delegate).writesStreamsWhole();
  }

  /**
   * Writes a whole body, and lends it to the sink.
   *
   * @param pieces takes all but the end of a large body; null to keep it whole
   */
  public <R extends @Nullable Object> R whole(
      Payload payload, @Nullable MessageSink<?> pieces, MessageSink<R> sink) {
    return attempt(
        () -> {
          if (isJson()) {
            return sending(sink).lend(payload.delegate().write(payload.jsonValue()));
          }
          Format format = formatFor(payload.delegate());
          Exchange body = exchange(format, Framing.MESSAGE);
          if (pieces != null) {
            body.sendPiecesTo(sending(pieces));
          }
          return format.write(
              payload.valueFor(format), payload.typeFor(format), body, sending(sink));
        });
  }

  /**
   * Makes a compact body of text that the application has written for a value, if that is known.
   */
  public byte[] convert(byte[] text, @Nullable Object value, JsonDelegate delegate) {
    return attempt(
        () -> {
          if (!formats.isCompact(contentType())) {
            throw Objects.requireNonNullElseGet(
                delegate.obstacle(),
                () -> delegate.unsupported("was written as JSON text", "ask for form=compact"));
          }
          JacksonFormat format = formats.throughText(delegate.having(text), delegate);
          Exchange body = exchange(format, Framing.MESSAGE);
          byte[] bytes =
              body.framing() == Framing.STREAM
                  ? format.writeSplit(value, null, body)
                  : format.<byte[]>write(value, null, body, Arrays::copyOf);
          hasSent = true;
          return measured(bytes);
        });
  }

  /** Takes the next of many values, and returns the bytes to send now, which may be none. */
  public byte[] next(Payload element, BodyType elementType) {
    unsent.add(element);
    return measured(
        attempt(
            () -> {
              if (!gathers(element.delegate(), elementType)) {
                byte[] bytes = writeUnsent(BACKLOG_PIECE_BYTES);
                if (isCommitted || exchange == null || !exchange.hasObjectIds()) {
                  return bytes;
                }
                startOver();
                gathering =
                    new Gathering(
                        formatFor(element.delegate()),
                        elementType,
                        formats.limits().maxMessageBytes());
              }
              requireNonNull(gathering).check(unsent);
              return NOTHING;
            }));
  }

  /** Ends many values, and returns the last bytes. */
  public byte[] end(BodyType elementType, JsonDelegate delegate) {
    return attempt(
        () -> {
          byte[] last;
          if (gathers(delegate, elementType)) {
            last = requireNonNull(gathering).write(unsent, delegate);
          } else {
            byte[] rest = writeUnsent(Integer.MAX_VALUE);
            last =
                joined(
                    rest,
                    isJson() ? json().end() : exchange(formatFor(delegate), Framing.LIST).end());
          }
          hasSent = true;
          hasEnded = true;
          return measured(last);
        });
  }

  /** What to send after a failure, so that the body cannot pass for a whole one. */
  public byte[] breakOff() {
    return hasSent && exchange != null ? exchange.breakOff() : NOTHING;
  }

  private <R extends @Nullable Object> R attempt(Supplier<R> step) {
    boolean isFirst = !hasSent;
    while (true) {
      try {
        R result = step.get();
        if (isFirst && hasSent) {
          count(isJson() ? Lane.FALLBACK : exchange == null ? Lane.GENERATED : exchange.lane());
        }
        return result;
      } catch (BinException e) {
        // JSON has no limits of ours, and an error of its own for a cycle.
        boolean isTooLarge =
            e instanceof Gathering.Overflow
                || (e instanceof BinException.LimitExceeded
                    && !formats.isNamed(candidates.get(candidates.size() - 1)));
        if (refusal == null
            || !(isTooLarge || formats.noteUnsupported(e))
            || hasSent
            || isCommitted) {
          throw e;
        } else if (candidate + 1 == candidates.size()) {
          throw Refusal.notAcceptable(
              e instanceof Gathering.Overflow ? String.valueOf(e.getMessage()) : refusal);
        }
        candidate++;
        startOver();
      } catch (RuntimeException e) {
        throw JsonSource.translate(e);
      }
    }
  }

  private void count(Lane lane) {
    formats.count(Direction.WRITE, contentType(), lane);
    BodyMeter active = meter();
    if (active != null) {
      active.addBody(lane);
    }
  }

  private byte[] measured(byte[] bytes) {
    measure(bytes, bytes.length);
    return bytes;
  }

  private void measure(byte[] bytes, int byteCount) {
    BodyMeter active = meter();
    if (active != null && !isJson()) {
      active.addBytes(bytes, 0, byteCount, formats.isCompact(contentType()));
    }
  }

  private @Nullable BodyMeter meter() {
    if (meter == null) {
      meter = formats.meter(refusal != null, Direction.WRITE, route);
    }
    return meter;
  }

  private void startOver() {
    takenCount = 0;
    exchange = null;
    gathering = null;
    lastFormat = null;
  }

  private boolean gathers(JsonDelegate delegate, BodyType elementType) {
    if (gathering == null
        && exchange == null
        && !ContentTypes.streams(contentType())
        && !formatFor(delegate).writesOpenLists()) {
      gathering =
          new Gathering(formatFor(delegate), elementType, formats.limits().maxMessageBytes());
    }
    return gathering != null;
  }

  private byte[] writeUnsent(int maxByteCount) {
    byte[] first = takenCount < unsent.size() ? write(unsent.get(takenCount++)) : NOTHING;
    byte[] bytes = first;
    if (takenCount < unsent.size()) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      all.writeBytes(first);
      while (takenCount < unsent.size() && all.size() < maxByteCount) {
        all.writeBytes(write(unsent.get(takenCount++)));
      }
      bytes = all.toByteArray();
    }
    hasSent |= bytes.length > 0;
    isCommitted |= hasSent || takenCount > MAX_KEPT_ELEMENTS;
    if (isCommitted) {
      unsent.subList(0, takenCount).clear();
      takenCount = 0;
    }
    return bytes;
  }

  private byte[] write(Payload element) {
    if (isJson()) {
      return json().writeElement(element);
    }
    Format format = formatFor(element.delegate());
    return format.writeElement(
        element.valueFor(format), element.typeFor(format), exchange(format, Framing.LIST));
  }

  private boolean isJson() {
    return !formats.isNamed(contentType());
  }

  private JsonWriter json() {
    if (json == null) {
      json = new JsonWriter(contentType());
    }
    return json;
  }

  @SuppressWarnings("ReferenceEquality") // The elements of a stream mostly share one.
  private Format formatFor(JsonDelegate delegate) {
    if (lastFormat == null || delegate != lastDelegate) {
      lastFormat = formats.format(contentType(), delegate);
      lastDelegate = delegate;
    }
    return lastFormat;
  }

  /** Takes the framing for a type that does not stream. */
  private Exchange exchange(Format format, Framing whole) {
    if (exchange == null) {
      exchange = format.open(ContentTypes.streams(contentType()) ? Framing.STREAM : whole);
    }
    // Converting JSON text is slower than sending it, but a body that has begun cannot turn into
    // JSON.
    exchange.allowText(isCommitted || formats.isNamed(candidates.get(candidates.size() - 1)));
    return exchange;
  }

  private <R extends @Nullable Object> MessageSink<R> sending(MessageSink<R> sink) {
    return new MessageSink<>() {
      @Override
      public R accept(byte[] buffer, int byteCount) throws IOException {
        hasSent = true;
        measure(buffer, byteCount);
        return sink.accept(buffer, byteCount);
      }
    };
  }

  private static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
