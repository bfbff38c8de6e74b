package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BinFormat;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.FrameSplitter;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.jackson.internal.JsonSource;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.traffic.BodyMeter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Reads one body, and keeps no reference to its bytes. Unless its type says plain, the first byte
 * of its first message tells compact from described. Not thread-safe.
 */
public final class Inbound {
  private static final String FORM_HINT = "; if the body is in the plain form, label it form=plain";

  /** A frame's byte count, and the first byte behind it. */
  private static final int MAX_START_BYTES = 11;

  private final Formats formats;
  private final JsonDelegate delegate;
  private final boolean isRequest;
  private final boolean standsInForJson;
  private final @Nullable BodyMeter meter;
  private MediaType contentType;
  private boolean isCounted;

  /**
   * Takes a type that {@link Formats#isNamed}. A request is held to a multiple of its size. The
   * route is for the metrics.
   */
  public Inbound(
      Formats formats,
      MediaType contentType,
      JsonDelegate delegate,
      boolean isRequest,
      @Nullable Object route) {
    this.meter = formats.meter(isRequest, Direction.READ, route);
    this.formats = isRequest ? formats : formats.forClients();
    this.standsInForJson = !this.formats.equals(formats);
    this.contentType = formats.contentType(contentType);
    this.delegate = delegate;
    this.isRequest = isRequest;
  }

  /** Whether many values come one by one, rather than as one list. */
  public boolean streams() {
    return ContentTypes.streams(contentType);
  }

  /** Whether it is a response to a client that uses bin of its own accord. */
  public boolean standsInForJson() {
    return standsInForJson;
  }

  public int maxMessageBytes() {
    return formats.maxMessageBytes(contentType);
  }

  /** Reads a whole body from the start of an array. The type may be a {@code Stream}. */
  public @Nullable Object read(byte[] bytes, int byteCount, BodyType type) {
    if (type.raw() == Stream.class) {
      return readAll(bytes, byteCount, type.element(Stream.class)).stream();
    }
    Format format = formatOf(bytes, byteCount, type);
    Exchange exchange = open(format);
    try {
      Object value = format.read(bytes, byteCount, type, exchange);
      count(exchange);
      measure(bytes, 0, byteCount);
      return value;
    } catch (RuntimeException e) {
      throw explained(e, bytes, byteCount, type);
    }
  }

  /** Reads a whole body that was written from a {@code Flux} or a {@code Stream}. */
  public List<?> readAll(byte[] bytes, int byteCount, BodyType element) {
    Format format = formatOf(bytes, byteCount, element);
    Exchange exchange = open(format);
    try {
      List<?> values = format.readAll(bytes, byteCount, element, exchange);
      count(exchange);
      measure(bytes, 0, byteCount);
      return values;
    } catch (RuntimeException e) {
      throw explained(e, bytes, byteCount, element.list());
    }
  }

  /** Reads a body that {@link #streams} as its bytes arrive. */
  public ElementReader readEach(BodyType element, int maxElementBytes) {
    return new Elements(element, maxElementBytes);
  }

  /** The JSON text of a body. Only the compact form has names, and any other is refused. */
  public static byte[] toJson(Formats formats, MediaType type, byte[] bytes, int byteCount) {
    if (byteCount == 0) {
      return new byte[0];
    } else if (ContentTypes.streams(type)
        || ContentTypes.formOf(type, formats.defaultForm()) == Form.PLAIN
        || !BinFormat.isCompact(bytes, 0, byteCount)) {
      throw Failure.unmappable("A request is read as JSON text; send it with form=compact")
          .toException();
    }
    formats.count(Direction.READ, ContentTypes.of(ContentTypes.VALUE, Form.COMPACT), Lane.TEXT);
    Exchange exchange = new Exchange(Framing.MESSAGE, formats.limits());
    exchange.limitExpansion(formats.maxExpansion());
    return JacksonFormat.toText(bytes, byteCount, exchange);
  }

