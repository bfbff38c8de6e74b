package io.binformat.gob.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.TypeRef;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapping.GobSettings;
import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.read.Plans;
import io.binformat.gob.internal.read.RootReader;
import io.binformat.gob.internal.write.RootWriter;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.mapper.StreamEncoder;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link GobMapper}, with a few more methods for the project's other modules. Where they take a
 * type as {@code Object}, it is a {@link Type}, a {@link TypeRef} or a {@link JavaType}.
 */
public final class GobMapperImpl implements GobMapper {
  private static final MessageSink<byte[]> COPY = Arrays::copyOf;

  private final GobSettings settings;
  final BufferPool pool;
  final RootWriter writer;
  final Plans plans;
  private final ClassCache<JavaType> classes = new ClassCache<>(JavaType::of);
  private final ClassCache<JavaType> references = new ClassCache<>(JavaType::ofReference);

  GobMapperImpl(GobSettings settings, BufferPool pool) {
    Mapping mapping = new Mapping(settings);
    this.settings = settings;
    this.pool = pool;
    this.writer = new RootWriter(mapping, pool);
    this.plans = new Plans(mapping);
  }

  @Override
  public byte[] write(Object value) {
    return writeTo(value, null, COPY);
  }

  @Override
  public <T> byte[] write(T value, TypeRef<T> type) {
    return writeTo(value, requireNonNull(type, "type"), COPY);
  }

  @Override
  public byte[] write(Object value, Type type) {
    return writeTo(value, requireNonNull(type, "type"), COPY);
  }

  /** Writes a stream of one value and lends it to the sink. A null type means the runtime class. */
  public <R extends @Nullable Object> R writeTo(
      @Nullable Object value, @Nullable Object type, MessageSink<R> sink) {
    return streamWriter().writeTo(value, type, sink);
  }

  /** Starts a stream whose bytes the caller sends on, value by value. */
  public GobStreamWriter streamWriter() {
    return new GobStreamWriter(this);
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

  /** Reads a stream of one value from a part of an array, and keeps no reference to the array. */
  public @Nullable Object read(byte[] bytes, int from, int to, Object type) {
    return read(bytes, from, to, type, Budget.AS_IT_IS);
  }

  @Nullable Object read(byte[] bytes, int from, int to, Object type, Consumer<Budget> admit) {
    Objects.checkFromToIndex(from, to, bytes.length);
    JavaType target = prepared(type, Direction.READ);
    try {
      return new RootReader(plans, limits()).read(bytes, from, to, target, admit);
    } catch (Failure e) {
      throw e.toException();
    }
  }

  /** Starts a stream whose bytes the caller feeds in as they come. */
  public GobStreamReader streamReader() {
    return streamReader(limits().maxMessageBytes());
  }

  /** The same, with another bound on the bytes of each value. */
  public GobStreamReader streamReader(int maxValueBytes) {
    return new GobStreamReader(this, limits().withMaxMessageBytes(maxValueBytes));
  }

  /**
   * Builds the codec of a type now, and throws {@link BinException.Unmappable} if there is none.
   */
  public void prepare(Object type, Direction direction) {
    prepared(type, direction);
  }

  JavaType prepared(Object type, Direction direction) {
    requireNonNull(type, "type");
    try {
      JavaType resolved = resolve(type);
      if (direction == Direction.READ) {
        plans.prepare(resolved);
      } else {
        writer.prepare(resolved);
      }
      return resolved;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  JavaType resolve(Object type) {
    if (type instanceof Class<?> raw) {
      return classes.get(raw);
    }
    if (type instanceof TypeRef<?>) {
      return references.get(type.getClass());
    }
    return type instanceof JavaType resolved ? resolved : JavaType.of((Type) type);
  }

  @Override
  public BinEncoder encoder(OutputStream stream) {
    return new StreamEncoder(streamWriter()::writeTo, requireNonNull(stream, "stream"));
  }

  @Override
  public BinDecoder decoder(InputStream stream) {
    return new BlockingDecoder(streamReader(), requireNonNull(stream, "stream"));
  }

  @Override
  public Limits limits() {
    return settings.limits();
  }

  @Override
  public GobMapperBuilder toBuilder() {
    return new GobMapperBuilder(settings, pool);
  }
}
