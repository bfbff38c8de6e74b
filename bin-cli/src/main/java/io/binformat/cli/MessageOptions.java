package io.binformat.cli;

import io.binformat.Limits;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.schema.Schema;
import java.io.IOException;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that read or write messages have in common. */
final class MessageOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The input; standard input if there is none, or for -.")
  String file = Console.STDIN;

  @Option(
      names = {"-s", "--schema"},
      paramLabel = "FILE",
      description = "A schema file. It gives the names, the types and the form.")
  @Nullable String schemaFile;

  @Option(
      names = "--stream",
      description = "Many messages, each behind its byte count (application/x-bin-stream).")
  private boolean counted;

  @Option(
      names = "--concatenated",
      description = "Many messages with nothing between them, as a BinEncoder writes.")
  private boolean concatenated;

  @Mixin private LimitOptions limits = new LimitOptions();

  private int firstByte;

  Framing framing() {
    if (counted && concatenated) {
      throw Refusal.unusable("Give --stream or --concatenated, not both");
    }
    return counted ? Framing.COUNTED : concatenated ? Framing.CONCATENATED : Framing.SINGLE;
  }

  Schema schema(Console console) throws IOException {
    return schemaFile == null ? Schema.ANY : console.readSchema(schemaFile);
  }

  Limits limits() {
    return limits.limits();
  }

  /** Opens binary input, and keeps its first byte for {@link #advice}. */
  PushbackInputStream open(Console console) throws IOException {
    PushbackInputStream in = new PushbackInputStream(console.open(file));
    firstByte = in.read();
    if (firstByte >= 0) {
      in.unread(firstByte);
    }
    return in;
  }

  /**
   * What to try after bad bytes. A message has no header, so a wrong option looks just like them.
   */
  String advice() {
    if (firstByte < 0) {
      return "The input is empty.";
    }
    if (firstByte == '{' || firstByte == '[') {
      return "The input starts as JSON does. Ask the server with 'Accept: application/x-bin', or use from-json.";
    }
    return "If the bytes are sound: a stream needs --stream or --concatenated, the plain form needs its --schema, and gob needs to-json --gob.";
  }
}
