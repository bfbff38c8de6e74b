package com.example.rollout;

import static com.example.rollout.Instance.COMPACT;
import static com.example.rollout.Instance.JSON;
import static com.example.rollout.Instance.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.rollout.Instance.Stack;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** {@code bin.client.upgrade-requests}. Each test has a balancer of its own, and so new routes. */
@SuppressWarnings("removal") // Applications still have RestTemplate.
class UpgradeTest {
  private static final String EACH = "com.example.rollout.SameResultsTest#eachClientOnEachStack";

  private Balancer balancer;

  @BeforeEach
  void open() throws IOException {
    balancer = new Balancer();
  }

  @AfterEach
  void close() {
    balancer.close();
  }

  /** Returns what its handlers see from now on. */
  private List<Object> serveFrom(Instance server) {
    balancer.serveFrom(server);
    server.bean(Orders.class).seen.clear();
    return server.bean(Orders.class).seen;
  }

  private List<String> sentTypes() {
    return balancer.wire.take().stream().map(Wire.Request::contentType).toList();
  }

  private void post(Api api, String path, int times) {
    for (int i = 0; i < times; i++) {
      assertThat(api.post(balancer.url(path), Map.of(), Order.USUAL).getBody())
          .isEqualTo(Order.USUAL);
    }
  }

  private void send(Api api, String path) {
    api.send(balancer.url(path), Order.USUAL);
    api.send(balancer.url(path), Order.USUAL);
  }

  @ParameterizedTest
  @MethodSource(EACH)
  void sendsTheSecondBodyCompactAndSurvivesARollback(Client client, Stack stack) {
    Api api = client.in(Stack.NONE.on().context());
    for (String path : List.of("/orders", "/json-only", "/later")) {
      List<Object> seen = serveFrom(stack.on());
      post(api, path, 2);
      assertThat(sentTypes()).as(path).containsExactly(JSON, COMPACT);
      assertThat(seen).containsExactly(Order.USUAL, Order.USUAL);

      seen = serveFrom(stack.off());
      post(api, path, 2);
      assertThat(sentTypes()).containsExactly(COMPACT, JSON, JSON);
      assertThat(seen).containsExactly(Order.USUAL, Order.USUAL);
    }
  }

  @ParameterizedTest
  @MethodSource(EACH)
  void upgradesWithoutPreferringAndWithNoBodyBack(Client client, Stack stack) {
    Api api =
        client.in(
            Stack.NONE.with(Instance.Callers.class, "bin.client.upgrade-requests=true").context());
    serveFrom(stack.added());

    send(api, "/quiet");
    post(api, "/orders", 2);
    for (int i = 0; i < 2; i++) {
      api.post(balancer.url("/later"), Map.of("Accept", JSON), Order.USUAL);
    }

    assertThat(sentTypes()).containsExactly(JSON, COMPACT, JSON, COMPACT, JSON, COMPACT);
    assertThat(balancer.compactAnswers).hasValue(0);
  }

  @ParameterizedTest
  @MethodSource(EACH)
  void sendsFewCallsTwiceToAMixedFleet(Client client, Stack stack) {
    Api api = client.in(Stack.NONE.on().context());
    List<Object> seenByOld = serveFrom(stack.off());
    List<Object> seenByNew = serveFrom(stack.on());
    post(api, "/orders", 1);
    balancer.serveFrom(stack.off(), stack.on());

    post(api, "/orders", 29);

    assertThat(sentTypes()).hasSize(31);
    assertThat(seenByOld.size() + seenByNew.size()).isEqualTo(30);
  }

  @RestControllerAdvice
  @org.springframework.core.annotation.Order(Ordered.HIGHEST_PRECEDENCE)
  static class CatchAll {
    @ExceptionHandler
    ResponseEntity<Void> failed(Exception e) {
      return ResponseEntity.internalServerError().build();
    }
  }

  @Import({ServletService.class, CatchAll.class})
  static class Careless {}

