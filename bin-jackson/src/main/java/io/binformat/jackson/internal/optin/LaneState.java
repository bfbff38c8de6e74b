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

  /** Returns what was being read before, which the caller must put back. */
  public @Nullable TokenReader setReading(@Nullable TokenReader tokens) {
    TokenReader before = reading.get();
    reading.set(tokens);
    return before;
  }

  /** Says, once, that a value went by way of JSON text although the application uses tags. */
  public void warnOfTagsInText() {
    if (writtenTags.hasAny() && !hasWarnedOfText.getAndSet(true)) {
      Marks.LOG.log(
          System.Logger.Level.WARNING,
          "@BinTag has no effect on a body that needs JSON text, for a raw fragment or a decorator;"
              + " its properties match by name");
    }
  }
}
