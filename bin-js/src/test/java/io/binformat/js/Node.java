package io.binformat.js;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs Node and npm. Without them a test is skipped, except under -Dci=true. */
final class Node {
  static final Path PACKAGE = Path.of("").toAbsolutePath();

  private Node() {}

  static String node(Path directory, String... arguments) throws Exception {
    return run(directory, "node", arguments);
  }

  static String npm(Path directory, String... arguments) throws Exception {
    return run(directory, File.separatorChar == '\\' ? "npm.cmd" : "npm", arguments);
  }

  private static String run(Path directory, String program, String... arguments) throws Exception {
    List<String> command = Stream.concat(Stream.of(program), Stream.of(arguments)).toList();
    Path log = Files.createTempFile(PACKAGE.resolve("target"), "node", ".log");
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException missing) {
      if (Boolean.getBoolean("ci")) {
        throw missing;
      }
      String message = "Skipping a test of bin-js: " + program + " is not installed";
      System.err.println(message);
      return abort(message);
    }
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as("%s printed:%n%s", command, output).isZero();
    return output;
  }
}
