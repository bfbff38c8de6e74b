package io.binformat.spring.internal.format;

import io.binformat.Limits;
import io.binformat.gob.internal.mapper.GobMapperImpl;
import io.binformat.gob.internal.mapper.GobStreamReader;
import io.binformat.gob.internal.mapper.GobStreamWriter;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** {@code application/x-gob}: a body is a gob stream, of one value or of many. */
record GobWire(GobMapperImpl mapper, MediaType label, BufferPool pool) implements Wire {
  /** Announces a number of 128 bytes, where gob allows eight. */
  private static final byte BAD_COUNT = (byte) 0x80;

  @Override
  public boolean streams() {
    return true;
  }

  @Override
  public Limits limits() {
    return mapper.limits();
  }

  @Override
  public void prepare(JavaType type, Direction direction) {
    mapper.prepare(type, direction);
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    return mapper.writeTo(payload.value(), payload.declared(), sink);
  }

  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, JavaType type) {
    return mapper.read(bytes, 0, byteCount, type);
  }

  @Override
  public Stream<?> readAll(byte[] bytes, int byteCount, JavaType elementType) {
    StreamReader reader = streamReader(elementType, limits().maxMessageBytes());
    List<@Nullable Object> elements = new ArrayList<>();
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); reader.advance(body); ) {
      elements.add(reader.element());
    }
    reader.finish();
    return elements.stream();
  }

  @Override
  public StreamWriter streamWriter() {
    GobStreamWriter writer = mapper.streamWriter();
    return new StreamWriter() {
      @Override
      public byte[] write(Payload element) {
        return writer.writeTo(element.value(), element.declared(), Arrays::copyOf);
      }

      @Override
      public byte[] breakOff() {
        return new byte[] {BAD_COUNT};
      }
    };
  }

  @Override
  public StreamReader streamReader(JavaType elementType, int maxElementBytes) {
    GobStreamReader reader = mapper.streamReader(maxElementBytes);
    return new StreamReader() {
      private @Nullable Object element;

      @Override
      public boolean advance(ByteBuffer chunk) {
        if (!reader.hasValue()) {
          reader.feed(chunk);
        }
        if (!reader.hasValue()) {
          return false;
        }
        element = reader.read(elementType);
        return true;
      }

      @Override
      public @Nullable Object element() {
        return element;
      }

      @Override
      public void finish() {
        reader.finish();
      }
    };
  }
}
