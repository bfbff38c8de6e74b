package com.example.rollout;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.context.ConfigurableApplicationContext;

/** One running application. Each is started on first use, and shared by all tests. */
record Instance(ConfigurableApplicationContext context) {
  static final String JSON = "application/json";
  static final String COMPACT = "application/x-bin;form=compact";
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static final Map<List<Object>, Instance> RUNNING = new HashMap<>();

  enum Stack {
    MVC(WebApplicationType.SERVLET, ServletService.class),
    WEBFLUX(WebApplicationType.REACTIVE, ReactiveService.class),
    NONE(WebApplicationType.NONE, Callers.class);

    private final WebApplicationType type;
    private final Class<?> source;

    Stack(WebApplicationType type, Class<?> source) {
      this.type = type;
      this.source = source;
    }

    static List<Stack> servers() {
      return List.of(MVC, WEBFLUX);
    }

    Instance off() {
      return with(source, "bin.enabled=false");
    }

    /** With the starter and no property. */
    Instance added() {
      return with(source);
    }

    Instance on() {
      return with(
          source,
          "bin.client.prefer=true",
          "bin.client.upgrade-requests=true",
          "bin.server.json-endpoints=true",
          "bin.server.exclude-paths=/masked/**");
    }

    Instance with(Class<?> application, String... properties) {
      return RUNNING.computeIfAbsent(
          List.of(this, application, List.of(properties)),
          key ->
              new Instance(
                  new SpringApplicationBuilder(application)
                      .web(type)
                      .properties(properties)
                      .run()));
    }
  }

  @EnableAutoConfiguration
  @EnableFeignClients(clients = Client.Feign.class)
  static class Callers {}

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  URI url(String path) {
    return URI.create(
        "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path);
  }

  /** Takes names and values of headers. */
  HttpResponse<byte[]> get(String path, String... headers) {
    return send(HttpRequest.newBuilder(url(path)).headers(headers));
  }

  HttpResponse<byte[]> post(String path, byte[] body, String... headers) {
    return send(
        HttpRequest.newBuilder(url(path))
            .headers(headers)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  static String header(HttpResponse<?> response, String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  private static HttpResponse<byte[]> send(HttpRequest.Builder request) {
    return HTTP.sendAsync(
            request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofByteArray())
        .join();
  }
}
