package io.binformat.internal.io;

/**
 * One message on its way into a pooled buffer, which it owns until {@link #release}. The byte
 * writers of all formats extend it.
 */
public class OutputBuffer {
  private final BufferPool.PooledBuffer pooled;
  private final int maxDepth;
  protected byte[] buffer;
  protected int position;
  private int depthLeft;

  public OutputBuffer(BufferPool.PooledBuffer pooled, int maxDepth) {
    this.pooled = pooled;
    this.maxDepth = maxDepth;
    this.depthLeft = maxDepth;
    this.buffer = pooled.buffer();
  }

  /** Holds the message up to {@link #position}. Any write may replace it. */
  public final byte[] buffer() {
    return buffer;
  }

  public final int position() {
    return position;
  }

  public final void release() {
    pooled.close();
  }

  /** Goes one level deeper. Pair it with {@link #leave}, except on failure. */
  public final void enter() {
    if (--depthLeft < 0) {
      throw tooDeep();
    }
  }

  private Failure tooDeep() {
    return Limit.DEPTH.exceeded(
        "The value has a cycle, or is nested " + (maxDepth + 1L) + " deep", maxDepth);
  }

  public final void leave() {
    depthLeft++;
  }

  public final void writeByte(int value) {
    if (position >= buffer.length) {
      grow(1);
    }
    buffer[position++] = (byte) value;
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

  /** Lets go of an empty buffer that is far larger than this. */
  protected final void shrinkTo(int capacity) {
    if (position == 0 && buffer.length > 2 * capacity) {
      buffer = pooled.shrink(capacity);
    }
  }

  private void grow(long byteCount) {
    buffer = pooled.grow(position, position + byteCount);
  }
}
