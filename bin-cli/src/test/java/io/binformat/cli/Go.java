package io.binformat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The real Go toolchain. */
final class Go {
  private Go() {}

  /** Takes each source as a package of its own. */
  static void assertFormattedAndVetted(Path folder, List<String> sources) throws Exception {
    Files.writeString(folder.resolve("go.mod"), "module generated\n\ngo 1.18\n");
    for (int i = 0; i < sources.size(); i++) {
      Files.writeString(
          Files.createDirectory(folder.resolve("p" + i)).resolve("types.go"), sources.get(i));
    }
    assertSilent(folder, "gofmt", "-d", ".");
    assertSilent(folder, "go", "vet", "./...");
  }

  /** Runs the sources as one program, which must say nothing. */
  static void assertRuns(Path folder, String... sources) throws Exception {
    Files.writeString(folder.resolve("go.mod"), "module generated\n\ngo 1.18\n");
    for (int i = 0; i < sources.length; i++) {
      Files.writeString(folder.resolve("part" + i + ".go"), sources[i]);
    }
    assertSilent(folder, "go", "run", "-buildvcs=false", ".");
  }

  private static void assertSilent(Path folder, String... command) throws Exception {
    Process process;
    try {
      process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      assumeTrue(Boolean.getBoolean("ci"), "Go is not installed");
      throw missing;
    }
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(process.waitFor()).isZero();
  }
}
