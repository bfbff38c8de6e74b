package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.compact.read.FramesReader;
import io.binformat.internal.compact.read.Readers;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.compact.write.Writers;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.InputBuffer;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads whole compact messages with one set of codecs. Types are named as for {@link
 * Mapper}, and every failure is a {@link BinException}. Thread-safe.
 */
final class CompactMessages {
  private final Limits limits;
  private final boolean canonical;
  private final BufferPool pool;
  private final RootCache<ValueWriter> writerRoots;
  private final RootCache<ValueReader> readerRoots;
  private final @Nullable CompactFallback fallback;

  CompactMessages(
      Settings settings, Models models, BufferPool pool, @Nullable CompactFallback fallback) {
    this.limits = settings.limits();
    this.canonical = settings.canonical();
    this.pool = pool;
    this.fallback = fallback;
    this.writerRoots = new RootCache<>(new Writers(settings, models, pool));
    this.readerRoots = new RootCache<>(new Readers(settings, models, pool));
  }

  /** Builds the codec of a type now, and fails if there is none. */
  void prepare(Object type, Direction direction) {
    try {
      requireNonNull(direction == Direction.READ ? readerRoots.get(type) : writerRoots.get(type));
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  /** Writes a message and lends it to the sink. With no type, it goes by the value's class. */
  <R extends @Nullable Object> R write(
      @Nullable Object value,
      @Nullable Object type,
      @Nullable WrittenShapes stream,
      MessageSink<R> sink) {
    try (CompactOutput out = CompactOutput.open(pool, limits.maxDepth(), canonical, stream)) {
      encode(out, value, type != null ? type : value == null ? Object.class : value.getClass());
      R result = sink.accept(out.buffer(), out.position());
      out.delivered();
      return result;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  private void encode(CompactOutput out, @Nullable Object value, Object type) {
    try {
      writerRoots.get(type).writeNullable(out, value);
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  @Nullable Object read(
      byte[] bytes,
      int from,
      int to,
      Object type,
      @Nullable ReadShapes stream,
      Consumer<Budget> admit) {
    CompactInput in = new CompactInput(bytes, from, to, limits, stream);
    admit.accept(in);
    try {
      return readWhole(in, reader(type));
    } catch (BinException.Mismatch | BinException.Unmappable refusal) {
      if (fallback == null) {
        throw refusal;
      }
      rewind(in, stream);
      return readAgain(bytes, from, to, type, stream, refusal);
    }
  }

  private static @Nullable Object readWhole(CompactInput in, ValueReader reader) {
    try {
      in.checkSize();
      in.beginMessage();
      Object value = reader.read(in);
      in.expectEnd();
      in.endMessage();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  private ValueReader reader(Object type) {
    try {
      return readerRoots.get(type);
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, SequenceModel model, Consumer<Budget> admit) {
    FramesReader frames = new FramesReader(model, reader(model.element()));
    CompactInput in = new CompactInput(bytes, 0, byteCount, limits, null);
    admit.accept(in);
    try {
      in.checkSize();
      Object all = frames.read(in, frameCount);
      in.expectEnd();
      return all;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  /** Fails if no message can be read as the type. A fallback can only tell by trying. */
  void requireReadable(Object type) {
    if (fallback == null) {
      prepare(type, Direction.READ);
    }
  }

  /** Reads the message at which a stream stands. */
  @Nullable Object readNext(InputBuffer source, Object type, ReadShapes stream) {
    CompactInput in = new CompactInput(source, stream);
    try {
      Object value = readOne(in, reader(type));
      source.take(in.offset());
      return value;
    } catch (BinException.Mismatch | BinException.Unmappable refusal) {
      if (fallback == null) {
        throw refusal;
      }
      rewind(in, stream);
      int byteCount = measure(source, stream);
      int from = source.take(byteCount);
      return readAgain(source.buffer(), from, from + byteCount, type, stream, refusal);
    }
  }

  private static @Nullable Object readOne(CompactInput in, ValueReader reader) {
    try {
      in.beginMessage();
      Object value = reader.read(in);
      in.endMessage();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  /** Brings the whole of the next message into the buffer, and returns its byte count. */
  private static int measure(InputBuffer source, ReadShapes stream) {
    CompactInput in = new CompactInput(source, stream);
    try {
      in.beginMessage();
      Skipper.skip(in);
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
    rewind(in, stream);
    return in.offset();
  }

  private static void rewind(CompactInput in, @Nullable ReadShapes stream) {
    if (stream != null && in.hasBegun()) {
      stream.retry();
    }
  }

  /** Nothing tells who wrote a message that both readers refuse, so the error has both reasons. */
  private @Nullable Object readAgain(
      byte[] bytes,
      int from,
      int to,
      Object type,
      @Nullable ReadShapes stream,
      BinException first) {
    try {
      return requireNonNull(fallback).read(bytes, from, to, type, stream);
    } catch (BinException.Unmappable second) {
      throw first;
    } catch (BinException.Mismatch second) {
      throw first instanceof BinException.Mismatch
          ? new BinException.Mismatch(
              first.getMessage() + ". " + second.getMessage(),
              first.path(),
              first.offset(),
              first.getCause())
          : second;
    }
  }
}
