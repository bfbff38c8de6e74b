package com.example.webflux;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_COMPACT;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM_COMPACT;

import com.example.webflux.Users.User;
import io.binformat.spring.BinWebClients;
import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** WebFlux with no servlet API on the class path. It calls itself, and exits. */
@SpringBootApplication
public class App {
  public static void main(String[] args) {
    try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
      System.out.println("Checking");
      expect(false, ClassUtils.isPresent("jakarta.servlet.Servlet", null));
      check(
          WebClient.builder()
              .baseUrl(
                  "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
              .apply(BinWebClients.create()::configure)
              .defaultStatusHandler(status -> true, response -> Mono.empty())
              .build());
      System.out.println("All checks passed");
    }
  }

  private static void check(WebClient client) {
    List<User> open = List.of(new User("ada", null), new User("bob", null));
    expect(
        "[{\"name\":\"ada\"},{\"name\":\"bob\"}]",
        client.get().uri("/users").retrieve().bodyToMono(String.class).block());
    for (MediaType type : List.of(BIN, BIN_PLAIN, BIN_COMPACT, BIN_STREAM, BIN_STREAM_COMPACT)) {
      ResponseEntity<List<User>> users =
          client.get().uri("/users").accept(type).retrieve().toEntityList(User.class).block();
      expect(type, users.getHeaders().getContentType());
      expect(List.of("Accept"), users.getHeaders().getVary());
      expect(open, users.getBody());

      Flux<User> sent = Flux.just(new User("ada", "admin"));
      expect(
          open.get(0),
          client
              .post()
              .uri("/first")
              .contentType(type)
              .accept(type)
              .body(sent, User.class)
              .retrieve()
              .bodyToMono(User.class)
              .block());
    }

    Map.of(2, "400 .*at \\$.*byte \\d.*", 2_000, "413 .*max-message-bytes.*")
        .forEach(
            (byteCount, pattern) -> {
              ResponseEntity<String> refusal =
                  client
                      .post()
                      .uri("/first")
                      .contentType(BIN)
                      .bodyValue(new byte[byteCount + 1])
                      .retrieve()
                      .toEntity(String.class)
                      .block();
              String answer = refusal.getStatusCode().value() + " " + refusal.getBody();
              Assert.state(answer.matches(pattern), answer);
            });
  }

  private static void expect(Object expected, Object actual) {
    Assert.state(expected.equals(actual), "Expected " + expected + " but found " + actual);
  }
}
