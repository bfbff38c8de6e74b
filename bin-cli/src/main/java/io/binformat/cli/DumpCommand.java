package io.binformat.cli;

import io.binformat.Limits;
import io.binformat.internal.dump.Dump;
import io.binformat.internal.dump.Range;
import io.binformat.internal.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dump",
    description = "Shows each range of bytes with its offset, path, kind and value.",
    footer = {
      "  java -jar bin-cli.jar dump order.bin",
      "  java -jar bin-cli.jar dump --schema order.schema --stream orders.bin",
      "  java -jar bin-cli.jar dump --gob session.gob"
    })
final class DumpCommand implements Callable<Integer> {
  private static final int DIGITS_PER_LINE = 16;
  private static final HexFormat SPACED = HexFormat.ofDelimiter(" ");

  private final Console console;

  @Mixin private ReadOptions options = new ReadOptions();

  DumpCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Schema schema = options.schema(console);
    try (InputStream in = options.open(console)) {
      line("offset", "bytes", "path", "kind", "value");
      Limits limits = options.messages.limits();
      Dump.Stop stop =
          options.gob
              ? new GobDump(limits, this::print).explain(in)
              : Dump.explain(in, options.messages.framing(), schema, limits, this::print);
      if (stop == null) {
        return 0;
      }
      print(new Range(stop.offset(), stop.hex(), "^ stopped here", "", ""));
      console.flush();
      console.warn(LimitOptions.inOptionTerms(stop.problem()));
      if (!stop.isOverLimit() && !options.gob) {
        console.warn(options.advice());
      }
      return Main.REJECTED;
    }
  }

  private void print(Range range) {
    line(
        Long.toString(range.offset()),
        spaced(range.hex(), 0),
        range.path(),
        range.kind(),
        range.value());
    for (int at = DIGITS_PER_LINE; at < range.hex().length(); at += DIGITS_PER_LINE) {
      line("", spaced(range.hex(), at), "", "", "");
    }
  }

  private static String spaced(String hex, int from) {
    int to = Math.min(hex.length(), from + DIGITS_PER_LINE);
    return SPACED.formatHex(HexFormat.of().parseHex(hex, from, to));
  }

  private void line(String offset, String bytes, String path, String kind, String value) {
    String line = "%6s  %-23s  %-22s  %-10s  %s".formatted(offset, bytes, path, kind, value);
    console.print(line.stripTrailing() + "\n");
  }
}
