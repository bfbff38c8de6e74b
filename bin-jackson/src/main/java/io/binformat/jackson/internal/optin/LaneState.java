package io.binformat.jackson.internal.optin;

import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.WrittenTags;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What a lane shares with the serializers and deserializers of its opt-ins. Thread-safe. */
public final class LaneState {
  private final Mapper settings;
  private final WrittenTags writtenTags = new WrittenTags();
  private final AtomicBoolean hasWarnedOfText = new AtomicBoolean();

  // Neither the parser nor the context leads back to the message from a buffer or a tree.
  @SuppressWarnings("ThreadLocalUsage") // It is emptied after each read.
  private final ThreadLocal<TokenReader> reading = new ThreadLocal<>();

  public LaneState(Mapper settings) {
    this.settings = settings;
  }

  public Mapper settings() {
    return settings;
  }

  public WrittenTags writtenTags() {
    return writtenTags;
  }

  /** The message that this thread is reading, unless it reads JSON text. */
  public @Nullable TokenReader reading() {
    return reading.get();
  }

  /** A deserializer may read another message, so these nest. */
  public void beginReading(TokenReader tokens) {
    TokenReader outer = reading.get();
    tokens.outer = outer != null ? outer : tokens;
    reading.set(tokens);
  }

  /** Does nothing for tokens that no deserializer has come to see. */
  @SuppressWarnings("ReferenceEquality")
  public void endReading(TokenReader tokens) {
    if (tokens.outer != null) {
      reading.set(tokens.outer == tokens ? null : tokens.outer);
    }
  }

  /** Says, once, that a value went by way of JSON text although the application uses tags. */
  public void warnOfTagsInText() {
    if (writtenTags.hasAny() && !hasWarnedOfText.getAndSet(true)) {
      BinAnnotations.LOG.log(
          System.Logger.Level.WARNING,
          "@BinTag has no effect on a body that needs JSON text, for a raw fragment or a decorator;"
              + " its properties match by name");
    }
  }
}
