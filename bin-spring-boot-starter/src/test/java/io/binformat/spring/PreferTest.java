package io.binformat.spring;

import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_STREAM;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.Dtos.Card;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.ImportHttpServices;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** {@code bin.client.prefer}: the compact form for any target but text and bytes. */
@SuppressWarnings("removal")
class PreferTest {
  private static ConfigurableApplicationContext context;

  interface BlockingItems {
    @GetExchange("/item")
    ResponseEntity<Item> item();

    @GetExchange("/item")
    Map<String, Object> map();
  }

  interface ReactiveItems {
    @GetExchange("/item")
    Mono<ResponseEntity<Item>> item();
  }

  @EnableAutoConfiguration
  @ImportHttpServices(group = "items", types = BlockingItems.class)
  @ImportHttpServices(
      group = "reactive",
      types = ReactiveItems.class,
      clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
  static class Clients {}

  @BeforeAll
  static void start() {
    context =
        new SpringApplicationBuilder(Clients.class)
            .web(WebApplicationType.NONE)
            .properties(
                "bin.client.prefer=true",
                "spring.http.serviceclient.items.base-url=" + Server.MVC.url(""),
                "spring.http.serviceclient.reactive.base-url=" + Server.MVC.url(""))
            .run();
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  /** The same call with each of the three clients. */
  private static <T> List<ResponseEntity<T>> getWithEach(
      String url, ParameterizedTypeReference<T> type) {
    return List.of(
        context
            .getBean(RestTemplateBuilder.class)
            .build()
            .exchange(RequestEntity.get(url).build(), type),
        restClient().get().uri(url).retrieve().toEntity(type),
        webClient().get().uri(url).retrieve().toEntity(type).block());
  }

  private static RestClient restClient() {
    return context
        .getBean(RestClient.Builder.class)
        .defaultHeader("Any", "thing")
        .clone()
        .build()
        .mutate()
        .build();
  }

  private static WebClient webClient() {
    return context
        .getBean(WebClient.Builder.class)
        .defaultHeader("Any", "thing")
        .clone()
        .build()
        .mutate()
        .build();
  }

  /** As it was sent. The entity itself says JSON. */
  private static String typeOf(ResponseEntity<?> answer) {
    assertThat(answer.getHeaders().getFirst("Content-Type")).isEqualTo(JSON);
    return answer.getHeaders().getFirst(Server.SENT_AS);
  }

  @ParameterizedTest
  @CsvSource({
    "MVC," + COMPACT,
    "WEBFLUX," + COMPACT,
    "MVC_WITHOUT_BIN," + JSON,
    "WEBFLUX_WITHOUT_BIN," + JSON
  })
  void getsBinFromAServerThatHasItAndJsonFromOneThatDoesNot(Server server, String expected) {
    List<ResponseEntity<List<Item>>> answers =
        getWithEach(server.url("/items"), new ParameterizedTypeReference<>() {});
    assertThat(answers).extracting(PreferTest::typeOf).containsOnly(expected);
    assertThat(answers).extracting(ResponseEntity::getBody).containsOnly(ITEMS);

    ResponseEntity<Flux<Item>> flux =
        webClient().get().uri(server.url("/flux")).retrieve().toEntityFlux(Item.class).block();
    assertThat(typeOf(flux)).isEqualTo(expected.equals(COMPACT) ? COMPACT_STREAM : JSON);
    assertThat(flux.getBody().collectList().block()).isEqualTo(ITEMS);
  }

  static Stream<ParameterizedTypeReference<?>> rawTargets() {
    return Stream.of(
        new ParameterizedTypeReference<String>() {},
        new ParameterizedTypeReference<byte[]>() {},
        new ParameterizedTypeReference<Resource>() {});
  }

  static Stream<ParameterizedTypeReference<?>> targetsThatNeedNames() {
    return Stream.of(
        new ParameterizedTypeReference<Object>() {},
        new ParameterizedTypeReference<JsonNode>() {},
        new ParameterizedTypeReference<Map<String, String>>() {},
        new ParameterizedTypeReference<Envelope<Object>>() {},
        new ParameterizedTypeReference<Card>() {});
  }

  @ParameterizedTest
  @MethodSource("targetsThatNeedNames")
  void readsFromTheCompactFormWhatJsonGives(ParameterizedTypeReference<?> target) {
    List<? extends ResponseEntity<?>> answers = getWithEach(Server.MVC.url("/item"), target);
    Object expected = getWithEach(Server.MVC_WITHOUT_BIN.url("/item"), target).get(0).getBody();

    assertThat(answers).extracting(PreferTest::typeOf).containsOnly(COMPACT);
    assertThat(answers).<Object>extracting(ResponseEntity::getBody).containsOnly(expected);
  }

  @ParameterizedTest
  @MethodSource("rawTargets")
  void getsJsonForTextAndBytes(ParameterizedTypeReference<?> target) {
    assertThat(getWithEach(Server.MVC.url("/item"), target))
        .extracting(PreferTest::typeOf)
        .containsOnly(JSON);
  }

  record Sure(String content, List<Item> items) {}

  record Unsure(String content, Double price) {}

  @Test
  void asksForTheDescribedFormOnlyWhereItIsSureToReadAsJsonDoes() {
    String url = Server.MVC_WITHOUT_BIN.url("/accept");

    assertThat(getWithEach(url, new ParameterizedTypeReference<Sure>() {}))
        .extracting(answer -> answer.getBody().content())
        .allSatisfy(
            accept -> assertThat(accept).containsSubsequence(COMPACT, "form=described", JSON));
    assertThat(getWithEach(url, new ParameterizedTypeReference<Unsure>() {}))
        .extracting(answer -> answer.getBody().content())
        .allSatisfy(
            accept ->
                assertThat(accept).containsSubsequence(COMPACT, JSON).containsOnlyOnce("x-bin"));
  }

  @Test
  void leavesAnAcceptOfTheCallersOwnAlone() {
    String url = Server.MVC.url("/item");
    RestClient withDefault =
        context.getBean(RestClient.Builder.class).defaultHeader("Accept", JSON).build();
    assertThat(typeOf(withDefault.get().uri(url).retrieve().toEntity(Item.class))).isEqualTo(JSON);
    assertThat(
            typeOf(
                webClient()
                    .get()
                    .uri(url)
                    .accept(MediaType.APPLICATION_JSON)
                    .retrieve()
                    .toEntity(Item.class)
                    .block()))
        .isEqualTo(JSON);
  }

  @Test
  void decidesAnewEachTimeThatARequestIsReused() {
    RestClient.RequestHeadersSpec<?> request = restClient().get().uri(Server.MVC.url("/item"));
    assertThat(typeOf(request.retrieve().toEntity(Item.class))).isEqualTo(COMPACT);
    assertThat(request.retrieve().body(String.class)).isEqualTo("{\"id\":1,\"name\":\"pen\"}");
  }

  @Test
  void stillSendsJson() {
    ResponseEntity<Item> answer =
        restClient().post().uri(Server.MVC.url("/item")).body(PEN).retrieve().toEntity(Item.class);
    assertThat(answer.getHeaders().getFirst("Received-As")).startsWith(JSON);
    assertThat(typeOf(answer)).isEqualTo(COMPACT);
  }

  @Test
  void reachesImportedHttpServices() {
    assertThat(typeOf(context.getBean(BlockingItems.class).item())).isEqualTo(COMPACT);
    assertThat(context.getBean(BlockingItems.class).map()).containsEntry("name", "pen");
    assertThat(typeOf(context.getBean(ReactiveItems.class).item().block())).isEqualTo(COMPACT);
  }
}
