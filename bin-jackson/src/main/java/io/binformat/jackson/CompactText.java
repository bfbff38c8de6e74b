package io.binformat.jackson;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.io.Printable;
import io.binformat.jackson.internal.text.BodyPrinter;
import org.jspecify.annotations.Nullable;

/**
 * The JSON text of a compact body, for a log. It needs neither the body's class nor Jackson.
 * Immutable.
 *
 * <pre>{@code
 * log.info("Received {}", CompactText.of(body, 2_000));
 * }</pre>
 *
 * <p>The body is one message, or an {@code application/x-bin-stream}, which becomes an array. Bad
 * bytes never throw: the text ends where reading did, and {@link #problem} says why.
 */
public final class CompactText {
  private final String json;
  private final @Nullable String problem;

  private CompactText(String json, @Nullable String problem) {
    this.json = json;
    this.problem = problem;
  }

  /** Reads a body within the default limits, as far as {@code maxChars} characters of JSON need. */
  public static CompactText of(byte[] body, int maxChars) {
    return of(body, maxChars, Limits.defaults());
  }

  /** Reads a body within other limits. In a stream they hold for each element. */
  public static CompactText of(byte[] body, int maxChars, Limits limits) {
    if (maxChars < 0) {
      throw new IllegalArgumentException("maxChars must be at least 0, but is " + maxChars);
    }
    StringBuilder printed = new StringBuilder();
    String problem = null;
    try {
      new BodyPrinter(printed, maxChars, limits).print(body);
    } catch (BinException e) {
      problem = Printable.escape(String.valueOf(e.getMessage()));
    }
    // What is unsafe can only be inside a string, where its escape means the same.
    String json = Printable.escape(printed.toString());
    if (json.length() <= maxChars) {
      return new CompactText(json, problem);
    }
    int end = Character.isLowSurrogate(json.charAt(maxChars)) ? maxChars - 1 : maxChars;
    return new CompactText(
        json.substring(0, end), "The text is longer than " + maxChars + " characters");
  }

  /**
   * The JSON on one line, with control and invisible characters escaped. If there is a {@link
   * #problem}, it is what came before that, and may end inside a string. Empty for an empty body.
   */
  public String json() {
    return json;
  }

  /**
   * Why the text is not the whole body: it is too long, or the body is cut off, is not compact or
   * passes a limit. Null if it is whole.
   */
  public @Nullable String problem() {
    return problem;
  }

  /** The {@link #json}, and behind it the {@link #problem} in brackets if there is one. */
  @Override
  public String toString() {
    return problem == null ? json : json + "... [" + problem + "]";
  }
}
