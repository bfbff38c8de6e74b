package io.binformat.spring.internal.format;

import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * {@code application/x-bin-stream}: a body is a run of frames. Where a whole body stands for one
 * Java value, a collection has a frame for each element, and anything else has one frame.
 */
final class BinStreamWire extends BinWire {
  BinStreamWire(Mapper mapper, MediaType label) {
    super(mapper, label);
  }

  @Override
  public boolean streams() {
    return true;
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    StreamWriter writer = streamWriter();
    elementsOf(payload).forEach(element -> body.writeBytes(writer.write(element)));
    try {
      return sink.accept(body.toByteArray(), body.size());
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  private Stream<Payload> elementsOf(Payload payload) {
    Object value = payload.value();
    if (value == null || !holdsMany(value.getClass())) {
      return Stream.of(payload);
    }
    JavaType type = payload.declaredOrObject().narrowTo(value.getClass());
    prepare(type, Direction.WRITE);
    if (!(models().of(type, Direction.WRITE) instanceof SequenceModel sequence)) {
      return Stream.of(payload);
    }
    Stream<?> elements =
        value instanceof Collection<?> collection
            ? collection.stream()
            : Arrays.stream((Object[]) value);
    return elements.map(element -> Payload.of(element, sequence.element()));
  }

  /** The limits of one message hold for the frames together, since all are kept. */
  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, JavaType type) {
    FrameSplitter frames = new FrameSplitter(limits().maxMessageBytes());
    int count = 0;
    int lastByteCount = 0;
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); frames.advance(body); count++) {
      lastByteCount = frames.frameByteCount();
    }
    frames.finish();

    JavaType target = type.raw() == Object.class ? Types.listOf(type) : type;
    prepare(target, Direction.READ);
    if (holdsMany(target.raw())
        && models().of(target, Direction.READ) instanceof SequenceModel sequence) {
      return readFrames(bytes, byteCount, count, sequence);
    }
    if (count != 1) {
      throw Failure.mismatch(
              "Expected one "
                  + type
                  + " but the stream has "
                  + count
                  + " values; read it as a List")
          .toException();
    }
    return readValue(bytes, byteCount - lastByteCount, byteCount, type);
  }

  private static boolean holdsMany(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || type == Iterable.class
        || Object[].class.isAssignableFrom(type);
  }
}