  @ParameterizedTest
  @EnumSource
  void losesOneCallToAnOldServerThatAnswersEveryExceptionWith500(Client client) {
    Api api = client.in(Stack.NONE.on().context());
    Instance old = Stack.MVC.with(Careless.class, "bin.enabled=false");
    serveFrom(Stack.MVC.on());
    post(api, "/orders", 1);
    serveFrom(old);

    assertThatThrownBy(() -> post(api, "/orders", 1)).hasMessageContaining("500");
    balancer.serveFrom(old, Stack.MVC.on());
    post(api, "/orders", 10);
  }

  @ParameterizedTest
  @MethodSource(EACH)
  void leavesAloneWhatWouldNotBeReadAsJsonIs(Client client, Stack stack) {
    Api api = client.in(Stack.NONE.on().context());
    serveFrom(stack.added());
    send(api, "/json-only");
    serveFrom(stack.on());
    List.of("/text", "/bytes", "/entity", "/with-header", "/masked/orders")
        .forEach(path -> send(api, path));

    assertThat(sentTypes()).hasSize(12).containsOnly(JSON);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void offersNothingToACallerWhoNamesNoBinType(Stack stack) {
    byte[] order = stack.on().get("/order", "Accept", JSON).body();
    Function<String, String> offer =
        accept ->
            header(
                stack.on().post("/orders", order, "Content-Type", JSON, "Accept", accept),
                "Accept");

    assertThat(Stream.of(JSON, "*/*", COMPACT + ";q=0, " + JSON, COMPACT).map(offer))
        .containsExactly("", "", "", COMPACT + ", " + JSON);
  }

  @Test
  void neverUpgradesABodyThatIsNoPlainValue() {
    RestClient client = Stack.NONE.on().bean(RestClient.Builder.class).build();
    WebClient webClient = Stack.NONE.on().bean(WebClient.Builder.class).build();
    URI url = balancer.url("/anything");
    serveFrom(Stack.MVC.on());
    client.post().uri(url).body(Order.USUAL).retrieve().toBodilessEntity();
    MultiValueMap<String, Object> parts =
        new LinkedMultiValueMap<>(Map.of("order", List.of(Order.USUAL)));

    for (Object body : List.of("{}", "{}".getBytes(UTF_8), Stream.of(1), List.of(1).iterator())) {
      client.post().uri(url).header("Content-Type", JSON).body(body).retrieve().toBodilessEntity();
    }
    webClient
        .post()
        .uri(url)
        .body(Mono.just(Order.USUAL), Order.class)
        .retrieve()
        .toBodilessEntity()
        .block();
    assertThatThrownBy(() -> client.post().uri(url).body(parts).retrieve().toBodilessEntity())
        .hasMessageContaining("415");
    client.post().uri(url).body(Order.USUAL).retrieve().toBodilessEntity();

    assertThat(sentTypes())
        .map(type -> type.replaceFirst(";(boundary|charset).*", ""))
        .containsExactly(JSON, JSON, JSON, JSON, JSON, JSON, "multipart/form-data", COMPACT);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void givesJsonToAnotherHandlerBehindTheSameTemplate(Stack stack) {
    RestClient client = Stack.NONE.on().bean(RestClient.Builder.class).build();
    List<Object> seen = serveFrom(stack.on());

    for (String name : List.of("quiet", "bytes")) {
      client
          .post()
          .uri(balancer.url("") + "/{name}", name)
          .body(Order.USUAL)
          .retrieve()
          .toBodilessEntity();
    }

    assertThat(sentTypes()).containsExactly(JSON, COMPACT, JSON);
    assertThat(seen).hasSize(2).last().asString().startsWith("{\"id\":7");
  }

  @ParameterizedTest
  @CsvSource({
    "MVC,/own-415,415",
    "WEBFLUX,/own-415,415",
    "MVC,/see-other,200",
    "WEBFLUX,/see-other,200"
  })
  void sendsNothingAgainThatAHandlerHasHad(Stack stack, String path, int status) {
    HttpClient following =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    RestClient client =
        Stack.NONE
            .on()
            .bean(RestClient.Builder.class)
            .requestFactory(new JdkClientHttpRequestFactory(following))
            .defaultStatusHandler(any -> true, (request, response) -> {})
            .build();
    List<Object> seen = serveFrom(stack.on());

    client.post().uri(balancer.url(path)).body(Order.USUAL).retrieve().toBodilessEntity();
    var last =
        client
            .post()
            .uri(balancer.url(path))
            .body(Order.numbered(-1))
            .retrieve()
            .toBodilessEntity();

    assertThat(last.getStatusCode().value()).isEqualTo(status);
    assertThat(sentTypes()).startsWith(JSON, COMPACT);
    assertThat(seen).containsExactly(Order.USUAL, Order.numbered(-1));
  }

  @Test
  void leavesTheCallersAcceptAndShowsTheHandlerJsonsType() {
    RestClient client = Stack.NONE.on().bean(RestClient.Builder.class).build();
    serveFrom(Stack.MVC.on());

    for (int i = 0; i < 2; i++) {
      client
          .post()
          .uri(balancer.url("/strict"))
          .header("Accept", JSON)
          .body(Order.USUAL)
          .retrieve()
          .toBodilessEntity();
      assertThat(
              client
                  .post()
                  .uri(balancer.url("/copied-type"))
                  .body(Order.USUAL)
                  .retrieve()
                  .body(String.class))
          .isEqualTo(JSON);
    }

    assertThat(sentTypes()).containsExactly(JSON, JSON, COMPACT, COMPACT);
  }

  record Once(Iterator<Integer> numbers) {}

  @Test
  void resendsWhatAnIteratorInsideTheBodyGave() {
    RestClient client = Stack.NONE.on().bean(RestClient.Builder.class).build();
    Runnable call =
        () ->
            client
                .post()
                .uri(balancer.url("/anything"))
                .body(new Once(List.of(1, 2).iterator()))
                .retrieve()
                .toBodilessEntity();
    serveFrom(Stack.MVC.on());
    call.run();
    List<Object> seen = serveFrom(Stack.MVC.off());

    call.run();

    assertThat(sentTypes()).containsExactly(JSON, COMPACT, JSON);
    assertThat(seen).containsExactly(Map.of("numbers", List.of(1, 2)));
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void resendsABodyThatPassesOnlyALimitOfBin(Stack stack) {
    RestClient client = Stack.NONE.on().bean(RestClient.Builder.class).build();
    List<Object> seen =
        serveFrom(
            stack.with(
                stack == Stack.MVC ? ServletService.class : ReactiveService.class,
                "bin.limits.max-message-bytes=100B"));

    for (String text : List.of("short", "long".repeat(50))) {
      client
          .post()
          .uri(balancer.url("/anything"))
          .body(List.of(text))
          .retrieve()
          .toBodilessEntity();
    }

    assertThat(sentTypes()).containsExactly(JSON, COMPACT, JSON);
    assertThat(seen).hasSize(2);
  }

  @Test
  void learnsForAUriTemplateAndShowsInterceptorsWhatIsSent() {
    List<String> intercepted = new ArrayList<>();
    ClientHttpRequestInterceptor interceptor =
        (request, body, next) -> {
          intercepted.add(request.getHeaders().getContentType() + " " + (char) body[0]);
          return next.execute(request, body);
        };
    RestClient client =
        Stack.NONE
            .on()
            .bean(RestClient.Builder.class)
            .baseUrl(balancer.url("/shops"))
            .requestInterceptor(interceptor)
            .build();
    RestTemplate template = Client.template(Stack.NONE.on().context());
    template.setInterceptors(List.of(interceptor));

    for (Instance server : List.of(Stack.MVC.on(), Stack.MVC.on(), Stack.MVC.off())) {
      serveFrom(server);
      client
          .post()
          .uri("/{shop}/orders", intercepted.size())
          .body(Order.USUAL)
          .retrieve()
          .toBodilessEntity();
    }
    for (Instance server : List.of(Stack.MVC.on(), Stack.MVC.on(), Stack.MVC.off())) {
      serveFrom(server);
      template.postForLocation(
          balancer.url("") + "/shops/{id}/orders", Order.USUAL, intercepted.size());
    }

    List<String> each = List.of(JSON + " {", COMPACT + " a", COMPACT + " a", JSON + " {");
    assertThat(intercepted).isEqualTo(Stream.concat(each.stream(), each.stream()).toList());
  }
}
