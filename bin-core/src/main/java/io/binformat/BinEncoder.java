package io.binformat;

import java.io.Closeable;
import java.io.Flushable;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes value after value to a stream, with nothing between them. Each value reaches the stream
 * whole or not at all. Not thread-safe, and not for implementing.
 */
public interface BinEncoder extends Closeable, Flushable {
  /** Writes a value as its runtime class. */
  void write(@Nullable Object value);

  /** Writes a value as the given generic type. */
  <T> void write(@Nullable T value, TypeRef<T> type);

  /** Writes a value as the given class or reflected type. */
  void write(@Nullable Object value, Type type);

  /** Flushes the stream. */
  @Override
  void flush();

  /** Closes the stream. */
  @Override
  void close();
}
