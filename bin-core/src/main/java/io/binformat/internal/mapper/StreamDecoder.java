package io.binformat.internal.mapper;

import io.binformat.BinDecoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import io.binformat.internal.read.ValueReader;
import io.binformat.internal.wire.StreamInput;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Decodes value after value, and stays failed once it has lost its place. */
final class StreamDecoder implements BinDecoder {
  private final Mapper mapper;
  private final InputStream stream;
  private final StreamInput in;
  private @Nullable Failure failure;

  StreamDecoder(Mapper mapper, InputStream stream) {
    this.mapper = mapper;
    this.stream = stream;
    this.in = new StreamInput(stream, mapper.limits());
  }

  @Override
  public boolean hasNext() {
    if (failure != null) {
      throw failure.toException();
    }
    try {
      return in.nextMessage();
    } catch (Failure e) {
      // Nothing was consumed, so a timeout here can be tried again.
      throw e.toException();
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T, or of its box.
  public <T> @Nullable T read(Class<T> type) {
    return (T) next(type);
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T.
  public <T> @Nullable T read(TypeRef<T> type) {
    return (T) next(type);
  }

  @Override
  public @Nullable Object read(Type type) {
    return next(type);
  }

  private @Nullable Object next(Object type) {
    ValueReader reader = mapper.reader(type);
    if (!hasNext()) {
      throw Failure.malformed("Expected a value but the stream has ended; ask hasNext() first")
          .at(0)
          .toException();
    }
    try {
      Object value = mapper.decode(in, reader);
      if (in.offset() == 0) {
        throw Failure.mismatch(
            "A value without fields takes no bytes in the plain form, so it cannot be read from a stream");
      }
      in.endMessage();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      failure = Failure.of(e).at(in.offset());
      throw failure.toException();
    }
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }
}
