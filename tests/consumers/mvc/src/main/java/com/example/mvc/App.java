package com.example.mvc;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_COMPACT;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM_COMPACT;
import static io.binformat.spring.BinMediaTypes.GOB;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import com.example.mvc.Users.User;
import io.binformat.spring.BinRestClients;
import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;

/** Spring MVC with nothing reactive on the class path. It calls itself, and exits. */
@SpringBootApplication
public class App {
  private static final ParameterizedTypeReference<List<User>> USERS =
      new ParameterizedTypeReference<>() {};

  public static void main(String[] args) {
    try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
      System.out.println("Checking");
      expect(false, ClassUtils.isPresent("reactor.core.publisher.Flux", null));
      check(
          RestClient.builder()
              .baseUrl(
                  "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
              .apply(BinRestClients.create()::configure)
              .defaultStatusHandler(status -> true, (request, response) -> {})
              .build());
      System.out.println("All checks passed");
    }
  }

  private static void check(RestClient client) {
    User ada = new User("ada", null);
    expect("{\"name\":\"ada\"}", client.get().uri("/user").retrieve().body(String.class));
    for (MediaType type : List.of(BIN, BIN_PLAIN, BIN_COMPACT, BIN_STREAM, BIN_STREAM_COMPACT)) {
      ResponseEntity<User> user =
          client.get().uri("/user").accept(type).retrieve().toEntity(User.class);
      expect(type, user.getHeaders().getContentType());
      expect(List.of("Accept"), user.getHeaders().getVary());
      expect(ada, user.getBody());

      List<User> sent = List.of(new User("ada", "admin"));
      expect(
          List.of(ada),
          client
              .post()
              .uri("/users")
              .contentType(type)
              .accept(type)
              .body(sent, USERS)
              .retrieve()
              .body(USERS));
      expect(2, client.get().uri("/stream").accept(type).retrieve().body(USERS).size());
    }
    expect(List.of(ada), client.get().uri("/emitter").accept(BIN_STREAM).retrieve().body(USERS));
    expect(new User("ada", ""), client.get().uri("/user").accept(GOB).retrieve().body(User.class));
    expect(
        "[{\"@id\":1,\"name\":\"red\"}]",
        client.get().uri("/declined").accept(BIN, APPLICATION_JSON).retrieve().body(String.class));

    Map.of(2, "400 .*at \\$.*byte \\d.*", 2_000, "413 .*max-message-bytes.*")
        .forEach(
            (byteCount, pattern) -> {
              ResponseEntity<String> refusal =
                  client
                      .post()
                      .uri("/users")
                      .contentType(BIN)
                      .body(new byte[byteCount + 1])
                      .retrieve()
                      .toEntity(String.class);
              String answer = refusal.getStatusCode().value() + " " + refusal.getBody();
              Assert.state(answer.matches(pattern), answer);
            });
  }

  private static void expect(Object expected, Object actual) {
    Assert.state(expected.equals(actual), "Expected " + expected + " but found " + actual);
  }
}
