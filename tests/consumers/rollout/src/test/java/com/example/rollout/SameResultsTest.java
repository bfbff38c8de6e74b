package com.example.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.example.rollout.Instance.Stack;
import feign.FeignException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Flux;

/** The rule: code that never names bin sees the same with everything on as with bin off. */
class SameResultsTest {
  private static final Map<String, String> LOGIN =
      Map.of("Authorization", "Basic " + HttpHeaders.encodeBasicAuth("clerk", "clerk", UTF_8));

  /** They belong to the connection or the clock. A server says Vary to every caller. */
  private static final Set<String> PASSING_HEADERS =
      Set.of(
          "date",
          "vary",
          "content-length",
          "transfer-encoding",
          "connection",
          "keep-alive",
          "set-cookie");

  static Stream<Arguments> eachClientOnEachStack() {
    return Stack.servers().stream()
        .flatMap(stack -> Stream.of(Client.values()).map(client -> Arguments.of(client, stack)));
  }

  @ParameterizedTest
  @MethodSource("eachClientOnEachStack")
  void givesTheSameToBothSides(Client client, Stack stack) {
    Map<String, Object> off = run(client.in(Stack.NONE.off().context()), stack.off());
    stack.on().bean(Wire.class).take();
    Map<String, Object> on = run(client.in(Stack.NONE.on().context()), stack.on());

    assertAll(
        off.keySet().stream()
            .map(step -> () -> assertThat(on.get(step)).as(step).isEqualTo(off.get(step))));
    // Two applications that fail alike, or that both speak JSON, would prove nothing.
    assertThat(off.get("1 /order").toString()).startsWith("200").contains("Zoë");
    assertThat(off.get("1 /secure/order").toString()).contains("401");
    assertThat(off.get("1 unchanged").toString()).contains("304");
    assertThat(stack.on().bean(Wire.class).take())
        .anyMatch(it -> it.accept().startsWith(Instance.COMPACT))
        .anyMatch(Wire.Request::isCompact);
  }

  private static Map<String, Object> run(Api api, Instance server) {
    Map<String, Callable<ResponseEntity<?>>> script = new LinkedHashMap<>();
    for (String path :
        List.of(
            "/order",
            "/json-only",
            "/ready-made",
            "/none",
            "/conflict",
            "/wrong-shape",
            "/moved",
            "/tagged",
            "/secure/order",
            "/masked/order",
            "/nowhere")) {
      script.put(path, () -> api.get(server.url(path), Map.of()));
    }
    script.put("as text", () -> api.getText(server.url("/order")));
    script.put("logged in", () -> api.get(server.url("/secure/order"), LOGIN));
    script.put("own Accept", () -> api.get(server.url("/order"), Map.of("Accept", Instance.JSON)));
    script.put(
        "unchanged",
        () -> api.get(server.url("/tagged"), Map.of("If-None-Match", tagOf(api, server))));
    script.put(
        "replaced",
        () -> api.post(server.url("/tagged"), Map.of("If-Match", tagOf(api, server)), Order.USUAL));
    script.put(
        "stale", () -> api.post(server.url("/tagged"), Map.of("If-Match", "\"6\""), Order.USUAL));
    for (String path :
        List.of(
            "/orders",
            "/json-only",
            "/flaky",
            "/unsupported",
            "/secure/orders",
            "/masked/orders")) {
      script.put("post " + path, () -> api.post(server.url(path), Map.of(), Order.USUAL));
    }
    script.put("retried", () -> api.post(server.url("/flaky"), Map.of(), Order.USUAL));
    script.put("invalid", () -> api.post(server.url("/orders"), Map.of(), Order.numbered(-1)));
    for (String path : List.of("/quiet", "/text", "/bytes", "/orders")) {
      script.put("send " + path, () -> api.send(server.url(path), Order.USUAL));
    }
    List<Object> seen = server.bean(Orders.class).seen;
    Map<String, Object> results = new LinkedHashMap<>();
    // The second time, a client may have learnt something.
    for (int round = 1; round <= 2; round++) {
      for (Map.Entry<String, Callable<ResponseEntity<?>>> step : script.entrySet()) {
        seen.clear();
        results.put(
            round + " " + step.getKey(),
            outcome(step.getValue()) + ", and the handler saw " + seen);
      }
    }
    return results;
  }

