package io.binformat.js;

import static io.binformat.js.Node.PACKAGE;
import static io.binformat.js.Node.node;
import static io.binformat.js.Node.npm;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackageTest {
  static Stream<Path> testFiles() throws Exception {
    try (Stream<Path> files = Files.list(Path.of("src/test/js"))) {
      return files.filter(file -> file.toString().endsWith(".test.js")).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("testFiles")
  void passesItsOwnTests(Path file) throws Exception {
    assertThat(node(PACKAGE, "--test-reporter=tap", file.toString()))
        .containsPattern("# pass [1-9]")
        .contains("# fail 0");
  }

  @Test
  void worksWhenPackedAndInstalledElsewhere(@TempDir Path project) throws Exception {
    String archive = npm(project, "pack", "--silent", PACKAGE.toString()).strip();
    Files.writeString(project.resolve("package.json"), "{\"type\": \"module\"}");
    npm(project, "install", "--offline", "--no-audit", "./" + archive);
    Files.writeString(
        project.resolve("main.js"),
        """
        import { decode, encode } from "@binformat/compact";
        console.log(decode(encode({ greeting: "hello" })).greeting);
        """);

    assertThat(node(project, "--disallow-code-generation-from-strings", "main.js"))
        .isEqualToIgnoringNewLines("hello");
    assertThat(project.resolve("node_modules/@binformat/compact/compact.d.ts")).exists();
    assertThat(project.resolve("node_modules").toFile().list())
        .containsExactlyInAnyOrder("@binformat", ".package-lock.json");
  }

  @Test
  @EnabledIfSystemProperty(named = "lint", matches = "true", disabledReason = "needs -Plint")
  void passesTheTypeCheckerAndTheLinter() throws Exception {
    npm(PACKAGE, "ci", "--ignore-scripts", "--prefer-offline", "--no-audit");
    assertThat(npm(PACKAGE, "run", "lint")).containsPattern("Checked [1-9]");
  }
}
