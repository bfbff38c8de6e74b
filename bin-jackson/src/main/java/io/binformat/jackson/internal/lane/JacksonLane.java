package io.binformat.jackson.internal.lane;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Forecast;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.ValueReader;
import io.binformat.jackson.internal.tokens.MessageSource;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a copy of the application's mapper that knows the opt-ins. Generated code stands for the
 * serializers that Jackson has built there, and calls those that it cannot stand for. Thread-safe.
 *
 * <p>Bad bytes and passed limits are a {@link BinException}. What Jackson throws comes out as it
 * would for JSON, with Jackson 2's {@code IOException} inside an {@code UncheckedIOException}. A
 * {@link BinException.Unmappable} means that only {@link #throughText} may be able to.
 */
public abstract class JacksonLane {
  /** How far down a chain of causes a failure of ours is looked for. */
  private static final int MAX_CAUSES = 1_000;

  private static final String DECORATED =
      "the mapper has a decorator, CharacterEscapes or a factory of its own";

  /** Whether the mapper does more to its JSON text than write it, and than parse it. */
  public record Decorations(boolean onWrite, boolean onRead) {
    public static final Decorations BOTH = new Decorations(true, true);
  }

  protected final LaneState state;
  protected final boolean isThroughText;
  private final Mapper settings;
  private final Decorations decorations;

  protected JacksonLane(LaneState state, Decorations decorations, boolean isThroughText) {
    this.state = state;
    this.settings = state.settings();
    this.decorations = decorations;
    this.isThroughText = isThroughText;
  }

  /** The same under Jackson's {@code FilterProvider}, for one call. Cheap. */
  public abstract JacksonLane withFilters(Object filterProvider);

  /**
   * The same by way of JSON text, which is slow but allows decorators and escapes. {@code
   * BinIgnore} still hides; tags do not travel, and nothing is sorted.
   */
  public abstract JacksonLane throughText();

  protected abstract WriteCall openCall(TokenWriter tokens);

  protected abstract ReadCall openCall(TokenReader tokens);

  protected abstract void serialize(
      TokenWriter tokens, @Nullable Object value, @Nullable Type rootType) throws IOException;

  protected abstract byte[] serialize(@Nullable Object value, @Nullable Type rootType)
      throws IOException;

  /** Matching by tag is for classes that have one, unless it is asked for every class. */
  protected abstract @Nullable Object deserialize(
      TokenReader tokens, Type type, boolean matchesEveryClass) throws IOException;

  protected abstract @Nullable Object deserialize(byte[] json, Type type) throws IOException;

  /** What the declared type tells, with the places that Jackson handles. */
  public final Forecast forecast(Type type, Direction direction) {
    String obstacle = obstacle(direction);
    if (obstacle != null) {
      return new Forecast(Forecast.Kind.JACKSON, obstacle);
    }

    TokenReader none = TokenReader.ofNothing();
    try (CompactOutput out =
            CompactOutput.open(settings.pool(), settings.limits().maxDepth(), false, null);
        WriteCall writing = direction == Direction.WRITE ? openCall(tokensFor(out)) : null;
        ReadCall reading = direction == Direction.READ ? openCall(none) : null) {
      return writing != null
          ? Bodies.explain(writing, type, false)
          : Bodies.explain(requireNonNull(reading), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      state.endReading(none);
    }
  }

  /** Why no generated code runs in a direction, whatever the type. */
  private @Nullable String obstacle(Direction direction) {
    if (isThroughText || needsText(direction)) {
      return DECORATED;
    } else if (direction == Direction.WRITE && settings.settings().canonical()) {
      return "bin.canonical is set";
    }
    return settings.settings().generateCodecs() ? null : "generated codecs are switched off";
  }

  private TokenWriter tokensFor(CompactOutput out) {
    TokenWriter tokens =
        new TokenWriter(
            out, settings.limits(), settings.settings().canonical(), state.writtenTags());
    tokens.takeRawText();
    if (obstacle(Direction.WRITE) != null) {
      tokens.forbidGeneratedCode();
    }
    return tokens;
  }

  /**
   * Writes one value into an open message.
   *
   * @param rootType what Spring would give {@code ObjectWriter.forType}, else null
   * @param pieces takes the pieces that the output allows; null to keep it whole
   * @param exchange is told the lane, and of object ids
   */
  public final void write(
      CompactOutput out,
      @Nullable Object value,
      @Nullable Type rootType,
      @Nullable MessageSink<?> pieces,
      Exchange exchange) {
    TokenWriter tokens = tokensFor(out);
    if (pieces != null && !settings.settings().canonical()) {
      tokens.sendPiecesTo(pieces);
    }
    try {
      exchange.took(write(tokens, value, rootType));
      if (tokens.hasObjectIds()) {
        exchange.noteObjectIds();
      }
    } catch (Exception | StackOverflowError e) {
      throw unwrapped(e, tokens.failure());
    }
  }

  private Lane write(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType)
      throws Exception {
    long start = tokens.out().byteCount();
    if (isThroughText) {
      JsonText.write(serialize(value, rootType), tokens, settings.limits());
    } else if (!writeGenerated(tokens, value, rootType)) {
      requireUndecorated(Direction.WRITE);
      serialize(tokens, value, rootType);
      tokens.jacksonByteCount += tokens.out().byteCount() - start;
    }
    boolean wasText = tokens.failure() == null && tokens.resolveRawText();
    if (tokens.failure() != null || !tokens.isWhole()) {
      // A serializer has swallowed the failure.
      throw Objects.requireNonNullElseGet(
          tokens.failure(), () -> tokens.refuse("anything but one whole value"));
    } else if (wasText || isThroughText) {
      state.warnOfTagsInText();
      return Lane.JACKSON;
    }
    return Bodies.laneOf(tokens.jacksonByteCount, tokens.out().byteCount() - start);
  }

  /** Returns false, with nothing written, if Jackson has to begin the body. */
  private boolean writeGenerated(
      TokenWriter tokens, @Nullable Object value, @Nullable Type rootType) throws Exception {
    if (value == null
        || !tokens.allowsGeneratedCode()
        || (rootType != null && !isInstance(value, rootType))) {
      return false;
    }
    try (WriteCall call = openCall(tokens)) {
      ValueWriter writer =
          Bodies.writerFor(call, rootType != null ? rootType : value.getClass(), rootType != null);
      if (writer != null) {
        writer.write(call, tokens.level(), value);
        tokens.endRoot();
      }
      return writer != null;
    }
  }

  private static boolean isInstance(Object value, Type type) {
    Type raw = type instanceof ParameterizedType generic ? generic.getRawType() : type;
    return raw == value.getClass()
        || (raw instanceof Class<?> declared && declared.isInstance(value));
  }

  /**
   * Reads one whole message. After {@code Unmappable}, the stream is as it was before.
   *
   * @param message gives an input for each reading of it, with the stream's shapes
   */
  public final @Nullable Object read(
      Supplier<CompactInput> message,
      Type type,
      @Nullable ReadShapes stream,
      Consumer<Lane> taken) {
    if (isThroughText) {
      taken.accept(Lane.JACKSON);
      return readText(JsonText.fromCompact(message.get()), type);
    }
    requireUndecorated(Direction.READ);

    if (obstacle(Direction.READ) != null) {
      return readByJackson(message, type, stream, false, taken);
    }
    CompactInput in = message.get();
    TokenReader tokens = new TokenReader(in);
    ValueReader reader = null;
    try (ReadCall call = openCall(tokens)) {
      reader = Bodies.readerFor(call, type);
      Object value = reader == null ? null : call.readWhole(reader);
      if (reader != null && !tokens.tags().hasFormerName()) {
        taken.accept(Bodies.laneOf(tokens.jacksonByteCount, in.offset()));
        return value;
      }
    } catch (Exception | StackOverflowError e) {
      if (in.isOverdrawn()) {
        // Jackson would take as much memory, and know less of it.
        taken.accept(Lane.GENERATED);
        throw unwrapped(e instanceof Failure ours ? ours.at(in.offset()) : e, tokens.failure());
      }
      Bodies.logSecondReading(type, e);
    } finally {
      state.endReading(tokens);
    }
    if (stream != null && in.hasBegun()) {
      stream.retry();
    }
    return readByJackson(message, type, stream, reader == null, taken);
  }

  private @Nullable Object readByJackson(
      Supplier<CompactInput> message,
      Type type,
      @Nullable ReadShapes stream,
      boolean allowsGenerated,
      Consumer<Lane> taken) {
    for (boolean matchesEveryClass = false; ; matchesEveryClass = true) {
      TokenReader tokens = new TokenReader(MessageSource.ofMessage(message.get()));
      if (!allowsGenerated || matchesEveryClass) {
        tokens.forbidGeneratedCode();
      }
      state.beginReading(tokens);
      try {
        Object value = deserialize(tokens, type, matchesEveryClass);
        tokens.drain();
        if (matchesEveryClass || !tokens.tags().hasFormerName()) {
          taken.accept(Bodies.laneOf(tokens.jacksonByteCount + tokens.offset(), tokens.offset()));
          return value;
        }
      } catch (IOException | RuntimeException | StackOverflowError e) {
        RuntimeException failure = unwrapped(e, tokens.failure());
        if (matchesEveryClass || !tokens.tags().hasFormerName()) {
          taken.accept(Lane.JACKSON);
          if (failure instanceof BinException.Unmappable) {
            rewind(stream, tokens);
          }
          throw failure;
        }
      } finally {
        state.endReading(tokens);
      }
      rewind(stream, tokens);
    }
  }

  private static void rewind(@Nullable ReadShapes stream, TokenReader tokens) {
    if (stream != null && tokens.offset() > 0) {
      stream.retry();
    }
  }

  private @Nullable Object readText(byte[] json, Type type) {
    try {
      return deserialize(json, type);
    } catch (IOException | RuntimeException e) {
      throw unwrapped(e, null);
    }
  }

  /** Whether only {@link #throughText} can serve a direction. */
  public final boolean needsText(Direction direction) {
    return direction == Direction.WRITE ? decorations.onWrite : decorations.onRead;
  }

  private void requireUndecorated(Direction direction) {
    if (needsText(direction)) {
      throw Failure.unmappable("The call needs JSON text, because " + DECORATED).toException();
    }
  }

  /** Jackson wraps what passes through it. A failure of ours comes out as itself. */
  private static RuntimeException unwrapped(Throwable thrown, @Nullable BinException known) {
    if (known != null) {
      return known;
    }
    Throwable cause = thrown;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      if (cause instanceof BinException ours) {
        return ours;
      }
      if (cause instanceof Failure ours) {
        return ours.toException();
      }
    }
    if (thrown instanceof IOException checked) {
      return new UncheckedIOException(checked);
    }
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : Failure.of(thrown).toException();
  }
}
