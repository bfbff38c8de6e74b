package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** {@code application/x-bin}: a body is one value. */
class BinWire implements Wire {
  private static final String FORM_HINT = "; if the body is in the plain form, label it form=plain";

  private final Mapper mapper;
  private final MediaType label;

  BinWire(Mapper mapper, MediaType label) {
    this.mapper = mapper;
    this.label = label;
  }

  @Override
  public MediaType label() {
    return label;
  }

  @Override
  public boolean streams() {
    return false;
  }

  @Override
  public Limits limits() {
    return mapper.limits();
  }

  final Models models() {
    return mapper.models();
  }

  @Override
  public BufferPool pool() {
    return mapper.pool();
  }

  @Override
  public void prepare(JavaType type, Direction direction) {
    mapper.prepare(type, direction);
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    return writeValue(payload, sink);
  }

  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, JavaType type) {
    return readValue(bytes, 0, byteCount, type);
  }

  @Override
  public StreamWriter streamWriter() {
    return new StreamWriter() {
      @Override
      public byte[] write(Payload element) {
        return writeValue(element, FrameSplitter::frame);
      }

      @Override
      public byte[] breakOff() {
        return FrameSplitter.breakOff();
      }
    };
  }

  @Override
  public StreamReader streamReader(JavaType elementType, int maxElementBytes) {
    FrameSplitter frames = new FrameSplitter(maxElementBytes);
    return new StreamReader() {
      private @Nullable Object element;

      @Override
      public boolean advance(ByteBuffer chunk) {
        if (!frames.advance(chunk)) {
          return false;
        }
        element = readValue(frames.frame(), 0, frames.frameByteCount(), elementType);
        return true;
      }

      @Override
      public @Nullable Object element() {
        return element;
      }

      @Override
      public void finish() {
        frames.finish();
      }
    };
  }

  final boolean isPlain() {
    return mapper.form() == Form.PLAIN;
  }

  private <R extends @Nullable Object> R writeValue(Payload payload, Mapper.MessageSink<R> sink) {
    // A plain reader must be given the value itself, and not the value as an any.
    JavaType type = isPlain() ? payload.declared() : payload.declaredOrObject();
    return mapper.writeTo(payload.value(), type, sink);
  }

  final @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, SequenceModel model) {
    try {
      return mapper.readFrames(bytes, byteCount, frameCount, model);
    } catch (BinException e) {
      throw isPlain() ? e : withFormHint(e);
    }
  }

  final @Nullable Object readValue(byte[] bytes, int from, int to, JavaType type) {
    try {
      return mapper.read(bytes, from, to, type);
    } catch (BinException e) {
      throw isPlain() ? e : withFormHint(e);
    }
  }

  /**
   * Plain bytes can go wrong in any way when read as described, short of reaching a constructor.
   */
  private static BinException withFormHint(BinException e) {
    String message = e.getMessage() + FORM_HINT;
    if (e.getCause() != null || String.valueOf(e.getMessage()).contains("form=plain")) {
      return e;
    }
    if (e instanceof BinException.Malformed) {
      return new BinException.Malformed(message, e.path(), e.offset(), null);
    }
    if (e instanceof BinException.LimitExceeded) {
      return new BinException.LimitExceeded(message, e.path(), e.offset(), null);
    }
    return e instanceof BinException.Mismatch
        ? new BinException.Mismatch(message, e.path(), e.offset(), null)
        : e;
  }
}
