package io.binformat.transport;

import static io.binformat.transport.Apps.LOOPBACK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** A real redis-server for one test class. Without it the class is skipped, except in CI. */
final class RedisServer implements BeforeAllCallback, AfterAllCallback {
  private Process process;
  private int port;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    port = Apps.freePort();
    try {
      process =
          new ProcessBuilder("redis-server", "--bind", LOOPBACK, "--port", "" + port, "--save", "")
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      assumeTrue(Boolean.getBoolean("ci"), "redis-server is not installed");
      throw missing;
    }
    Apps.await()
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
  }

  @Override
  public void afterAll(ExtensionContext context) throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
  }

  SpringApplicationBuilder app(Class<?>... sources) {
    return Apps.of(sources)
        .properties(
            "spring.data.redis.host=" + LOOPBACK,
            "spring.data.redis.port=" + port,
            "spring.data.redis.repositories.enabled=false",
            "spring.autoconfigure.exclude[0]=org.springframework.boot.autoconfigure.kafka.KafkaAutoConfiguration",
            "spring.autoconfigure.exclude[1]=org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration",
            "bin.cache.enabled=true");
  }
}
