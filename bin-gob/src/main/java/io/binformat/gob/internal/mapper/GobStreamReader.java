package io.binformat.gob.internal.mapper;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.TypeRef;
import io.binformat.gob.internal.read.RootReader;
import io.binformat.gob.internal.wire.Framer;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one stream from bytes that are pushed in, split anywhere: {@link #feed}, then {@link #read}
 * while {@link #hasValue}, and {@link #finish} at the end. It stays failed once it has lost its
 * place. Not thread-safe.
 */
public final class GobStreamReader {
  private final GobMapperImpl mapper;
  private final Framer framer;
  private final RootReader reader;
  private @Nullable Failure failure;

  GobStreamReader(GobMapperImpl mapper, Limits limits) {
    this.mapper = mapper;
    this.framer = new Framer(limits);
    this.reader = new RootReader(mapper.plans, limits);
  }

  /** Copies all the remaining bytes. Ask {@link #hasValue} after each call: it keeps the limits. */
  public void feed(ByteBuffer bytes) {
    checkNotFailed();
    try {
      framer.feed(bytes);
    } catch (Failure e) {
      throw fail(e);
    }
  }

  /** Whether all of the next value has come. */
  public boolean hasValue() {
    checkNotFailed();
    try {
      return framer.hasValue();
    } catch (RuntimeException | StackOverflowError e) {
      throw fail(Failure.of(e));
    }
  }

  /** Whether any of the next value has come. */
  boolean hasBytes() {
    checkNotFailed();
    return framer.pendingByteCount() > 0;
  }

  /**
   * Reads the value that {@link #hasValue} has found. It is null for a nil interface.
   *
   * @param type a {@link Type}, a {@link TypeRef} or a {@link JavaType}
   */
  public @Nullable Object read(Object type) {
    return read(type, Budget.AS_IT_IS);
  }

  long retainedByteCount() {
    return reader.retainedByteCount();
  }

  /** The size of the value that {@link #hasValue} has found. */
  int valueByteCount() {
    return framer.end() - framer.start();
  }

  @Nullable Object read(Object type, Consumer<Budget> admit) {
    JavaType target = mapper.prepared(type, Direction.READ);
    if (!hasValue()) {
      finish();
      throw Failure.malformed("Expected a value but the stream has ended; ask hasNext() first")
          .at(0)
          .toException();
    }
    try {
      Object value = reader.read(framer.buffer(), framer.start(), framer.end(), target, admit);
      framer.dropValue();
      return value;
    } catch (Failure e) {
      throw fail(e);
    }
  }

  /** Says that no more bytes will come, and fails if the stream was cut within a value. */
  public void finish() {
    if (!hasValue() && hasBytes()) {
      throw fail(
          Failure.malformed("Expected the rest of a value but the stream has ended")
              .at(framer.pendingByteCount()));
    }
  }

  private void checkNotFailed() {
    if (failure != null) {
      throw failure.toException();
    }
  }

  private BinException fail(Failure cause) {
    failure = cause;
    return cause.toException();
  }
}
