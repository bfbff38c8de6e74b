package com.example.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The application as a process of its own, on loopback. */
final class Library implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("Listening on (\\d+)\\R");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path log;
  private final Process process;
  private String port;

  private Library(String name, List<String> classPath, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", App.class.getName()));
    command.addAll(List.of(arguments));
    log = Path.of(System.getProperty("logs"), name + ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath));
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts it with none of bin's jars on its class path. */
  static Library withoutTheStarter() throws IOException {
    List<String> classPath = classPath();
    if (!classPath.removeIf(entry -> Path.of(entry).getFileName().toString().startsWith("bin-"))) {
      throw new AssertionError("Found no jar of bin to leave out");
    }
    return new Library("without-the-starter", classPath);
  }

  static Library withTheStarter(String name, String... arguments) throws IOException {
    return new Library(name, classPath(), arguments);
  }

  private static List<String> classPath() {
    return new ArrayList<>(
        List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
  }

  /** Makes each of {@link Calls#ALL}, changed as given, on fresh data. */
  List<Answer> session(UnaryOperator<Call> change) {
    reset();
    return Calls.ALL.stream().map(change).map(this::send).toList();
  }

  void reset() {
    if (send(Call.send(200, "POST", "/reset", null)).status() != 200) {
      throw new AssertionError("The data was not reset; see " + log);
    }
  }

  /** The call's JSON is converted if its Content-Type says so. */
  Answer send(Call call) {
    byte[] body = call.json() == null ? new byte[0] : call.json().getBytes(UTF_8);
    if (Trees.COMPACT.equals(call.headers().get("Content-Type"))) {
      body = Trees.toCompact(body);
    }
    try {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + call.path()))
              .timeout(Duration.ofMinutes(2))
              .header("X-Forwarded-Host", "library.example")
              .method(call.method(), BodyPublishers.ofByteArray(body));
      call.headers().forEach(request::header);
      HttpResponse<byte[]> response = client.send(request.build(), BodyHandlers.ofByteArray());
      Map<String, List<String>> headers = new TreeMap<>();
      response.headers().map().forEach((k, v) -> headers.put(k.toLowerCase(Locale.ROOT), v));
      return new Answer(response.statusCode(), headers, response.body());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(call + " failed; see " + log, e);
    }
  }

  String log() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String port() throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofMinutes(10).toNanos();
    while (port == null) {
      Matcher listening = LISTENING.matcher(log());
      if (listening.find()) {
        port = listening.group(1);
      } else if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new AssertionError("It did not start; see " + log);
      } else {
        Thread.sleep(100);
      }
    }
    return port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
