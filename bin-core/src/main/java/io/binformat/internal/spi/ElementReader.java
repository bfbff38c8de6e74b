package io.binformat.internal.spi;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes a stream from chunks of any size. Not thread-safe. */
public interface ElementReader {
  /** Takes bytes until it has an element, and then returns true, or until the chunk is empty. */
  boolean advance(ByteBuffer chunk);

  /** Decodes the element that {@link #advance} found. */
  @Nullable Object take();

  /** Fails if the bytes ended inside an element. */
  void finish();
}
