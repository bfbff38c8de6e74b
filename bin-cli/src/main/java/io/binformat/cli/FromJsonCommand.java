package io.binformat.cli;

import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.VarInt;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "from-json",
    description = "Converts JSON to bin; in a stream, each JSON value is one message.",
    footer = {
      "  java -jar bin-cli.jar from-json order.json | java -jar bin-cli.jar dump",
      "  java -jar bin-cli.jar from-json --form compact order.json > order.bin",
      "  java -jar bin-cli.jar from-json -s order.schema -o order.bin order.json",
      "  java -jar bin-cli.jar from-json --stream orders.jsonl > orders.bin"
    })
final class FromJsonCommand implements Callable<Integer> {
  private final Console console;
  private boolean hasWarned;

  @Mixin private MessageOptions options = new MessageOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write, in place of standard output.")
  private @Nullable String output;

  FromJsonCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (output != null) {
      // The file is replaced only by a whole result, and may itself be the input.
      ByteArrayOutputStream result = new ByteArrayOutputStream();
      convert(result::writeBytes);
      try (OutputStream file = new FileOutputStream(output)) {
        result.writeTo(file);
      } catch (IOException e) {
        throw Refusal.unusable("Cannot write " + e.getMessage());
      }
    } else if (console.isTerminal()) {
      throw Refusal.unusable(
          "Binary output would garble the terminal; give --output, or pipe it, to dump for one");
    } else {
      convert(console::write);
    }
    return 0;
  }

  private void convert(Consumer<byte[]> out) throws IOException {
    Framing framing = options.framing();
    Limits limits = options.limits();
    Schema schema = options.schema(console);
    boolean isCompact = options.form(schema) == Form.COMPACT;
    CompactEncoder compact = new CompactEncoder(schema, limits);
    JsonEncoder encoder = new JsonEncoder(schema, new ScalarEncoder(limits, this::warnOfText));
    BufferPool pool = new BufferPool();
    try (InputStream in = console.open(options.file)) {
      JsonInput json = new JsonInput(in, limits);
      long count = 0;
      for (; json.advance(); count++) {
        byte[] message;
        try {
          message =
              isCompact
                  ? compact.encode(json.read())
                  : encoder
                      .encode(json.read(), schema.root().readShape())
                      .toBytes(pool, !schema.isPlain());
          checkSize(message.length, framing, limits);
        } catch (Failure e) {
          throw framing == Framing.SINGLE ? e : e.inElement(count);
        }
        if (framing == Framing.SINGLE && json.advance()) {
          throw Refusal.rejected(
              "The input has more than one JSON value; give --stream to convert them all");
        }
        if (framing == Framing.COUNTED) {
          out.accept(VarInt.encode(message.length));
        }
        out.accept(message);
      }
      if (count == 0 && framing == Framing.SINGLE) {
        throw Refusal.rejected("The input has no JSON value");
      }
    }
  }

  private static void checkSize(int byteCount, Framing framing, Limits limits) {
    if (byteCount > limits.maxMessageBytes()) {
      throw Limit.MESSAGE_BYTES.exceeded(
          "The message has " + byteCount + " bytes", limits.maxMessageBytes());
    }
    if (byteCount == 0 && framing == Framing.CONCATENATED) {
      throw Failure.mismatch("The message takes no bytes, so it would be lost; give --stream");
    }
  }

  private void warnOfText(JsonNumber number) {
    if (!hasWarned) {
      console.warn(
          "warning: no kind of number holds "
              + number
              + " exactly, so it and any like it go as strings, as a BigDecimal does; a --schema gives them their types, and --form compact keeps them numbers");
    }
    hasWarned = true;
  }
}
