package io.binformat.internal.io;

/**
 * One message on its way into a pooled buffer, which it owns until {@link #release}. The byte
 * writers of all formats extend it.
 */
public class OutputBuffer {
  private final BufferPool pool;
  private final int maxDepth;
  protected byte[] buffer;
  protected int position;
  private int depth;

  public OutputBuffer(BufferPool pool, int maxDepth) {
    this.pool = pool;
    this.maxDepth = maxDepth;
    this.buffer = pool.acquire();
  }

  /** Holds the message up to {@link #position}. Any write may replace it. */
  public final byte[] buffer() {
    return buffer;
  }

  public final int position() {
    return position;
  }

  public final void release() {
    pool.release(buffer);
  }

  /** Goes one level deeper. Pair it with {@link #leave}, except on failure. */
  public final void enter() {
    if (++depth > maxDepth) {
      throw Limit.DEPTH.exceeded(
          "The value has a cycle, or is nested " + depth + " deep", maxDepth);
    }
  }

  public final void leave() {
    depth--;
  }

  public final void writeByte(int value) {
    room(1)[position++] = (byte) value;
  }

  public final void writeBytes(byte[] bytes) {
    writeBytes(bytes, 0, bytes.length);
  }

  public final void writeBytes(byte[] bytes, int from, int byteCount) {
    System.arraycopy(bytes, from, room(byteCount), position, byteCount);
    position += byteCount;
  }

  /** Advances over bytes that the caller fills in, and returns where they start. */
  public final int reserve(int byteCount) {
    room(byteCount);
    position += byteCount;
    return position - byteCount;
  }

  /** Returns the buffer, with room for so many more bytes. */
  protected final byte[] room(long byteCount) {
    if (byteCount > buffer.length - position) {
      grow(byteCount);
    }
    return buffer;
  }

  private void grow(long byteCount) {
    buffer = pool.grow(buffer, position, position + byteCount);
  }
}
