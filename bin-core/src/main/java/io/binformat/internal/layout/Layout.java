package io.binformat.internal.layout;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.FixedLayout;
import io.binformat.TypeRef;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link FixedLayout}, where failures become exceptions.
 *
 * @param <T> the type that it lays out
 */
public final class Layout<T> implements FixedLayout<T> {
  private final Part part;
  private final ByteOrder order;

  public Layout(Class<T> type, ByteOrder order) {
    this(() -> JavaType.of(type), order);
  }

  public Layout(TypeRef<T> type, ByteOrder order) {
    this(() -> JavaType.of(type), order);
  }

  private Layout(Supplier<JavaType> type, ByteOrder order) {
    this.order = requireNonNull(order, "order");
    try {
      this.part = new Parts().of(type.get());
    } catch (Failure e) {
      throw e.toException();
    }
  }

  @Override
  public int size() {
    return part.size();
  }

  @Override
  public byte[] write(T value) {
    byte[] bytes = new byte[size()];
    try {
      part.write(ByteBuffer.wrap(bytes).order(order), value);
    } catch (RuntimeException e) {
      throw Failure.of(e).toException();
    }
    return bytes;
  }

  @Override
  public void write(T value, ByteBuffer buffer) {
    if (buffer.isReadOnly() || buffer.remaining() < size()) {
      String found = buffer.isReadOnly() ? "a read-only buffer" : "room for " + buffer.remaining();
      throw Failure.mismatch("Expected room for " + size() + " bytes but found " + found)
          .toException();
    }
    buffer.put(write(value));
  }

  @Override
  public void write(T value, OutputStream stream) {
    try {
      stream.write(write(value));
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  @Override
  public T read(byte[] bytes) {
    if (bytes.length > size()) {
      throw wrongSize(bytes.length);
    }
    return read(ByteBuffer.wrap(bytes));
  }

  @Override
  @SuppressWarnings("unchecked") // The part is that of T, or of its box.
  public T read(ByteBuffer buffer) {
    if (buffer.remaining() < size()) {
      throw wrongSize(buffer.remaining());
    }
    try {
      T value = (T) part.read(buffer.slice().order(order));
      buffer.position(buffer.position() + size());
      return value;
    } catch (RuntimeException e) {
      throw Failure.of(e).at(0).toException();
    }
  }

  @Override
  public @Nullable T read(InputStream stream) {
    try {
      byte[] bytes = stream.readNBytes(size());
      return bytes.length == 0 && size() > 0 ? null : read(bytes);
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  private BinException wrongSize(int byteCount) {
    return Failure.malformed("Expected " + size() + " bytes but found " + byteCount)
        .at(Math.min(byteCount, size()))
        .toException();
  }
}