  private static String tagOf(Api api, Instance server) {
    return api.get(server.url("/tagged"), Map.of()).getHeaders().getETag();
  }

  private static String outcome(Callable<ResponseEntity<?>> call) {
    try {
      ResponseEntity<?> entity = call.call();
      Map<String, List<String>> headers = new TreeMap<>();
      entity
          .getHeaders()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
      headers.keySet().removeAll(PASSING_HEADERS);
      return entity.getStatusCode().value() + " " + headers + " " + entity.getBody();
    } catch (RestClientResponseException e) {
      return failure(e, e.getStatusCode().value(), e.getResponseBodyAsString());
    } catch (WebClientResponseException e) {
      return failure(e, e.getStatusCode().value(), e.getResponseBodyAsString());
    } catch (FeignException e) {
      return failure(e, e.status(), e.status() == 200 ? "" : e.contentUTF8());
    } catch (Exception e) {
      return failure(e, 0, "");
    }
  }

  private static String failure(Exception e, int status, String body) {
    List<String> classes =
        Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
            .map(it -> it.getClass().getName())
            .toList();
    return classes
        + " "
        + status
        + " "
        + body.replaceAll("\"(timestamp|requestId)\":\"[^\"]+\"", "");
  }

  @ParameterizedTest
  @CsvSource({
    "REST_CLIENT,MVC",
    "REST_TEMPLATE,MVC",
    "WEB_CLIENT,MVC",
    "HTTP_EXCHANGE,MVC",
    "REACTIVE_HTTP_EXCHANGE,MVC",
    "FEIGN,MVC",
    "WEB_CLIENT,WEBFLUX"
  })
  void relaysJsonToAJsonCaller(Client client, Stack stack) {
    stack.on().bean(Wire.class).take();
    var relayed = stack.on().get("/relay/" + client, "Accept", Instance.JSON);

    assertThat(stack.on().bean(Wire.class).take().get(1).accept()).startsWith(Instance.COMPACT);
    assertThat(Instance.header(relayed, "Content-Type")).isEqualTo(Instance.JSON);
    assertThat(Instance.header(relayed, "ETag")).isEqualTo("\"7\"");
    assertThat(relayed.body()).isEqualTo(stack.off().get("/order", "Accept", Instance.JSON).body());
  }

  @ParameterizedTest
  @CsvSource({
    "MVC,/events",
    "WEBFLUX,/events",
    "MVC,/many",
    "WEBFLUX,/many",
    "MVC,/order",
    "WEBFLUX,/order",
    "MVC,/third-fails"
  })
  void givesTheSameElements(Stack stack, String path) {
    String off = elements(Stack.NONE.off(), stack.off().url(path));

    assertThat(elements(Stack.NONE.on(), stack.on().url(path))).isEqualTo(off);
    assertThat(off).contains(path.equals("/third-fails") ? "Conflict" : "Zoë");
  }

  /** JSON's status depends on whether its first elements have left by then. */
  @Test
  void failsWithTheSameKindOfExceptionWhereWebFluxBreaksOff() {
    String off = elements(Stack.NONE.off(), Stack.WEBFLUX.off().url("/third-fails"));
    String on = elements(Stack.NONE.on(), Stack.WEBFLUX.on().url("/third-fails"));

    assertThat(List.of(off, on))
        .allMatch(
            it -> it.startsWith("[org.springframework.web.reactive.function.client.WebClient"));
  }

  private static String elements(Instance caller, URI url) {
    return outcome(
        () -> {
          ResponseEntity<Flux<Order>> entity =
              caller
                  .bean(WebClient.Builder.class)
                  .build()
                  .get()
                  .uri(url)
                  .retrieve()
                  .toEntityFlux(Order.class)
                  .block();
          return ResponseEntity.ok()
              .headers(entity.getHeaders())
              .body(entity.getBody().collectList().block());
        });
  }
}
