package com.example.rollout;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Hands each request to any of some servers, which can be replaced while calls run. */
final class Balancer implements AutoCloseable {
  private static final Set<String> OWN_HEADERS =
      Set.of(
          "connection",
          "content-length",
          "host",
          "transfer-encoding",
          "upgrade",
          "http2-settings",
          "keep-alive");

  /** Clients remember what they have learnt of an address. */
  private static final Set<Integer> USED_PORTS = new HashSet<>();

  final Wire wire = new Wire();
  final AtomicInteger compactAnswers = new AtomicInteger();
  private final HttpServer server;
  private final Random random = new Random(1);
  private volatile List<URI> fleet = List.of();

  Balancer() throws IOException {
    server = startOnNewPort();
    server.createContext("/", this::forward);
  }

  private static HttpServer startOnNewPort() throws IOException {
    while (true) {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.start();
      if (USED_PORTS.add(server.getAddress().getPort())) {
        return server;
      }
      server.stop(0);
    }
  }

  void serveFrom(Instance... instances) {
    fleet = Stream.of(instances).map(it -> it.url("")).toList();
  }

  URI url(String path) {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
  }

  private void forward(HttpExchange exchange) throws IOException {
    List<URI> now = fleet;
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                now.get(random.nextInt(now.size())).resolve(exchange.getRequestURI()))
            .method(
                exchange.getRequestMethod(),
                HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
    copy(exchange.getRequestHeaders(), request::header);
    wire.add(
        exchange.getRequestHeaders().getFirst("Accept"),
        exchange.getRequestHeaders().getFirst("Content-Type"));
    HttpResponse<byte[]> response =
        Instance.HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    if (Instance.header(response, "Content-Type").equals(Instance.COMPACT)) {
      compactAnswers.incrementAndGet();
    }
    copy(response.headers().map(), exchange.getResponseHeaders()::add);
    try (exchange) {
      exchange.sendResponseHeaders(
          response.statusCode(), response.body().length == 0 ? -1 : response.body().length);
      exchange.getResponseBody().write(response.body());
    }
  }

  private static void copy(Map<String, List<String>> headers, BiConsumer<String, String> target) {
    headers.forEach(
        (name, values) -> {
          if (!OWN_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            values.forEach(value -> target.accept(name, value));
          }
        });
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
