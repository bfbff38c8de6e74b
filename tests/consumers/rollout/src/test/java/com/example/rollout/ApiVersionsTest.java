package com.example.rollout;

import static com.example.rollout.Instance.COMPACT;
import static com.example.rollout.Instance.JSON;
import static com.example.rollout.Instance.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.rollout.Instance.Stack;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Spring 7's API versions, by a header and by a parameter of the media type. */
class ApiVersionsTest {
  record Answer(String version) {}

  @RequestMapping("/v")
  @RestController
  static class Versions {
    @GetMapping(path = "/order", version = "1", produces = JSON)
    Order firstOrder() {
      return Order.numbered(1);
    }

    @GetMapping(path = "/order", version = "2", produces = JSON)
    Order secondOrder() {
      return Order.numbered(2);
    }

    @GetMapping(path = "/json-only", version = "1", produces = JSON)
    Answer jsonFirst() {
      return new Answer("first");
    }

    @GetMapping(path = "/json-only", version = "2", produces = JSON)
    Answer jsonSecond() {
      return new Answer("second");
    }

    @GetMapping(path = "/mixed", version = "1+")
    Answer mixedFirst() {
      return new Answer("first");
    }

    @GetMapping(path = "/mixed", version = "2", produces = JSON)
    Answer mixedSecond() {
      return new Answer("second");
    }

    @GetMapping(path = "/any", version = "1")
    Answer first() {
      return new Answer("first");
    }

    @GetMapping(path = "/any", version = "2")
    Answer second() {
      return new Answer("second");
    }

    @GetMapping(path = "/by-produces", produces = JSON + ";edition=1")
    Answer firstEdition() {
      return new Answer("first");
    }

    @GetMapping(path = "/by-produces", produces = JSON + ";edition=2")
    Answer secondEdition() {
      return new Answer("second");
    }

    @PostMapping(path = "/any", version = "1")
    Answer takeFirst(@RequestBody Answer answer) {
      return new Answer("first");
    }

    @PostMapping(path = "/any", version = "2")
    Answer takeSecond(@RequestBody Answer answer) {
      return new Answer("second");
    }
  }

  private static Instance server(Stack stack, boolean servesJsonEndpoints) {
    String prefix = stack == Stack.MVC ? "spring.mvc.apiversion." : "spring.webflux.apiversion.";
    return stack.with(
        stack == Stack.MVC ? OnMvc.class : OnWebFlux.class,
        "bin.server.json-endpoints=" + servesJsonEndpoints,
        prefix + "use.header=X-Version",
        prefix + "use.media-type-parameter[application/json]=v",
        prefix + "default=1");
  }

  @Import({ServletService.class, Versions.class})
  static class OnMvc {}

  @Import({ReactiveService.class, Versions.class})
  static class OnWebFlux {}

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void servesTheRightVersionOfAJsonEndpoint(Stack stack) {
    Instance server = server(stack, true);

    for (String path : List.of("/v/json-only", "/v/mixed", "/v/any")) {
      assertCompact(server.get(path, "Accept", COMPACT), "first");
      assertCompact(server.get(path, "Accept", COMPACT, "X-Version", "2"), "second");
      assertCompact(
          server.get(path, "Accept", COMPACT + ", " + JSON + ";q=0.9", "X-Version", "2"), "second");
      assertCompact(server.get(path, "Accept", COMPACT + ";v=2"), "second");
      assertThat(server.get(path, "Accept", COMPACT, "X-Version", "9").statusCode()).isEqualTo(400);
    }
    assertCompact(server.get("/v/by-produces", "Accept", COMPACT + ";edition=2"), "second");
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void takesAVersionFromAParameterOfOurType(Stack stack) {
    Instance server = server(stack, false);
    byte[] body = server.get("/v/any", "Accept", COMPACT).body();

    assertCompact(server.get("/v/any", "Accept", COMPACT + ";v=2"), "second");
    assertCompact(server.get("/v/any", "Accept", COMPACT + ";v=2, " + JSON + ";q=0.9"), "second");
    assertCompact(
        server.post("/v/any", body, "Content-Type", COMPACT + ";v=2", "Accept", COMPACT), "second");
    assertThat(server.get("/v/any", "Accept", COMPACT + ";v=9").statusCode()).isEqualTo(400);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.SameResultsTest#eachClientOnEachStack")
  void givesEachClientItsVersion(Client client, Stack stack) {
    Api api = client.in(Stack.NONE.on().context());

    assertThat(api.get(server(stack, true).url("/v/order"), Map.of("X-Version", "2")).getBody())
        .isEqualTo(Order.numbered(2));
  }

  private static void assertCompact(HttpResponse<byte[]> response, String version) {
    assertThat(header(response, "Content-Type"))
        .as(new String(response.body(), UTF_8))
        .isEqualTo(COMPACT);
    assertThat(new String(response.body(), UTF_8)).endsWith(version);
  }
}
