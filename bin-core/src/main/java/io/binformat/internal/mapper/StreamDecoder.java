package io.binformat.internal.mapper;

import io.binformat.BinException;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.go.StreamInput;
import io.binformat.internal.go.read.ValueReader;
import io.binformat.internal.io.Failure;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Decodes value after value, and stays failed once it has lost its place. */
final class StreamDecoder extends AbstractDecoder {
  private final Mapper mapper;
  private final StreamInput in;
  private final ReadShapes shapes = new ReadShapes();
  private @Nullable BinException failure;

  StreamDecoder(Mapper mapper, InputStream stream) {
    super(stream);
    this.mapper = mapper;
    this.in = new StreamInput(stream, mapper.limits());
  }

  @Override
  public boolean hasNext() {
    if (failure != null) {
      throw failure;
    }
    try {
      return in.nextMessage();
    } catch (Failure e) {
      // Nothing was consumed, so a timeout here can be tried again.
      throw e.toException();
    }
  }

  @Override
  protected @Nullable Object next(Object type) {
    if (!hasNext()) {
      throw Failure.malformed("Expected a value but the stream has ended; ask hasNext() first")
          .at(0)
          .toException();
    }
    boolean isCompact = mapper.readsAsCompact(in.peek());
    // Before any byte is taken, so that a type which cannot be mapped does not end the stream.
    if (isCompact) {
      mapper.compact().requireReadable(type);
    }
    ValueReader reader = isCompact ? null : mapper.reader(type);
    try {
      Object value =
          reader == null ? mapper.compact().readNext(in, type, shapes) : mapper.decode(in, reader);
      if (in.offset() == 0) {
        throw Failure.mismatch(
            "A value without fields takes no bytes in the plain form, so it cannot be read from a stream");
      }
      in.endMessage();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      failure =
          isCompact && e instanceof BinException known
              ? known
              : Failure.of(e).at(in.offset()).toException();
      throw failure;
    }
  }
}
