package io.binformat.internal.mapper;

import io.binformat.BinDecoder;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * What the decoders of all formats share: the ways to name a type, and the stream that they own.
 */
public abstract class AbstractDecoder implements BinDecoder {
  protected final InputStream stream;

  protected AbstractDecoder(InputStream stream) {
    this.stream = stream;
  }

  /** Reads the next value as a {@link Type} or a {@link TypeRef}. */
  protected abstract @Nullable Object next(Object type);

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T, or of its box.
  public final <T> @Nullable T read(Class<T> type) {
    return (T) next(type);
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T.
  public final <T> @Nullable T read(TypeRef<T> type) {
    return (T) next(type);
  }

  @Override
  public final @Nullable Object read(Type type) {
    return next(type);
  }

  @Override
  public final void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }
}
