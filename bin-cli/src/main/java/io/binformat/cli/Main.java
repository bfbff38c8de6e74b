package io.binformat.cli;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs one command, and turns whatever goes wrong into a message and an exit status. */
@Command(
    name = "bin-cli",
    description = "Looks into bin and gob messages, converts them, and compares schemas.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  curl -sH 'Accept: application/x-bin' URL | java -jar bin-cli.jar to-json",
      "  java -jar bin-cli.jar dump --schema order.schema order.bin",
      "  java -jar bin-cli.jar from-json --help",
      "",
      "The exit status is 0 for success, 1 for a bad message or a breaking change,",
      "and 2 if the command could not run."
    })
public final class Main {
  static final int REJECTED = 1;
  static final int UNUSABLE = 2;

  private Main() {}

  /** Runs the command that the arguments name, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Console.ofProcess(), arguments));
  }

  static int run(Console console, String... arguments) {
    CommandLine commands = new CommandLine(new Main());
    List.of(
            new DumpCommand(console),
            new ToJsonCommand(console),
            new FromJsonCommand(console),
            new SchemaCommand(console),
            new CheckCommand(console),
            new GoStructCommand(console))
        .forEach(commands::addSubcommand);
    StringWriter help = new StringWriter();
    commands
        .setOut(new PrintWriter(help))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> misused(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
    try {
      int status = commands.execute(arguments);
      console.print(help.toString());
      console.flush();
      return status;
    } catch (UncheckedIOException | LinkageError | VirtualMachineError e) {
      return failed(console, e);
    }
  }

  private static int misused(Console console, CommandLine.ParameterException e) {
    console.warn(String.valueOf(e.getMessage()));
    console.warn("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return UNUSABLE;
  }

  private static int failed(Console console, Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      console.warn(String.valueOf(refusal.getMessage()));
      return refusal.status();
    }
    if (thrown instanceof Failure || thrown instanceof StackOverflowError) {
      return failed(console, Failure.of(thrown).toException());
    }
    if (thrown instanceof BinException e) {
      console.warn(LimitOptions.inOptionTerms(String.valueOf(e.getMessage())));
      return e instanceof BinException.Unmappable || e.getCause() instanceof IOException
          ? UNUSABLE
          : REJECTED;
    }
    // Whoever closed the pipe, as head does, has all that they wanted.
    if (!String.valueOf(thrown.getMessage()).contains("Broken pipe")) {
      console.warn(describe(thrown instanceof UncheckedIOException e ? e.getCause() : thrown));
    }
    return UNUSABLE;
  }

  private static String describe(@Nullable Throwable thrown) {
    if (thrown instanceof IOException e) {
      return "Cannot read or write: " + e.getMessage();
    }
    return thrown instanceof OutOfMemoryError
        ? "Out of memory; give java more with -Xmx"
        : "" + thrown;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"bin-cli " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
