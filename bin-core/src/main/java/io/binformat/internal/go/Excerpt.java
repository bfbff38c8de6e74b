package io.binformat.internal.go;

import io.binformat.Limits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A part of a message that outlives the buffer it was read from. Nested parts share one copy, which
 * is made when the outermost ends. Indexes are those of the original buffer.
 */
public final class Excerpt {
  final int start;

  /** The message itself, until the copy is made. */
  private @Nullable Input source;

  private byte[] copy = new byte[0];

  Excerpt(Input source) {
    this.source = source;
    this.start = source.position();
  }

  void detach(byte[] buffer, int end) {
    copy = Arrays.copyOfRange(buffer, start, end);
    source = null;
  }

  /** A view of some of the bytes, which the caller must not change. */
  public ByteBuffer slice(int from, int to) {
    return source != null
        ? ByteBuffer.wrap(source.buffer(), from, to - from)
        : ByteBuffer.wrap(copy, from - start, to - from);
  }

  public void writeTo(Output out, int from, int to) {
    out.writeBytes(copy, from - start, to - from);
  }

  public Input open(int from, int to, Limits limits) {
    return new Input(copy, from - start, to - start, limits);
  }
}
