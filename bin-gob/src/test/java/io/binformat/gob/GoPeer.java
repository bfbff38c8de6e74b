package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Builds and runs the Go program in {@code src/test/go}. */
final class GoPeer {
  private static final Path PROGRAM = Path.of("target", "go-peer.exe").toAbsolutePath();
  private static boolean built;

  private GoPeer() {}

  static synchronized byte[] run(byte[] input, String... arguments)
      throws IOException, InterruptedException {
    if (!built) {
      try {
        execute(
            new byte[0], List.of("go", "build", "-buildvcs=false", "-o", PROGRAM.toString(), "."));
      } catch (IOException missing) {
        assumeTrue(Boolean.getBoolean("ci"), "Go is not installed");
        throw missing;
      }
      built = true;
    }
    return execute(
        input, Stream.concat(Stream.of(PROGRAM.toString()), Stream.of(arguments)).toList());
  }

  static String text(byte[] input, String... arguments) throws IOException, InterruptedException {
    return new String(run(input, arguments), StandardCharsets.UTF_8);
  }

  private static byte[] execute(byte[] input, List<String> command)
      throws IOException, InterruptedException {
    Path in = Files.write(PROGRAM.resolveSibling("go-peer.in"), input);
    Path errors = PROGRAM.resolveSibling("go-peer.err");
    Process process =
        new ProcessBuilder(command)
            .directory(Path.of("src/test/go").toFile())
            .redirectInput(in.toFile())
            .redirectError(errors.toFile())
            .start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor())
        .as("%s: %s", command, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8))
        .isZero();
    return output;
  }
}
