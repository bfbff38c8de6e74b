package io.binformat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.io.Printable;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaParser;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;

/** The standard streams. Text goes out as UTF-8, whatever the locale, so none of it is lost. */
final class Console {
  /** The file name that stands for standard input. */
  static final String STDIN = "-";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final BooleanSupplier outIsTerminal;
  private boolean inIsTaken;
  private boolean outHasFailed;

  Console(InputStream in, OutputStream out, OutputStream err, BooleanSupplier outIsTerminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out);
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsTerminal = outIsTerminal;
  }

  /** Not through System.out, which would hide a full disk. */
  static Console ofProcess() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Console::askWhetherTerminal);
  }

  /** Java 17 tells only whether input and output both are, and the input is often a pipe. */
  @SuppressWarnings("SystemConsoleNull") // The last resort, where there is no shell.
  private static boolean askWhetherTerminal() {
    try {
      ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t 1");
      return test.redirectOutput(ProcessBuilder.Redirect.INHERIT).start().waitFor() == 0;
    } catch (IOException | InterruptedException e) {
      return System.console() != null;
    }
  }

  boolean isTerminal() {
    return outIsTerminal.getAsBoolean();
  }

  /** Opens a file or standard input. Output is flushed before each read, so streams show live. */
  InputStream open(String file) {
    return new FilterInputStream(openPlainly(file)) {
      @Override
      public int read(byte[] buffer, int from, int count) throws IOException {
        flush();
        return super.read(buffer, from, count);
      }
    };
  }

  private InputStream openPlainly(String file) {
    if (file.equals(STDIN)) {
      if (inIsTaken) {
        throw Refusal.unusable("Only one of the files can be standard input");
      }
      inIsTaken = true;
      return in;
    }
    try {
      return new FileInputStream(file);
    } catch (FileNotFoundException e) {
      throw Refusal.unusable("Cannot read " + e.getMessage());
    }
  }

  Schema readSchema(String file) throws IOException {
    try (InputStream stream = open(file)) {
      return SchemaParser.parse(stream);
    } catch (IllegalArgumentException e) {
      String name = file.equals(STDIN) ? "Standard input" : file;
      throw Refusal.unusable(name + " is not a valid schema. " + e.getMessage());
    }
  }

  void print(String text) {
    write(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      outHasFailed = true;
      throw new UncheckedIOException(e);
    }
  }

  /** Does not report again what a write has. */
  void flush() {
    try {
      if (!outHasFailed) {
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes one line to standard error. It may quote the input, so it is escaped. */
  void warn(String message) {
    err.println("bin-cli: " + Printable.escape(message));
  }
}
