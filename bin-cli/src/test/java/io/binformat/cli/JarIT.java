package io.binformat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar as a user would. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JarIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String JAR = "target/bin-cli.jar";

  @TempDir Path folder;

  private static ProcessBuilder cli(String... arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA, "-jar", JAR));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    return builder;
  }

  private static String output(Process process, int status) throws Exception {
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(text).isEqualTo(status);
    return text;
  }

  @Test
  void printsItsVersion() throws Exception {
    assertThat(output(cli("--version").start(), 0).strip())
        .isEqualTo("bin-cli " + System.getProperty("project.version"));
  }

  @Test
  void pipesUnicodeThroughBothConversionsInAnyLocale() throws Exception {
    String json = "{\"name\":\"Zoë 数据 🚀\",\"id\":9007199254740993}\n";
    ProcessBuilder first = cli("from-json").redirectInput(new File(Cli.save(folder, json)));
    assertThat(output(ProcessBuilder.startPipeline(List.of(first, cli("to-json"))).get(1), 0))
        .isEqualTo(json);
  }

  @Test
  void printsEachMessageOfAStreamBeforeTheNextArrives() throws Exception {
    Process process = cli("to-json", "--stream").start();
    BufferedReader lines = process.inputReader(UTF_8);
    try (OutputStream in = process.getOutputStream()) {
      for (byte number = 1; number <= 3; number++) {
        in.write(new byte[] {2, 5, number});
        in.flush();
        assertThat(lines.readLine()).isEqualTo("" + number);
      }
    }
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void describesAClassFromAnotherClassPath() throws Exception {
    Process process =
        cli("schema", "-cp", "target/test-classes", "io.binformat.cli.Samples.Example").start();
    assertThat(output(process, 0)).contains("fifty: []int32 = 50");
  }

  @Test
  void failsWithAStatusAndNoStackTrace() throws Exception {
    assertThat(output(cli("to-json", Cli.save(folder, "not bin")).start(), 1))
        .startsWith("bin-cli: Expected a kind")
        .doesNotContain("\tat ");
  }

  @Test
  void reportsAFullDisk() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.exists(), "There is no /dev/full");
    Process process =
        cli("from-json", Cli.save(folder, "7"))
            .redirectErrorStream(false)
            .redirectOutput(full)
            .start();
    assertThat(process.errorReader(UTF_8).readLine()).contains("No space left");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  void writesNoBinaryToATerminalEvenWhenTheInputIsAPipe() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux") && Files.exists(Path.of("/usr/bin/script")),
        "There is no script command to make a terminal with");
    String line = "echo 7 | '" + JAVA + "' -jar " + JAR + " from-json";
    assertThat(output(new ProcessBuilder("script", "-qec", line, "/dev/null").start(), 2))
        .contains("would garble the terminal");
  }
}
