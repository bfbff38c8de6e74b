package io.binformat.spring.internal.format;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.gob.internal.mapper.GobMapperImpl;
import io.binformat.gob.internal.mapper.GobStreamReader;
import io.binformat.gob.internal.mapper.GobStreamWriter;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonSource;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.ConcurrentLruCache;

/** Go's gob. Use this class only where {@code bin-gob} is on the class path. */
public final class GobFormat {
  /** Announces a number of 128 bytes, where gob allows eight. */
  private static final byte BAD_COUNT = (byte) 0x80;

  private final ConcurrentLruCache<JsonSource, GobMapperImpl> mappers;

  public GobFormat(GobMapper base) {
    this.mappers =
        new ConcurrentLruCache<>(
            Formats.CACHE_SIZE,
            json ->
                ((GobMapperBuilder) base.toBuilder()).introspector(json.introspector()).build());
  }

  static GobFormat like(BinMapper mapper) {
    return new GobFormat(builderLike(mapper).build());
  }

  /** Starts from the limits and the hierarchies of a bin mapper. */
  public static GobMapperBuilder builderLike(BinMapper mapper) {
    Settings settings = ((Mapper) mapper.toBuilder().build()).settings();
    return new GobMapperBuilder()
        .limits(settings.limits())
        .hierarchies(settings.hierarchies())
        .generateCodecs(settings.generateCodecs());
  }

  GobMapperImpl mapper(JsonDelegate delegate) {
    return mappers.get(Formats.unfiltered(delegate));
  }

  WireWriter writer() {
    return new Writer();
  }

  WireReader reader(JsonDelegate delegate, Formats formats) {
    Reader reader = new Reader(mapper(delegate));
    formats.count(Direction.READ, ContentTypes.GOB, Lane.GENERATED);
    return reader;
  }

  private final class Writer implements WireWriter {
    private @Nullable GobStreamWriter stream;
    private @Nullable JsonSource streamRules;

    @Override
    public MediaType label() {
      return ContentTypes.GOB;
    }

    @Override
    public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
      return mapper(payload.delegate()).writeTo(payload.value(), payload.declaredModel(), sink);
    }

    @Override
    public byte[] writeElement(Payload element) {
      JsonDelegate delegate = element.delegate();
      if (stream == null) {
        stream = mapper(delegate).streamWriter();
        streamRules = delegate.source();
      } else if (!Formats.unfiltered(delegate).equals(streamRules)) {
        throw delegate.declined(
            "has other JSON rules than the rest of its stream", "give it a stream of its own");
      }
      return stream.writeTo(element.value(), element.declaredModel(), Arrays::copyOf);
    }

    @Override
    public byte[] breakOff() {
      return new byte[] {BAD_COUNT};
    }

    @Override
    public Lane lane() {
      return Lane.GENERATED;
    }
  }

  private record Reader(GobMapperImpl mapper) implements WireReader {
    @Override
    public boolean streams() {
      return true;
    }

    @Override
    public int maxMessageBytes() {
      return mapper.limits().maxMessageBytes();
    }

    @Override
    public @Nullable Object read(byte[] bytes, int byteCount, DeclaredType type) {
      return mapper.read(bytes, 0, byteCount, type.model());
    }

    @Override
    public List<?> readElements(byte[] bytes, int byteCount, DeclaredType elementType) {
      Elements stream = elements(elementType, maxMessageBytes());
      List<@Nullable Object> all = new ArrayList<>();
      for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); stream.advance(body); ) {
        all.add(stream.take());
      }
      stream.finish();
      return all;
    }

    @Override
    public Elements elements(DeclaredType elementType, int maxElementBytes) {
      GobStreamReader stream = mapper.streamReader(maxElementBytes);
      return new Elements() {
        @Override
        public boolean advance(ByteBuffer chunk) {
          if (!stream.hasValue()) {
            stream.feed(chunk);
          }
          return stream.hasValue();
        }

        @Override
        public @Nullable Object take() {
          return stream.read(elementType.model());
        }

        @Override
        public void finish() {
          stream.finish();
        }
      };
    }
  }
}
