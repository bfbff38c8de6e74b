package io.binformat.transport;

import static io.binformat.transport.Apps.LOOPBACK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.util.FileSystemUtils;

/** Debian's rabbitmq-server for one test class. Without it the class is skipped, except in CI. */
final class RabbitServer implements BeforeAllCallback, AfterAllCallback {
  /** The one on the path changes to the service's user, and uses the service's files. */
  private static final Path PROGRAM = Path.of("/usr/lib/rabbitmq/bin/rabbitmq-server");

  private static final String NODE = "bin-test@localhost";

  /**
   * A node that has its name from the start runs without epmd, and without listening for other
   * nodes. RabbitMQ still asks for that port's number, so it is given one that nothing opens.
   */
  private static final String ALONE =
      "-sname " + NODE + " -start_epmd false -dist_listen false -erl_epmd_port 1";

  /** Its syslog client opens a port while the broker starts, by default on every address. */
  private static final String SYSLOG = "-syslog protocol {rfc5424,udp,[{ip,{127,0,0,1}}]}";

  private Path home;
  private Process process;
  private int port;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    assumeTrue(
        Files.isExecutable(PROGRAM) || Boolean.getBoolean("ci"),
        "rabbitmq-server is not installed");
    home = Files.createTempDirectory("rabbitmq");
    port = Apps.freePort();
    Path config = write("rabbitmq.conf", "listeners.tcp.only = " + LOOPBACK + ":" + port + "\n");
    Path log = home.resolve("output.log");
    ProcessBuilder builder =
        new ProcessBuilder(PROGRAM.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("RABBITMQ_"));
    environment.put("HOME", home.toString());
    environment.put("ERL_EPMD_ADDRESS", LOOPBACK);
    environment.put("RABBITMQ_NODENAME", NODE);
    environment.put("RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS", ALONE + " " + SYSLOG);
    environment.put("RABBITMQ_CONFIG_FILE", config.toString());
    environment.put("RABBITMQ_CONF_ENV_FILE", write("env.conf", "").toString());
    environment.put("RABBITMQ_ENABLED_PLUGINS_FILE", write("plugins", "[].").toString());
    environment.put("RABBITMQ_MNESIA_BASE", home.resolve("data").toString());
    environment.put("RABBITMQ_LOG_BASE", home.resolve("logs").toString());
    process = builder.directory(home.toFile()).start();
    Apps.await().until(() -> !process.isAlive() || isListening());
    if (!process.isAlive()) {
      throw new IllegalStateException("rabbitmq-server has stopped: " + Files.readString(log));
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(home.resolve(name), text);
  }

  private boolean isListening() {
    try {
      new Socket(InetAddress.getLoopbackAddress(), port).close();
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException, InterruptedException {
    if (process != null) {
      // The program is a script, whose child is the broker.
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    FileSystemUtils.deleteRecursively(home);
  }

  int port() {
    return port;
  }
}
