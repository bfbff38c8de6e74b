package io.binformat.spring.internal.format;

import io.binformat.VarInt;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.wire.Kinds;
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
  /** The described type of a slice of any: kind, depth, not mixed, element kind. */
  private static final byte[] SLICE_OF_ANY = {Kinds.SLICE, 1, 0, Kinds.ANY};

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

  /** Joins the frames into one list, so that the limits of one message hold for them together. */
  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, JavaType type) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream(byteCount);
    FrameSplitter frames = new FrameSplitter(limits().maxMessageBytes());
    int count = 0;
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); frames.advance(body); count++) {
      joined.write(frames.frame(), 0, frames.frameByteCount());
    }
    frames.finish();

    JavaType target = type.raw() == Object.class ? Types.listOf(type) : type;
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    if (holdsMany(target.raw())) {
      message.writeBytes(isPlain() ? new byte[0] : SLICE_OF_ANY);
      message.writeBytes(VarInt.encode(count));
    } else if (count != 1) {
      throw Failure.mismatch(
              "Expected one "
                  + type
                  + " but the stream has "
                  + count
                  + " values; read it as a List")
          .toException();
    }
    message.writeBytes(joined.toByteArray());
    return super.read(message.toByteArray(), message.size(), target);
  }

  private static boolean holdsMany(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || type == Iterable.class
        || Object[].class.isAssignableFrom(type);
  }
}
