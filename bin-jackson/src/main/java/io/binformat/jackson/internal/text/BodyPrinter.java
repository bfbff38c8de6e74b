package io.binformat.jackson.internal.text;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CutValue;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.spi.FrameSplitter;
import io.binformat.jackson.internal.tokens.JsonPrinter;
import io.binformat.jackson.internal.tokens.MessageSource;
import io.binformat.jackson.internal.tokens.Token;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Prints a compact message or stream, and stops reading once the text is longer than it may be. On
 * a {@link BinException}, what could be read has been printed.
 */
public final class BodyPrinter {
  /** The size of the message that begins 61 61, which is a string of 33 characters. */
  private static final int STRING_MESSAGE_BYTES = 2 + Heads.MESSAGE - Heads.SHORT_STRING;

  private final StringBuilder json;
  private final int maxChars;
  private final Limits limits;

  public BodyPrinter(StringBuilder json, int maxChars, Limits limits) {
    this.json = json;
    this.maxChars = maxChars;
    this.limits = limits;
  }

  public void print(byte[] body) {
    if (isStream(body)) {
      printStream(body);
    } else if (body.length > 0) {
      printMessage(body, body.length, null);
    }
  }

  /** A stream has 61 behind a byte count. That count may itself be 61, and then the size tells. */
  private static boolean isStream(byte[] body) {
    int first = FrameSplitter.firstMessageAt(body, body.length);
    return first < body.length
        && body[first] == Heads.MESSAGE
        && (body[0] != Heads.MESSAGE || body.length > STRING_MESSAGE_BYTES);
  }

  private void printStream(byte[] body) {
    FrameSplitter frames = new FrameSplitter(limits.maxMessageBytes());
    ReadShapes shapes = new ReadShapes();
    ByteBuffer rest = ByteBuffer.wrap(body);
    json.append('[');
    for (String comma = ""; rest.hasRemaining() && hasRoom(); comma = ",") {
      boolean isWhole = frames.advance(rest);
      if (isWhole || frames.filledByteCount() > 0) {
        json.append(comma);
        printMessage(frames.frame(), frames.filledByteCount(), shapes);
      }
    }
    frames.finish();
    json.append(']');
  }

  private void printMessage(byte[] bytes, int byteCount, @Nullable ReadShapes stream) {
    CompactInput in = new CompactInput(bytes, 0, byteCount, limits, stream);
    in.skipCountChecks();
    TokenReader tokens = new TokenReader(MessageSource.ofMessage(in));
    JsonPrinter printer = new JsonPrinter(json, tokens, maxChars);
    // Where the next token begins. The first is behind the byte that begins the message.
    int next = 1;
    boolean mayBeValue = true;
    try {
      Token token;
      while (hasRoom() && (token = tokens.next()) != Token.END) {
        printer.print(token);
        next = in.position();
        mayBeValue = token == Token.NAME || !tokens.level().isObject();
      }
    } catch (BinException.Malformed e) {
      boolean isInMessage = next == 1 ? in.hasBegun() : tokens.level().depth > 0;
      byte[] shortened =
          isInMessage && mayBeValue ? CutValue.shorten(bytes, next, byteCount, limits) : null;
      if (shortened != null) {
        printer.separate();
        printUnclosed(shortened);
      }
      throw e;
    }
  }

  /** Leaves off the last quote or bracket, since the value goes on. */
  private void printUnclosed(byte[] message) {
    printMessage(message, message.length, null);
    json.setLength(json.length() - 1);
  }

  private boolean hasRoom() {
    return json.length() <= maxChars;
  }
}
