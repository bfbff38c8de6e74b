package io.binformat.jackson.internal;

import io.binformat.BinException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a call gave or threw, and how often it used getters, iterators and constructors. */
final class Outcome {
  private static final String UNREADABLE = "writes what cannot be read";

  private final String result;
  private final Map<String, Integer> uses;
  private final Throwable thrown;
  private final byte[] bytes;

  private Outcome(String result, Map<String, Integer> uses, Throwable thrown, byte[] bytes) {
    this.result = result;
    this.uses = uses;
    this.thrown = thrown;
    this.bytes = bytes;
  }

  static Outcome ofWrite(Callable<byte[]> call, Function<byte[], String> tokens) {
    Map<String, Integer> uses = Uses.begin();
    byte[] bytes;
    try {
      bytes = call.call();
    } catch (Exception | StackOverflowError e) {
      return failure(e);
    } finally {
      Uses.end();
    }
    try {
      return new Outcome(tokens.apply(bytes), uses, null, bytes);
    } catch (RuntimeException e) {
      return new Outcome(UNREADABLE, Map.of(), e, null);
    }
  }

  static Outcome ofRead(Callable<Object> call) {
    Map<String, Integer> uses = Uses.begin();
    Object value;
    try {
      value = call.call();
    } catch (Exception | StackOverflowError e) {
      return failure(e);
    } finally {
      Uses.end();
    }
    return new Outcome(Snapshot.of(value), uses, null, null);
  }

  /** The first cause counts too, since Jackson wraps a crash in the class of its own refusals. */
  private static Outcome failure(Throwable thrown) {
    Throwable outer = thrown instanceof UncheckedIOException ? thrown.getCause() : thrown;
    Throwable first = outer;
    while (first.getCause() != null) {
      first = first.getCause();
    }
    String kind = outer.getClass().getSimpleName() + " from " + first.getClass().getSimpleName();
    return new Outcome("throws " + kind, Map.of(), first, null);
  }

  boolean succeeded() {
    return thrown == null;
  }

  /** Jackson 3 may copy a serializer before it is resolved, if nothing asked for its class yet. */
  boolean crashedOnAHalfBuiltSerializer() {
    return thrown instanceof NullPointerException
        && Stream.of(thrown.getStackTrace())
            .limit(1)
            .anyMatch(frame -> frame.getClassName().startsWith("tools.jackson.databind.ser."));
  }

  /** What a write gave. */
  byte[] bytes() {
    return bytes;
  }

  /** How this differs from JSON's outcome, in a word, or null if it does not. */
  String differenceFrom(Outcome json) {
    if (!succeeded() && !json.succeeded() && isSameRefusalInOtherWords(json)) {
      return null;
    }
    if (!result.equals(json.result)) {
      return succeeded() || json.succeeded() ? "result" : "exception";
    }
    return Uses.agree(uses, json.uses) ? null : "uses";
  }

  private boolean isSameRefusalInOtherWords(Outcome json) {
    if (json.result.equals(UNREADABLE)) {
      return thrown instanceof BinException || isJacksons(thrown);
    }
    if (json.thrown instanceof StackOverflowError) {
      return thrown instanceof StackOverflowError || thrown instanceof BinException.LimitExceeded;
    }
    // JSON's parser decodes base64 as it scans, so its error depends on the text that follows.
    return String.valueOf(thrown.getMessage()).contains("base64")
        && (isJacksons(json.thrown) || json.thrown instanceof IllegalArgumentException);
  }

  private static boolean isJacksons(Throwable thrown) {
    return thrown instanceof tools.jackson.core.JacksonException
        || thrown instanceof com.fasterxml.jackson.core.JacksonException;
  }

  @Override
  public String toString() {
    if (succeeded()) {
      return result + "\n    using " + uses;
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    return result + ": " + thrown.getMessage() + (frames.length > 0 ? "\n    at " + frames[0] : "");
  }
}
