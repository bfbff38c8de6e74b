package io.binformat.cli;

import io.binformat.internal.schema.Schema;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "go-struct",
    description = "Prints Go types for Go's bin library or for gob, and warns of where they fail.",
    footer = {
      "  java -jar bin-cli.jar go-struct --package shop order.schema > order.go",
      "  java -jar bin-cli.jar go-struct --gob order.schema > order.go",
      "  java -jar bin-cli.jar schema -cp shop.jar com.shop.Order |",
      "      java -jar bin-cli.jar go-struct"
    })
final class GoStructCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "SCHEMA",
      description = "A schema file; standard input if there is none, or for -.")
  private String file = Console.STDIN;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Go package (${DEFAULT-VALUE}).")
  private String packageName = "model";

  @Option(
      names = "--gob",
      description = "Types for encoding/gob, which needs other names and has interfaces.")
  private boolean gob;

  GoStructCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (!GoNames.isPackageName(packageName)) {
      throw Refusal.unusable(packageName + " cannot be the name of a Go package");
    }
    Schema schema = console.readSchema(file);
    GoWarnings warnings = new GoWarnings(schema, gob);
    console.print(new GoSource(schema, warnings, gob).file(packageName));
    console.flush();
    warnings.all().forEach(warning -> console.warn("warning: " + warning));
    return 0;
  }
}
