package io.binformat.gob.internal.mapper;

import io.binformat.BinDecoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Feeds a reader from a stream. A timeout of the stream loses nothing, and can be tried again. */
final class BlockingDecoder implements BinDecoder {
  private static final int CHUNK_BYTES = 8 << 10;

  private final GobStreamReader reader;
  private final InputStream stream;
  private final byte[] chunk = new byte[CHUNK_BYTES];

  BlockingDecoder(GobStreamReader reader, InputStream stream) {
    this.reader = reader;
    this.stream = stream;
  }

  @Override
  public boolean hasNext() {
    while (!reader.hasBytes()) {
      if (!pull()) {
        return false;
      }
    }
    return true;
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
    boolean open = true;
    while (open && !reader.hasValue()) {
      open = pull();
    }
    return reader.read(type);
  }

  /** Returns false at the end of the stream. */
  private boolean pull() {
    try {
      int byteCount = stream.read(chunk);
      reader.feed(ByteBuffer.wrap(chunk, 0, Math.max(byteCount, 0)));
      return byteCount >= 0;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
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
