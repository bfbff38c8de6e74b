package io.binformat.cli;

import io.binformat.internal.schema.Schema;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that read binary input have in common. */
final class ReadOptions {
  @Mixin MessageOptions messages = new MessageOptions();

  @Option(names = "--gob", description = "The input is a gob stream of one or more values.")
  boolean gob;

  @Option(names = "--hex", description = "The input is hex, as it is pasted from a log.")
  private boolean hex;

  @Option(names = "--base64", description = "The input is base64, standard or URL-safe.")
  private boolean base64;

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
    PushbackInputStream in = new PushbackInputStream(openBytes(console));
    firstByte = in.read();
    if (firstByte >= 0) {
      in.unread(firstByte);
    }
    return in;
  }

  private InputStream openBytes(Console console) throws IOException {
    if (hex && base64) {
      throw Refusal.unusable("Give --hex or --base64, not both");
    }
    if (!hex && !base64) {
      return console.open(messages.file);
    }
    try (InputStream in = console.open(messages.file)) {
      PastedText text = PastedText.read(in, hex ? "hex" : "base64");
      return new ByteArrayInputStream(hex ? PastedHex.decode(text) : PastedBase64.decode(text));
    }
  }

  /** What to try after bad bytes, since a wrong option looks just like them. */
  String advice() {
    if (firstByte < 0) {
      return "The input is empty.";
    }
    if (firstByte == '{' || firstByte == '[') {
      return "The input starts as JSON does. Ask the server with 'Accept: application/x-bin', or use from-json.";
    }
    return "If the bytes are sound: a stream needs --stream or --concatenated, the plain form needs its --schema, and gob needs --gob."
        + (hex || base64 ? "" : " Text from a log needs --hex or --base64.");
  }
}
