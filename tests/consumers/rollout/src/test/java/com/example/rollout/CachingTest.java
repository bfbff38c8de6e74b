package com.example.rollout;

import static com.example.rollout.Instance.COMPACT;
import static com.example.rollout.Instance.JSON;
import static com.example.rollout.Instance.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.example.rollout.Instance.Stack;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No cache may serve one format to a caller of the other. */
class CachingTest {
  private static final String COMPACT_TAG = "\"7+x-bin.compact\"";

  @ParameterizedTest
  @CsvSource({
    "MVC,/tagged",
    "MVC,/tagged-later",
    "MVC,/own-vary",
    "WEBFLUX,/tagged",
    "WEBFLUX,/own-vary"
  })
  void answersNotModifiedOnlyWithinOneFormat(Stack stack, String path) {
    Instance server = stack.added();
    String both = COMPACT + ", " + JSON + ";q=0.9";

    assertThat(answer(server, path, JSON, "\"6\"")).isEqualTo("200 \"7\"");
    assertThat(answer(server, path, COMPACT, "\"6\"")).isEqualTo("200 " + COMPACT_TAG);
    assertThat(answer(server, path, JSON, COMPACT_TAG)).isEqualTo("200 \"7\"");
    assertThat(answer(server, path, COMPACT, "\"7\"")).isEqualTo("200 " + COMPACT_TAG);
    assertThat(answer(server, path, "application/x-bin", COMPACT_TAG))
        .isEqualTo("200 \"7+x-bin.described\"");
    assertThat(answer(server, path, JSON, "\"7\"")).isEqualTo("304 \"7\"");
    assertThat(answer(server, path, COMPACT, "\"5\", W/" + COMPACT_TAG))
        .isEqualTo("304 " + COMPACT_TAG);
    assertThat(answer(server, path, both, COMPACT_TAG)).isEqualTo("304 " + COMPACT_TAG);
    assertThat(answer(server, path, both, "\"7\"")).isEqualTo("304 \"7\"");
  }

  private static String answer(Instance server, String path, String accept, String held) {
    var response = server.get(path, "Accept", accept, "If-None-Match", held);
    assertThat(header(response, "Vary").split(", ?"))
        .as("%s for %s", accept, held)
        .contains("Accept");
    return response.statusCode() + " " + header(response, "ETag");
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void takesEitherTagInIfMatch(Stack stack) {
    byte[] order = stack.added().get("/order", "Accept", JSON).body();
    Function<String, Integer> status =
        tag ->
            stack
                .added()
                .post("/tagged", order, "Content-Type", JSON, "If-Match", tag)
                .statusCode();

    assertThat(Stream.of("\"7\"", COMPACT_TAG, "\"6+x-bin.compact\"").map(status))
        .containsExactly(200, 200, 412);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void keepsTheFormatsApartInABrowsersCache(Stack stack, @TempDir Path folder) throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(it -> Path.of(it, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent() || Boolean.getBoolean("ci"), "Chromium is not on the PATH");
    Path page = folder.resolve("page.html");
    Process browser =
        new ProcessBuilder(
                chromium.orElseThrow().toString(),
                "--headless",
                "--no-sandbox",
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=30000",
                "--dump-dom",
                stack.added().url("/fetches.html").toString())
            .redirectOutput(page.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroy();
    }

    // Of each answer, its type and its first character.
    assertThat(Files.readString(page))
        .contains(
            String.join(
                " ", COMPACT + " a", JSON + " {", JSON + " {", COMPACT + " a", COMPACT + " a"));
  }
}
