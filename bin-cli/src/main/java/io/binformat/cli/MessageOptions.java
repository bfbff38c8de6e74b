package io.binformat.cli;

import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.schema.Schema;
import java.io.IOException;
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
  private @Nullable String schemaFile;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description =
          "described, compact, or plain, which needs --schema. By default it is that of the schema, or else described. On reading, the first byte tells described from compact.")
  private @Nullable Form form;

  @Option(
      names = "--stream",
      description = "Many messages, each behind its byte count (application/x-bin-stream).")
  private boolean counted;

  @Option(
      names = "--concatenated",
      description = "Many messages with nothing between them, as a BinEncoder writes.")
  private boolean concatenated;

  @Mixin private LimitOptions limits = new LimitOptions();

  Framing framing() {
    if (counted && concatenated) {
      throw Refusal.unusable("Give --stream or --concatenated, not both");
    }
    return counted ? Framing.COUNTED : concatenated ? Framing.CONCATENATED : Framing.SINGLE;
  }

  Schema schema(Console console) throws IOException {
    Schema schema = schemaFile == null ? Schema.ANY : console.readSchema(schemaFile);
    if (form == Form.PLAIN && !schema.isPlain()) {
      throw Refusal.unusable(
          "The plain form has no types or names, so it needs a --schema that was made for it, as by: schema --form plain");
    }
    if (form != null && form != Form.PLAIN && schema.isPlain()) {
      throw Refusal.unusable("The --schema is of the plain form, and serves no other --form");
    }
    return schema;
  }

  Form form(Schema schema) {
    return form != null ? form : schema.form();
  }

  boolean leaveTheFormOpen() {
    return schemaFile == null && form == null;
  }

  Limits limits() {
    return limits.limits();
  }
}
