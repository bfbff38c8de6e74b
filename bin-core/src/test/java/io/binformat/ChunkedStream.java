package io.binformat;

import java.io.ByteArrayInputStream;

/** Gives out at most so many bytes a read, as a socket may. */
final class ChunkedStream extends ByteArrayInputStream {
  private final int chunkBytes;

  ChunkedStream(byte[] bytes, int chunkBytes) {
    super(bytes);
    this.chunkBytes = chunkBytes;
  }

  @Override
  public synchronized int read(byte[] target, int from, int byteCount) {
    return super.read(target, from, Math.min(byteCount, chunkBytes));
  }
}
