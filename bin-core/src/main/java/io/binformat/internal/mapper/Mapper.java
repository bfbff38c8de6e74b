package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.TypeRef;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.read.ValueReader;
import io.binformat.internal.go.write.ValueWriter;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@link BinMapper}, with a few more methods for the project's other modules. */
public final class Mapper implements BinMapper {
  private static final MessageSink<byte[]> COPY = Arrays::copyOf;

  private final Settings settings;
  private final BufferPool pool;
  private final @Nullable Function<BinMapper, CompactFallback> fallback;
  private final Models models;
  private final Roots roots;
  private final CompactMessages compact;

  Mapper(
      Settings settings, BufferPool pool, @Nullable Function<BinMapper, CompactFallback> fallback) {
    this.settings = settings;
    this.pool = pool;
    this.fallback = fallback;
    this.models = new Models(settings.introspector(), settings.hierarchies());
    this.roots = new Roots(settings, models);
    this.compact =
        new CompactMessages(
            settings,
            models,
            pool,
            fallback == null ? null : fallback.apply(new Mapper(settings, pool, null)));
  }

  /** Through the builder where it must, since a bean may be a proxy. */
  public static Mapper of(BinMapper mapper) {
    return (Mapper) (mapper instanceof Mapper ? mapper : mapper.toBuilder().build());
  }

  @Override
  public byte[] write(@Nullable Object value) {
    return writeTo(value, null, COPY);
  }

  @Override
  public <T> byte[] write(@Nullable T value, TypeRef<T> type) {
    return writeTo(value, requireNonNull(type, "type"), COPY);
  }

  @Override
  public byte[] write(@Nullable Object value, Type type) {
    return writeTo(value, requireNonNull(type, "type"), COPY);
  }

  /**
   * Writes a message and lends it to the sink, without a copy.
   *
   * @param type a {@link Type}, a {@link TypeRef} or a {@link JavaType}; null for the runtime class
   */
  public <R extends @Nullable Object> R writeTo(
      @Nullable Object value, @Nullable Object type, MessageSink<R> sink) {
    return writeTo(value, type, null, sink);
  }

  /** The same for one message of a stream, where the compact form shares its shapes. */
  public <R extends @Nullable Object> R writeTo(
      @Nullable Object value,
      @Nullable Object type,
      @Nullable WrittenShapes stream,
      MessageSink<R> sink) {
    if (settings.form() == Form.COMPACT) {
      return compact.write(value, type, stream, sink);
    }
    Output out = new Output(pool, settings.limits().maxDepth());
    try {
      encode(out, value, type);
      return sink.accept(out.buffer(), out.position());
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    } finally {
      out.release();
    }
  }

  private void encode(Output out, @Nullable Object value, @Nullable Object type) {
    try {
      ValueWriter writer = type != null ? roots.writer(type) : roots.writerOf(value);
      if (settings.isPlain()) {
        writer.writePayload(out, value);
      } else {
        writer.writeDescribed(out, value);
      }
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T, or of its box.
  public <T> @Nullable T read(byte[] bytes, Class<T> type) {
    return (T) read(bytes, 0, bytes.length, type);
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T.
  public <T> @Nullable T read(byte[] bytes, TypeRef<T> type) {
    return (T) read(bytes, 0, bytes.length, type);
  }

  @Override
  public @Nullable Object read(byte[] bytes, Type type) {
    return read(bytes, 0, bytes.length, type);
  }

  /**
   * Reads one whole message from a part of an array, and keeps no reference to the array.
   *
   * @param type a {@link Type}, a {@link TypeRef} or a {@link JavaType}
   */
  public @Nullable Object read(byte[] bytes, int from, int to, Object type) {
    return read(bytes, from, to, type, null, Budget.AS_IT_IS);
  }

  /**
   * The same for one message of a stream, where the compact form shares its shapes.
   *
   * @param admit may lower the budget before anything is read
   */
  public @Nullable Object read(
      byte[] bytes,
      int from,
      int to,
      Object type,
      @Nullable ReadShapes stream,
      Consumer<Budget> admit) {
    return from < to && readsAsCompact(bytes[from])
        ? compact.read(bytes, from, to, type, stream, admit)
        : readWith(reader(type), bytes, from, to, admit);
  }

  /** A plain message may begin with any byte. */
  boolean readsAsCompact(int firstByte) {
    return Heads.beginsMessage(firstByte) && !settings.isPlain();
  }

  CompactMessages compact() {
    return compact;
  }

  /**
   * Reads so many values, each behind its byte count, as a sequence that has been {@link
   * #prepare}d.
   */
  public @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, SequenceModel model, Consumer<Budget> admit) {
    if (form() == Form.COMPACT) {
      return compact.readFrames(bytes, byteCount, frameCount, model, admit);
    }
    requireNonNull(reader(model.element()));
    return readWith(roots.framesReader(model, frameCount), bytes, 0, byteCount, admit);
  }

  private @Nullable Object readWith(
      ValueReader reader, byte[] bytes, int from, int to, Consumer<Budget> admit) {
    Input in = new Input(bytes, from, to, settings.limits());
    admit.accept(in);
    try {
      in.checkSize();
      Object value = decode(in, reader);
      in.expectEnd();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  @Nullable Object decode(Input in, ValueReader reader) {
    return settings.isPlain() ? reader.read(in) : reader.readDescribed(in);
  }

  ValueReader reader(Object type) {
    try {
      return roots.reader(type);
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  /**
   * Builds the codec of a type now, and throws {@link BinException.Unmappable} if there is none.
   */
  public void prepare(Object type, Direction direction) {
    if (settings.form() == Form.COMPACT) {
      compact.prepare(type, direction);
      return;
    }
    try {
      requireNonNull(direction == Direction.READ ? roots.reader(type) : roots.writer(type));
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  @Override
  public BinEncoder encoder(OutputStream stream) {
    WrittenShapes shapes = new WrittenShapes();
    StreamEncoder.Format format =
        new StreamEncoder.Format() {
          @Override
          public void writeTo(
              @Nullable Object value, @Nullable Object type, MessageSink<Integer> sink) {
            Mapper.this.writeTo(value, type, shapes, sink);
          }
        };
    return new StreamEncoder(format, requireNonNull(stream, "stream"));
  }

  @Override
  public BinDecoder decoder(InputStream stream) {
    return new StreamDecoder(this, requireNonNull(stream, "stream"));
  }

  @Override
  public Form form() {
    return settings.form();
  }

  @Override
  public Limits limits() {
    return settings.limits();
  }

  @Override
  public MapperBuilder toBuilder() {
    return new MapperBuilder(settings, pool, fallback);
  }

  public Settings settings() {
    return settings;
  }

  public Models models() {
    return models;
  }

  public BufferPool pool() {
    return pool;
  }
}
