package io.binformat.cli;

import io.binformat.internal.schema.Change;
import io.binformat.internal.schema.Comparison;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Tells whether two schemas read each other's messages, both ways.",
    footer = {
      "  java -jar bin-cli.jar check released.schema order.schema",
      "  git show v1.0:order.schema | java -jar bin-cli.jar check - order.schema",
      "",
      "The exit status is 0 if they do, 1 if something breaks, and 2 if they could",
      "not be compared."
    })
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "The schema in use; - is standard input.")
  private String before = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "The schema to follow it.")
  private String after = "";

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Comparison comparison = Comparison.of(console.readSchema(before), console.readSchema(after));
    list("Breaking changes:", comparison.breaking());
    list("Compatible changes:", comparison.compatible());
    if (!comparison.breaking().isEmpty()) {
      return Main.REJECTED;
    }
    console.print("Nothing breaks.\n");
    return 0;
  }

  private void list(String heading, List<Change> changes) {
    if (!changes.isEmpty()) {
      console.print(heading + "\n");
      changes.forEach(change -> console.print("  " + change + "\n"));
    }
  }
}
