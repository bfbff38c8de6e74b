package io.binformat.jackson.internal;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.generated.Codecs;
import io.binformat.jackson.internal.shape.Internals;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries the generated codecs first. They fail on whatever is not known to equal Jackson, and the
 * whole body then starts again in the Jackson lane, which gives JSON's result or JSON's error.
 */
final class GeneratedLane implements Lanes {
  private static final System.Logger LOG = System.getLogger("io.binformat.jackson");
  private static final Choice KNOWN =
      new Choice(Lane.GENERATED, "all that it declares is known to equal Jackson");

  /** Code may make a new {@link Type} for each call, equal to no other. The codecs stay cached. */
  static final int MAX_ROUTES = 4096;

  /** The codec of a type, or null where it takes the Jackson lane. */
  private record Route<C>(@Nullable C codec, Choice choice) {}

  private final Codecs codecs;
  private final Lanes jackson;

  // Types come from code, never from a message, and the mapper holds on to their classes anyway.
  private final Map<Type, Route<ValueWriter>> writing = new ConcurrentHashMap<>();
  private final Map<Type, Route<ValueReader>> reading = new ConcurrentHashMap<>();

  private GeneratedLane(Codecs codecs, Lanes jackson) {
    this.codecs = codecs;
    this.jackson = jackson;
  }

  static Lanes before(JacksonLane jackson, Supplier<Internals> mapper, Mapper settings) {
    return jackson.needsText(Direction.WRITE) || jackson.needsText(Direction.READ)
        ? jackson
        : new GeneratedLane(new Codecs(mapper.get(), jackson, settings), jackson);
  }

  @Override
  public Choice choice(Type type, Direction direction) {
    return direction == Direction.WRITE ? writerOf(type).choice : readerOf(type).choice;
  }

  private Route<ValueWriter> writerOf(Type type) {
    Route<ValueWriter> route = writing.get(type);
    return route != null ? route : route(writing, type, "Writing", codecs::writer);
  }

  private Route<ValueReader> readerOf(Type type) {
    Route<ValueReader> route = reading.get(type);
    return route != null ? route : route(reading, type, "Reading", codecs::reader);
  }

  private static <C> Route<C> route(
      Map<Type, Route<C>> routes, Type type, String verb, Function<Type, C> build) {
    Route<C> route;
    try {
      route = new Route<>(build.apply(type), KNOWN);
    } catch (RuntimeException | StackOverflowError e) {
      route =
          new Route<>(null, new Choice(Lane.JACKSON, String.valueOf(Failure.of(e).getMessage())));
    }
    if (routes.size() >= MAX_ROUTES) {
      routes.clear();
    }
    routes.put(type, route);
    log(verb, type, route.choice);
    return route;
  }

  private static void log(String verb, Type type, Choice choice) {
    if (LOG.isLoggable(Level.DEBUG)) {
      String lane = choice.lane() == Lane.GENERATED ? "generated" : "Jackson";
      LOG.log(
          Level.DEBUG,
          verb + " " + type.getTypeName() + " takes the " + lane + " lane: " + choice.reason());
    }
  }

  @Override
  public Lanes withFilters(Object filterProvider) {
    return jackson.withFilters(filterProvider);
  }

  @Override
  public Lanes throughText() {
    return jackson.throughText();
  }

  @Override
  public <R extends @Nullable Object> R write(
      @Nullable Object value,
      @Nullable Type rootType,
      @Nullable WrittenShapes stream,
      Consumer<Lane> taken,
      Mapper.MessageSink<R> sink) {
    Type type = rootType != null ? rootType : value == null ? Object.class : value.getClass();
    ValueWriter writer = writerOf(type).codec;
    if (writer != null && (rootType == null || Codecs.isWrittenAsItself(value, rootType))) {
      try (CompactOutput out = codecs.open(stream)) {
        if (tryWrite(writer, out, value, type)) {
          taken.accept(Lane.GENERATED);
          R result = sink.accept(out.buffer(), out.position());
          out.delivered();
          return result;
        }
      } catch (IOException e) {
        throw Failure.stream(e).toException();
      }
    }
    return jackson.write(value, rootType, stream, taken, sink);
  }

  private static boolean tryWrite(
      ValueWriter writer, CompactOutput out, @Nullable Object value, Type type) {
    try {
      writer.writeNullable(out, value);
      return true;
    } catch (RuntimeException | StackOverflowError e) {
      logRestart("Writing this", type, Failure.of(e));
      return false;
    }
  }

  @Override
  public @Nullable Object read(
      byte[] bytes,
      int from,
      int to,
      Type type,
      @Nullable ReadShapes stream,
      Consumer<Lane> taken) {
    ValueReader reader = readerOf(type).codec;
    if (reader == null) {
      return jackson.read(bytes, from, to, type, stream, taken);
    }
    CompactInput in = codecs.open(bytes, from, to, stream);
    Object value;
    try {
      value = codecs.readWhole(reader, in);
    } catch (RuntimeException | StackOverflowError e) {
      Failure failure = Failure.of(e).at(in.offset());
      if (in.spentByteCount() > in.limits().maxDecodedBytes()) {
        // Jackson would take as much memory, and know less of it.
        taken.accept(Lane.GENERATED);
        throw failure.toException();
      }
      logRestart("Reading this", type, failure);
      if (stream != null && in.hasBegun()) {
        stream.retry();
      }
      return jackson.read(bytes, from, to, type, stream, taken);
    }
    taken.accept(Lane.GENERATED);
    return value;
  }

  private static void logRestart(String verb, Type type, Failure failure) {
    if (LOG.isLoggable(Level.DEBUG)) {
      log(verb, type, new Choice(Lane.JACKSON, String.valueOf(failure.toException().getMessage())));
    }
  }
}
