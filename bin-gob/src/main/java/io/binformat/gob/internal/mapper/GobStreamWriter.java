package io.binformat.gob.internal.mapper;

import io.binformat.TypeRef;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.TypeIds;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.JavaType;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Makes the bytes of one stream, value by value. Not thread-safe. */
public final class GobStreamWriter {
  private final GobMapperImpl mapper;
  private final TypeIds ids = new TypeIds();

  GobStreamWriter(GobMapperImpl mapper) {
    this.mapper = mapper;
  }

  /**
   * Lends the sink a value's bytes, which start with the definitions that are new to the stream. So
   * all that the sink takes must be sent, in order. After a failure the stream can go on.
   *
   * @param type a {@link Type}, a {@link TypeRef} or a {@link JavaType}; null for the runtime class
   */
  public <R extends @Nullable Object> R writeTo(
      @Nullable Object value, @Nullable Object type, MessageSink<R> sink) {
    GobOutput out = new GobOutput(mapper.pool, mapper.limits().maxDepth(), ids);
    try {
      encode(out, value, type);
      R result = sink.accept(out.buffer(), out.position());
      ids.commit();
      return result;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    } finally {
      ids.rollBack();
      out.release();
    }
  }

  private void encode(GobOutput out, @Nullable Object value, @Nullable Object type) {
    try {
      mapper.writer.write(out, ids, value, type == null ? JavaType.OBJECT : mapper.resolve(type));
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }
}
