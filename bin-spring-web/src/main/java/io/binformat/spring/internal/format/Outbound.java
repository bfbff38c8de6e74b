package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.internal.io.Limit;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonDelegate;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Encodes one body in the first of some media types that does not decline it. This is the only
 * fallback there is: until a byte has gone out, a decline starts over with the next type, and what
 * was taken from a stream is not lost. Not thread-safe.
 */
public final class Outbound {
  /** The elements are too many for one message. */
  public static final class Overflow extends BinException {
    private static final long serialVersionUID = 1L;

    private Overflow(int limit) {
      super(
          "As one list the elements pass the limit of %s bytes set by %s; use %s"
              .formatted(limit, Limit.MESSAGE_BYTES, ContentTypes.STREAM_TYPE),
          "$",
          -1,
          null);
    }
  }

  /** A list is first measured at this length, and again each time that it has doubled. */
  private static final int FIRST_MEASURE = 64;

  /** What an element is taken to cost beyond its bytes. */
  private static final int REFERENCE_BYTES = 8;

  private final Formats formats;
  private final Iterator<MediaType> candidates;
  private final boolean mayUseText;
  private final @Nullable Function<BinException, RuntimeException> refusal;
  private final List<Payload> unsent = new ArrayList<>();
  private WireWriter wire;
  private boolean hasSent;
  private long bytesPerElement;

  /**
   * For a server.
   *
   * @param candidates our types and JSON's, best first; there is at least one
   * @param refusal gives what to throw when the last of them has declined
   */
  public Outbound(
      Formats formats,
      List<MediaType> candidates,
      @Nullable Function<BinException, RuntimeException> refusal) {
    this.formats = formats;
    this.candidates = candidates.iterator();
    this.mayUseText = candidates.stream().allMatch(formats::isNamed);
    this.refusal = refusal;
    this.wire = formats.writer(this.candidates.next(), mayUseText);
  }

  /** For a client, which has no other type to try. */
  public Outbound(Formats formats, MediaType type) {
    this(formats, List.of(type), null);
  }

  /** The Content-Type, which is settled once there are bytes. */
  public MediaType label() {
    return wire.label();
  }

  public boolean hasSent() {
    return hasSent;
  }

  /** Writes a whole body, and lends it to the sink. */
  public <R extends @Nullable Object> R whole(Payload payload, Mapper.MessageSink<R> sink) {
    return attempt(
        () ->
            wire.write(
                payload,
                (buffer, byteCount) -> {
                  hasSent = true;
                  return sink.accept(buffer, byteCount);
                }));
  }

  /** Takes the next element of a stream, and returns the bytes to send now, which may be none. */
  public byte[] next(Payload element) {
    unsent.add(element);
    return attempt(() -> ContentTypes.streams(label()) ? writeUnsent() : gather(element));
  }

  /** Ends a stream of elements of this type, and returns its last bytes. */
  public byte[] end(DeclaredType elementType, JsonDelegate delegate) {
    return attempt(
        () -> {
          if (!ContentTypes.streams(label())) {
            return writeList(elementType, delegate);
          }
          ByteArrayOutputStream rest = new ByteArrayOutputStream();
          rest.writeBytes(writeUnsent());
          rest.writeBytes(wire.end());
          return rest.toByteArray();
        });
  }

  /** What to send after a failure, so that the stream cannot pass for a whole one. */
  public byte[] breakOff() {
    return hasSent ? wire.breakOff() : WireWriter.NOTHING;
  }

  private <R extends @Nullable Object> R attempt(Supplier<R> step) {
    boolean isFirst = !hasSent;
    while (true) {
      try {
        R result = step.get();
        if (isFirst && hasSent) {
          formats.count(Direction.WRITE, label(), wire.lane());
        }
        return result;
      } catch (BinException e) {
        if (refusal == null || !formats.noteDecline(e) || hasSent) {
          throw e;
        }
        if (!candidates.hasNext()) {
          throw refusal.apply(e);
        }
        wire = formats.writer(candidates.next(), mayUseText);
      }
    }
  }

  private byte[] writeUnsent() {
    byte[] bytes;
    if (unsent.size() == 1) {
      bytes = wire.writeElement(unsent.get(0));
    } else {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      unsent.forEach(element -> all.writeBytes(wire.writeElement(element)));
      bytes = all.toByteArray();
    }
    unsent.clear();
    hasSent = true;
    return bytes;
  }

  /**
   * JSON writes a list as it comes, so without a bound here a caller could fill the heap just by
   * asking an endless stream for bin. The bound goes by samples, to encode the rest only once.
   */
  private byte[] gather(Payload element) {
    int count = unsent.size();
    if (count >= FIRST_MEASURE && Integer.bitCount(count) == 1) {
      int sample = wire.<Integer>write(element, (buffer, byteCount) -> byteCount);
      bytesPerElement = REFERENCE_BYTES + (long) sample;
    }
    // One sample may be far from the mean, so the exact test is left to the list itself.
    requireWithinLimit(count * bytesPerElement / 4);
    return WireWriter.NOTHING;
  }

  private byte[] writeList(DeclaredType elementType, JsonDelegate delegate) {
    List<@Nullable Object> values = new ArrayList<>(unsent.size());
    unsent.forEach(element -> values.add(element.value()));
    byte[] list = wire.write(Payload.gathered(values, elementType, delegate), Arrays::copyOf);
    requireWithinLimit(list.length);
    hasSent = true;
    return list;
  }

  private void requireWithinLimit(long byteCount) {
    int limit = formats.limits().maxMessageBytes();
    if (byteCount > limit) {
      throw new Overflow(limit);
    }
  }
}