  private Format formatOf(byte[] start, int byteCount, BodyType type) {
    int at = streams() ? FrameSplitter.firstMessageAt(start, byteCount) : 0;
    if (at < byteCount && !ContentTypes.isGob(contentType) && form() != Form.PLAIN) {
      boolean isLabelledCompact = form() == Form.COMPACT;
      boolean isCompact = BinFormat.isCompact(start, at, byteCount);
      contentType = ContentTypes.of(contentType, isCompact ? Form.COMPACT : Form.DESCRIBED);
      if (isLabelledCompact
          && !isCompact
          && formats.obstacle(contentType, type, delegate, Direction.READ) != null) {
        throw Failure.malformed(
                "Expected the compact form, as the Content-Type says, but found the byte 0x%02x"
                    .formatted(start[at]))
            .at(at)
            .toException();
      }
    }
    return formats.format(contentType, delegate);
  }

  private @Nullable Form form() {
    return ContentTypes.formOf(contentType, Form.DESCRIBED);
  }

  private Exchange open(Format format) {
    Exchange exchange = format.open(streams() ? Framing.STREAM : Framing.MESSAGE);
    if (isRequest) {
      exchange.limitExpansion(formats.maxExpansion());
    } else if (standsInForJson) {
      exchange.limitRepeats(formats.maxExpansion());
    }
    return exchange;
  }

  private void count(Exchange exchange) {
    if (!isCounted) {
      isCounted = true;
      formats.count(Direction.READ, contentType, exchange.lane());
      if (meter != null) {
        meter.addBody(exchange.lane());
      }
    }
  }

  private void measure(byte[] bytes, int from, int byteCount) {
    if (meter != null) {
      meter.addBytes(bytes, from, byteCount, formats.isCompact(contentType));
    }
  }

  private RuntimeException explained(
      RuntimeException thrown, byte[] bytes, int byteCount, BodyType type) {
    if (thrown instanceof BinException e
        && !(e instanceof BinException.Unmappable)
        && !ContentTypes.isGob(contentType)
        && form() == Form.DESCRIBED
        && !String.valueOf(e.getMessage()).contains("form=plain")
        && parses(Form.PLAIN, bytes, byteCount, type)
        && !parses(Form.DESCRIBED, bytes, byteCount, BodyType.ANY)) {
      return new BinException.Malformed(e.getMessage() + FORM_HINT, e.path(), e.offset(), null);
    }
    return JsonSource.translate(thrown);
  }

  private boolean parses(Form as, byte[] bytes, int byteCount, BodyType type) {
    try {
      Format format = formats.format(ContentTypes.of(contentType, as), delegate);
      format.read(bytes, byteCount, type, open(format));
      return true;
    } catch (BinException e) {
      return false;
    }
  }

  /** Holds a stream's first bytes back until they tell its form. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and start at 0.
  private final class Elements implements ElementReader {
    private final BodyType element;
    private final int maxElementBytes;
    private final ByteBuffer start = ByteBuffer.allocate(MAX_START_BYTES);
    private @Nullable Exchange exchange;
    private @Nullable ElementReader reader;

    Elements(BodyType element, int maxElementBytes) {
      this.element = element;
      this.maxElementBytes = maxElementBytes;
    }

    @Override
    public boolean advance(ByteBuffer chunk) {
      while (reader == null && chunk.hasRemaining()) {
        int byteCount = start.put(chunk.get()).position();
        if (!start.hasRemaining()
            || FrameSplitter.firstMessageAt(start.array(), byteCount) < byteCount) {
          begin();
        }
      }
      return reader != null
          && ((start.hasRemaining() && advance(reader, start)) || advance(reader, chunk));
    }

    private boolean advance(ElementReader elements, ByteBuffer chunk) {
      int from = chunk.position();
      boolean hasElement = elements.advance(chunk);
      measure(chunk.array(), from, chunk.position() - from);
      return hasElement;
    }

    private ElementReader begin() {
      Format format = formatOf(start.array(), start.flip().limit(), element);
      exchange = open(format);
      reader = format.readEach(element, exchange, maxElementBytes);
      return reader;
    }

    @Override
    public @Nullable Object take() {
      try {
        Object value = requireNonNull(reader).take();
        count(requireNonNull(exchange));
        return value;
      } catch (RuntimeException e) {
        throw JsonSource.translate(e);
      }
    }

    @Override
    public void finish() {
      if (reader != null) {
        reader.finish();
      } else if (start.position() > 0) {
        ElementReader cutShort = begin();
        if (cutShort.advance(start)) {
          take();
        }
        cutShort.finish();
      }
    }
  }
}
