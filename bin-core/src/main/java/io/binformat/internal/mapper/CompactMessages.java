package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.compact.read.FramesReader;
import io.binformat.internal.compact.read.Readers;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.compact.write.Writers;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.wire.InputBuffer;
import java.io.IOException;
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

  CompactMessages(Settings settings, Models models, BufferPool pool) {
    this.limits = settings.limits();
    this.canonical = settings.canonical();
    this.pool = pool;
    this.writerRoots = new RootCache<>(new Writers(settings, models, pool));
    this.readerRoots = new RootCache<>(new Readers(settings, models, pool, true));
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
      Mapper.MessageSink<R> sink) {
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

  @Nullable Object read(byte[] bytes, int from, int to, Object type, @Nullable ReadShapes stream) {
    CompactInput in = new CompactInput(bytes, from, to, limits, stream);
    ValueReader reader = reader(type);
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

  @Nullable Object readFrames(byte[] bytes, int byteCount, int frameCount, SequenceModel model) {
    FramesReader frames = new FramesReader(model, reader(model.element()));
    CompactInput in = new CompactInput(bytes, 0, byteCount, limits, null);
    try {
      in.checkSize();
      Object all = frames.read(in, frameCount);
      in.expectEnd();
      return all;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  /** Reads the message at which a stream stands, and throws a {@link Failure} if it cannot. */
  @Nullable Object readNext(InputBuffer source, Object type, ReadShapes stream) {
    CompactInput in = new CompactInput(source, stream);
    try {
      in.beginMessage();
      Object value = readerRoots.get(type).read(in);
      in.endMessage();
      source.take(in.offset());
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset());
    }
  }
}
