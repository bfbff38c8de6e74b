package io.binformat.cli;

import io.binformat.BinException;
import io.binformat.internal.dump.Messages;
import io.binformat.internal.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "to-json",
    description = "Converts bin or gob to JSON, one line for each message.",
    footer = {
      "  curl -sH 'Accept: application/x-bin' URL | java -jar bin-cli.jar to-json",
      "  java -jar bin-cli.jar to-json --schema order.schema --pretty order.bin",
      "  java -jar bin-cli.jar to-json --gob session.gob",
      "  echo YfMEQ3NrdUFB | java -jar bin-cli.jar to-json --base64",
      "",
      "The compact form has names. The described form has tags, so without --schema",
      "its fields are called #TAG."
    })
final class ToJsonCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ReadOptions options = new ReadOptions();

  @Option(names = "--pretty", description = "Indents the JSON.")
  private boolean pretty;

  ToJsonCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Schema schema = options.schema(console);
    JsonOutput json = new JsonOutput(console, pretty);
    try (InputStream in = options.open(console)) {
      if (options.gob) {
        GobValues.read(in, options.messages.limits(), json::print);
        return 0;
      }
      Messages messages =
          new Messages(in, options.messages.framing(), schema, options.messages.limits());
      while (messages.hasNext()) {
        json.print(messages.next());
      }
      return 0;
    } catch (BinException.Malformed | BinException.Mismatch e) {
      if (options.gob) {
        throw e;
      }
      console.flush();
      console.warn(String.valueOf(e.getMessage()));
      throw Refusal.rejected(options.advice());
    }
  }
}
