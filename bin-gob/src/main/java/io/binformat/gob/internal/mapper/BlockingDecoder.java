package io.binformat.gob.internal.mapper;

import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.AbstractDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Feeds a reader from a stream. A timeout of the stream loses nothing, and can be tried again. */
final class BlockingDecoder extends AbstractDecoder {
  private static final int CHUNK_BYTES = 8 << 10;

  private final GobStreamReader reader;
  private final byte[] chunk = new byte[CHUNK_BYTES];

  BlockingDecoder(GobStreamReader reader, InputStream stream) {
    super(stream);
    this.reader = reader;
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
  protected @Nullable Object next(Object type) {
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
}
