package io.binformat.internal.mapper;

import io.binformat.BinException;
import io.binformat.internal.compact.ReadShapes;
import org.jspecify.annotations.Nullable;

/**
 * Reads the compact messages that a mapper's own codecs cannot. A mapper that follows JSON has one,
 * since a server's messages have JSON's structure, and its own have bin's. Thread-safe.
 */
public interface CompactFallback {
  /** Takes a type as {@link Mapper} does, and fails with a {@link BinException}. */
  @Nullable Object read(byte[] bytes, int from, int to, Object type, @Nullable ReadShapes stream);
}
