package io.binformat.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Runs a real Go program against the demo. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"demo.tour=false", "server.address=127.0.0.1"})
class GoClientTest {
  @Test
  void servesAGoClientInGob(@LocalServerPort int port) throws Exception {
    Process go;
    try {
      go =
          new ProcessBuilder("go", "run", "src/test/go/client.go", "http://127.0.0.1:" + port)
              .redirectErrorStream(true)
              .start();
    } catch (IOException missing) {
      assumeTrue(Boolean.getBoolean("ci"), "Go is not installed");
      throw missing;
    }
    String output = new String(go.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(go.waitFor()).as(output).isZero();
    assertThat(output)
        .containsSubsequence(
            "list ok",
            "one ok",
            "stream ok",
            "create ok",
            "echo ok",
            "invalid ok",
            "missing ok",
            "cut:",
            "more bytes");
  }
}
