package io.binformat.cli;

import io.binformat.internal.schema.Schema;
import java.io.IOException;
import java.io.PushbackInputStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that read binary input have in common. */
final class ReadOptions {
  @Mixin MessageOptions messages = new MessageOptions();

  @Option(names = "--gob", description = "The input is a gob stream of one or more values.")
  boolean gob;

  private int firstByte;

  Schema schema(Console console) throws IOException {
    if (gob && !messages.leaveTheFormOpen()) {
      throw Refusal.unusable(
          "gob carries its own names and types, so --gob takes no --schema and no --form");
    }
    return messages.schema(console);
  }

  /** Opens the input, and keeps its first byte for {@link #advice}. */
  PushbackInputStream open(Console console) throws IOException {
    PushbackInputStream in = new PushbackInputStream(console.open(messages.file));
    firstByte = in.read();
    if (firstByte >= 0) {
      in.unread(firstByte);
    }
    return in;
  }

  /** What to try after bad bytes, since a wrong option looks just like them. */
  String advice() {
    if (firstByte < 0) {
      return "The input is empty.";
    }
    if (firstByte == '{' || firstByte == '[') {
      return "The input starts as JSON does. Ask the server with 'Accept: application/x-bin', or use from-json.";
    }
    return "If the bytes are sound: a stream needs --stream or --concatenated, the plain form needs its --schema, and gob needs --gob.";
  }
}
