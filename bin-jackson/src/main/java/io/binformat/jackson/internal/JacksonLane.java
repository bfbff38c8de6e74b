package io.binformat.jackson.internal;

import io.binformat.BinException;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.generated.Parts;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.tokens.MessageSource;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets Jackson do the work, on a copy of the application's mapper that knows the opt-ins. */
abstract class JacksonLane implements Lanes, Parts {
  /** How far down a chain of causes a failure of ours is looked for. */
  private static final int MAX_CAUSES = 1_000;

  private static final String DECORATED =
      "the mapper has a decorator, CharacterEscapes or a factory of its own";

  /** What all variations of a lane share. */
  record Shared(Mapper settings, LaneState state) {
    Shared(Mapper settings) {
      this(settings, new LaneState(settings));
    }
  }

  /** Whether the mapper does more to its JSON text than write it, and than parse it. */
  record Decorations(boolean onWrite, boolean onRead) {

    static final Decorations BOTH = new Decorations(true, true);
  }

  interface Writing {
    void to(TokenWriter tokens) throws IOException;
  }

  interface Reading {
    @Nullable Object from(TokenReader tokens) throws IOException;
  }

  final Shared shared;
  final boolean isThroughText;
  private final Decorations decorations;

  JacksonLane(Shared shared, Decorations decorations, boolean isThroughText) {
    this.shared = shared;
    this.decorations = decorations;
    this.isThroughText = isThroughText;
  }

  abstract void serialize(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType)
      throws IOException;

  abstract byte[] serialize(@Nullable Object value, @Nullable Type rootType) throws IOException;

  /** Matching by tag is for classes that have one, unless it is asked for every class. */
  abstract @Nullable Object deserialize(TokenReader tokens, Type type, boolean matchesEveryClass)
      throws IOException;

  abstract @Nullable Object deserialize(byte[] json, Type type) throws IOException;

  @Override
  public final Choice choice(Type type, Direction direction) {
    return new Choice(
        Lane.JACKSON, needsText(direction) ? DECORATED : "the application's mapper does the work");
  }

  @Override
  public final <R extends @Nullable Object> R write(
      @Nullable Object value,
      @Nullable Type rootType,
      @Nullable WrittenShapes stream,
      Consumer<Lane> taken,
      Mapper.MessageSink<R> sink) {
    Mapper settings = shared.settings;
    try (CompactOutput out =
        CompactOutput.open(
            shared.settings.pool(),
            settings.limits().maxDepth(),
            settings.settings().canonical(),
            stream)) {
      if (isThroughText) {
        write(out, tokens -> JsonText.write(serialize(value, rootType), tokens, settings.limits()));
        shared.state.warnOfTagsInText();
      } else {
        requireUndecorated(Direction.WRITE);
        write(out, tokens -> serialize(tokens, value, rootType));
      }
      taken.accept(Lane.JACKSON);
      R result = sink.accept(out.buffer(), out.position());
      out.delivered();
      return result;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  /** Writes exactly one value into an open message. */
  final void write(CompactOutput out, Writing writing) {
    Mapper settings = shared.settings;
    TokenWriter tokens =
        new TokenWriter(
            out, settings.limits(), settings.settings().canonical(), shared.state.writtenTags());
    try {
      writing.to(tokens);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw unwrapped(e, tokens.failure());
    }
    BinException swallowed = tokens.failure();
    if (swallowed != null || !tokens.isWhole()) {
      throw swallowed != null ? swallowed : tokens.refuse("anything but one whole value");
    }
  }

  @Override
  public final @Nullable Object read(
      byte[] bytes,
      int from,
      int to,
      Type type,
      @Nullable ReadShapes stream,
      Consumer<Lane> taken) {
    taken.accept(Lane.JACKSON);
    if (isThroughText) {
      return readText(
          JsonText.fromCompact(bytes, from, to, stream, shared.settings.limits()), type);
    }
    requireUndecorated(Direction.READ);
    for (boolean matchesEveryClass = false; ; matchesEveryClass = true) {
      TokenReader tokens =
          new TokenReader(
              MessageSource.ofMessage(bytes, from, to, shared.settings.limits(), stream));
      try {
        Object value = readAll(tokens, asType(type, matchesEveryClass));
        if (matchesEveryClass || !tokens.tags().hasFormerName()) {
          return value;
        }
      } catch (IOException | RuntimeException | StackOverflowError e) {
        RuntimeException failure = unwrapped(e, tokens.failure());
        if (matchesEveryClass || !tokens.tags().hasFormerName()) {
          if (failure instanceof BinException.Unmappable) {
            rewind(stream, tokens);
          }
          throw failure;
        }
      }
      rewind(stream, tokens);
    }
  }

  private Reading asType(Type type, boolean matchesEveryClass) {
    return new Reading() {
      @Override
      public @Nullable Object from(TokenReader tokens) throws IOException {
        return deserialize(tokens, type, matchesEveryClass);
      }
    };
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

  /** Reads exactly one value from an open message. */
  final @Nullable Object read(CompactInput in, Reading reading) {
    TokenReader tokens = new TokenReader(MessageSource.ofValue(in));
    try {
      Object value = readAll(tokens, reading);
      if (tokens.tags().hasFormerName()) {
        throw Failure.mismatch("A tag stands for a former name; read the whole message again");
      }
      return value;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw unwrapped(e, tokens.failure());
    }
  }

  private @Nullable Object readAll(TokenReader tokens, Reading reading) throws IOException {
    TokenReader outer = shared.state.setReading(tokens);
    try {
      Object value = reading.from(tokens);
      tokens.drain();
      return value;
    } finally {
      shared.state.setReading(outer);
    }
  }

  /** Whether only {@link #throughText} can serve a direction. */
  final boolean needsText(Direction direction) {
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
