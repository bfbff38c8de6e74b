package io.binformat.jackson.internal.lane;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Utf8;
import io.binformat.jackson.internal.tokens.JsonPrinter;
import io.binformat.jackson.internal.tokens.JsonScanner;
import io.binformat.jackson.internal.tokens.MessageSource;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 JSON text to and from a compact message, with no library. Order, repeated names and every
 * digit of a number stay; white space and the spelling of escapes and exponents do not.
 */
public final class JsonText {
  private JsonText() {}

  public static byte[] toCompact(byte[] json, Limits limits) {
    try (CompactOutput out = CompactOutput.open(new BufferPool(), limits.maxDepth(), false, null)) {
      write(json, new TokenWriter(out, limits, false, null), limits);
      return Arrays.copyOf(out.buffer(), out.position());
    }
  }

  /** Writes the value of a text into an open message. */
  public static void write(byte[] json, TokenWriter tokens, Limits limits) {
    try {
      new JsonScanner(Utf8.decode(json, 0, json.length), tokens, limits).scan();
    } catch (Failure | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  /** Takes the shapes of a stream, or null for a message that stands alone. */
  public static byte[] fromCompact(
      byte[] bytes, int from, int to, @Nullable ReadShapes stream, Limits limits) {
    return fromCompact(new CompactInput(bytes, from, to, limits, stream));
  }

  public static byte[] fromCompact(CompactInput message) {
    try {
      return JsonPrinter.print(new TokenReader(MessageSource.ofMessage(message))).getBytes(UTF_8);
    } catch (Failure e) {
      throw e.toException();
    }
  }
}
