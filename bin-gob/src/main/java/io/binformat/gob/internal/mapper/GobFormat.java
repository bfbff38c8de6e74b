package io.binformat.gob.internal.mapper;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.gob.GobMapper;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.FormatFactory;
import io.binformat.internal.spi.Framing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gob as a body. It has its own framing, and a whole value is a stream of one. */
public final class GobFormat implements Format {
  /** Announces a number of 128 bytes, where gob allows eight. */
  private static final byte BAD_COUNT = (byte) 0x80;

  private final GobMapperImpl mapper;

  private GobFormat(GobMapperImpl mapper) {
    this.mapper = mapper;
  }

  /** With the names and the limits of this mapper. */
  public static FormatFactory factory(GobMapper settings) {
    return new FormatFactory() {
      @Override
      public Limits limits() {
        return settings.limits();
      }

      @Override
      public Format following(Introspector rules) {
        return new GobFormat(((GobMapperBuilder) settings.toBuilder()).introspector(rules).build());
      }
    };
  }

  /** With the limits and the hierarchies of a bin mapper. */
  public static FormatFactory factoryLike(BinMapper settings) {
    return factory(GobMapperBuilder.like(settings).build());
  }

  /** A stream defines each type once, by the rules that it began with. */
  private final class GobExchange extends Exchange {
    final GobFormat format = GobFormat.this;
    final GobStreamWriter writer = mapper.streamWriter();

    GobExchange() {
      super(Framing.STREAM, mapper.limits());
    }

    @Override
    public byte[] breakOff() {
      return new byte[] {BAD_COUNT};
    }
  }

  @Override
  public @Nullable BinException obstacle(BodyType type, Direction direction) {
    try {
      mapper.prepare(type.model(), direction);
      return null;
    } catch (BinException.Unmappable e) {
      return e;
    }
  }

  @Override
  public Exchange open(Framing framing) {
    return new GobExchange();
  }

  @Override
  public <R extends @Nullable Object> R write(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink) {
    GobExchange stream = (GobExchange) exchange;
    if (!equals(stream.format)) {
      throw Failure.unmappable(
              "An element has other JSON rules than the rest of its stream; give it a stream of its own")
          .toException();
    }
    return stream.writer.writeTo(value, type == null ? null : type.model(), sink);
  }

  @Override
  public byte[] writeElement(@Nullable Object value, @Nullable BodyType type, Exchange exchange) {
    return write(value, type, exchange, Arrays::copyOf);
  }

  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, BodyType type, Exchange exchange) {
    exchange.beginReading(byteCount);
    return mapper.read(bytes, 0, byteCount, type.model(), exchange::admit);
  }

  @Override
  public List<?> readAll(byte[] bytes, int byteCount, BodyType element, Exchange exchange) {
    ElementReader reader = readEach(element, exchange, mapper.limits().maxMessageBytes());
    List<@Nullable Object> all = new ArrayList<>();
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); reader.advance(body); ) {
      all.add(reader.take());
    }
    reader.finish();
    return all;
  }

  @Override
  public ElementReader readEach(BodyType element, Exchange exchange, int maxElementBytes) {
    GobStreamReader stream = mapper.streamReader(maxElementBytes);
    return new ElementReader() {
      @Override
      public boolean advance(ByteBuffer chunk) {
        if (!stream.hasValue()) {
          stream.feed(chunk);
        }
        return stream.hasValue();
      }

      @Override
      public @Nullable Object take() {
        exchange.beginReading(stream.valueByteCount());
        Object value = stream.read(element.model(), exchange::admit);
        exchange.requireRoomForShapes(stream.retainedByteCount());
        return value;
      }

      @Override
      public void finish() {
        stream.finish();
      }
    };
  }
}
