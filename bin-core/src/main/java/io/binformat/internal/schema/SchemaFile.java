package io.binformat.internal.schema;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Holds a schema against its committed file, and keeps that file up to date. */
public final class SchemaFile {
  private SchemaFile() {}

  /** See {@link io.binformat.BinSchema#verify}. */
  public static void verify(Schema current, Path file) {
    Path path = file.toAbsolutePath();
    try {
      if (Files.notExists(path)) {
        Files.createDirectories(path.getParent());
        Files.writeString(path, current.toString());
        // Passing would make a check that never fails where the file was not committed.
        throw new AssertionError(
            "There was no schema file, so " + path + " is now written. Commit it, and run again.");
      }
      Schema committed = read(path);
      Comparison comparison = Comparison.of(committed, current);
      if (!comparison.breaking().isEmpty()) {
        throw new AssertionError(describe(comparison.breaking(), path));
      }
      String next = History.merge(comparison).toString();
      if (!next.equals(committed.toString())) {
        update(path, next);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use the schema file " + path + ": " + e, e);
    }
  }

  private static Schema read(Path path) throws IOException {
    try (InputStream stream = Files.newInputStream(path)) {
      return SchemaParser.parse(stream);
    } catch (IllegalArgumentException e) {
      throw new AssertionError(path + " is not a valid schema. " + e.getMessage(), e);
    }
  }

  private static String describe(List<Change> breaking, Path path) {
    StringBuilder message = new StringBuilder("This change breaks code built for " + path + ":\n");
    breaking.forEach(change -> message.append("  ").append(change).append('\n'));
    return message + "If no such code or message exists, delete the file and run again.";
  }

  /** The change is compatible, so a checkout that cannot be written still passes. */
  private static void update(Path path, String text) {
    System.Logger log = System.getLogger("io.binformat.BinSchema");
    try {
      // The retired tags are in this file alone, so it is never left half written.
      Path target = path.toRealPath();
      Path draft = target.resolveSibling(target.getFileName() + ".new");
      Files.writeString(draft, text);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      log.log(System.Logger.Level.INFO, "Recorded a compatible change; commit " + path);
    } catch (IOException e) {
      log.log(System.Logger.Level.WARNING, "Cannot record a compatible change in " + path, e);
    }
  }
}
