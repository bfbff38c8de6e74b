package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.ACCOUNT;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.BinException;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.Open;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** Boot's three clients and HTTP interfaces, against real servers. */
@SuppressWarnings("removal")
class ClientTest {
  private static final ParameterizedTypeReference<List<Item>> LIST =
      new ParameterizedTypeReference<>() {};
  private static final Server SERVER = Server.WEBFLUX;

  private static ConfigurableApplicationContext context;
  private static RestTemplate restTemplate;
  private static RestClient restClient;
  private static WebClient webClient;

  @EnableAutoConfiguration
  static class Clients {}

  @HttpExchange(accept = BinMediaTypes.BIN_VALUE, contentType = BinMediaTypes.BIN_VALUE)
  interface Items {
    @PostExchange("/inherited")
    ResponseEntity<List<Item>> echo(@RequestBody List<Item> items);
  }

  interface ReactiveItems extends Items {
    @GetExchange(url = "/flux", accept = BinMediaTypes.BIN_STREAM_VALUE)
    Flux<Item> stream();
  }

  @BeforeAll
  static void start() {
    context = new SpringApplicationBuilder(Clients.class).web(WebApplicationType.NONE).run();
    restTemplate = context.getBean(RestTemplateBuilder.class).build();
    restClient = context.getBean(RestClient.Builder.class).baseUrl(SERVER.url("")).build();
    webClient = context.getBean(WebClient.Builder.class).baseUrl(SERVER.url("")).build();
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {BIN, PLAIN, STREAM, GOB, Answer.COMPACT, Answer.COMPACT_STREAM})
  void everyClientSendsAndReceives(String name) {
    MediaType type = MediaType.valueOf(name);
    List<ResponseEntity<Item>> answers =
        List.of(
            restTemplate.exchange(
                RequestEntity.post(SERVER.url("/item")).contentType(type).accept(type).body(PEN),
                Item.class),
            restClient
                .post()
                .uri("/item")
                .contentType(type)
                .accept(type)
                .body(PEN)
                .retrieve()
                .toEntity(Item.class),
            webClient
                .post()
                .uri("/item")
                .contentType(type)
                .accept(type)
                .bodyValue(PEN)
                .retrieve()
                .toEntity(Item.class)
                .block());
    assertThat(answers).allSatisfy(answer -> assertExchanged(answer, type));
  }

  @Test
  void everyClientStillDefaultsToJson() {
    List<ResponseEntity<Item>> answers =
        List.of(
            restTemplate.postForEntity(SERVER.url("/item"), PEN, Item.class),
            restClient.post().uri("/item").body(PEN).retrieve().toEntity(Item.class),
            webClient.post().uri("/item").bodyValue(PEN).retrieve().toEntity(Item.class).block());
    assertThat(answers).allSatisfy(answer -> assertExchanged(answer, MediaType.APPLICATION_JSON));
  }

  private static void assertExchanged(ResponseEntity<Item> answer, MediaType type) {
    assertThat(answer.getHeaders().getFirst("Received-As")).isEqualTo(type.toString());
    assertThat(answer.getHeaders().getContentType()).isEqualTo(type);
    assertThat(answer.getBody()).isEqualTo(PEN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {BIN, PLAIN, STREAM, STREAM + ";form=plain", Answer.COMPACT, Answer.COMPACT_STREAM})
  void listsAndFluxesAreInterchangeable(String name) {
    MediaType type = MediaType.valueOf(name);
    assertThat(
            restClient
                .post()
                .uri("/inherited")
                .contentType(type)
                .accept(type)
                .body(ITEMS, LIST)
                .retrieve()
                .body(LIST))
        .isEqualTo(ITEMS);
    assertThat(
            restClient
                .post()
                .uri("/count")
                .contentType(type)
                .body(ITEMS.stream(), new ParameterizedTypeReference<Stream<Item>>() {})
                .retrieve()
                .body(Long.class))
        .isEqualTo(3);
    assertThat(restClient.get().uri("/flux").accept(type).retrieve().body(Item[].class))
        .containsExactlyElementsOf(ITEMS);
    assertThat(
            webClient
                .post()
                .uri("/inherited")
                .contentType(type)
                .accept(type)
                .body(Flux.fromIterable(ITEMS), Item.class)
                .retrieve()
                .bodyToFlux(Item.class)
                .collectList()
                .block())
        .isEqualTo(ITEMS);
  }

  @ParameterizedTest
  @ValueSource(strings = {JSON, BIN, PLAIN})
  void takesAVariantForItsBaseAndBackAsJsonDoes(String name) {
    MediaType type = MediaType.valueOf(name);
    Dtos.Circle circle = new Dtos.Circle(7);
    assertThat(
            restClient
                .post()
                .uri("/shape")
                .contentType(type)
                .accept(type)
                .body(circle)
                .retrieve()
                .body(Dtos.Shape.class))
        .isEqualTo(circle);
    assertThat(
            restClient
                .post()
                .uri("/circle")
                .contentType(type)
                .accept(type)
                .body(circle)
                .retrieve()
                .body(Dtos.Circle.class))
        .isEqualTo(circle);
  }

  @Test
  void readsOneValueAsAFluxOfOne() {
    StepVerifier.create(
            webClient
                .get()
                .uri("/item")
                .accept(BinMediaTypes.BIN)
                .retrieve()
                .bodyToFlux(Item.class))
        .expectNext(PEN)
        .verifyComplete();
  }

  @Test
  void refusesAPlainListWhoseElementTypeIsUnknown() {
    assertThatThrownBy(
            () ->
                restClient
                    .post()
                    .uri("/inherited")
                    .contentType(BinMediaTypes.BIN_PLAIN)
                    .body(new ArrayList<>(ITEMS))
                    .retrieve()
                    .toBodilessEntity())
        .hasMessageContaining("needs its type");
    assertThatThrownBy(
            () ->
                webClient
                    .post()
                    .uri("/inherited")
                    .contentType(BinMediaTypes.BIN_PLAIN)
                    .bodyValue(new ArrayList<>(ITEMS))
                    .retrieve()
                    .toBodilessEntity()
                    .block())
        .hasMessageContaining("needs its type");
  }

  @Test
  void sendsOnlyWhatAViewHintShows() {
    String echoed =
        restClient
            .post()
            .uri("/any")
            .contentType(BinMediaTypes.BIN)
            .hint(JsonView.class.getName(), Open.class)
            .body(ACCOUNT)
            .retrieve()
            .body(String.class);
    assertThat(echoed).contains("ada").doesNotContain(SECRET);
  }

  @Test
  void saysWhyADeclinedBodyCannotBeSent() {
    assertThatThrownBy(
            () ->
                restClient
                    .post()
                    .uri("/any")
                    .contentType(BinMediaTypes.BIN)
                    .body(CARD)
                    .retrieve()
                    .toBodilessEntity())
        .isInstanceOf(HttpMessageNotWritableException.class)
        .hasMessageContaining("number");
  }

  @Test
  void reportsAResponseThatDoesNotFitAsItWouldBadJson() {
    assertThatThrownBy(
            () ->
                restClient.get().uri("/text").accept(BinMediaTypes.BIN).retrieve().body(Item.class))
        .isInstanceOf(RestClientException.class)
        .hasRootCauseInstanceOf(BinException.Mismatch.class);
    StepVerifier.create(
            webClient
                .get()
                .uri("/text")
                .accept(BinMediaTypes.BIN)
                .retrieve()
                .bodyToMono(Item.class))
        .verifyError(DecodingException.class);
  }

  @Test
  void readsAnErrorsBody() {
    assertThatThrownBy(
            () ->
                restClient
                    .get()
                    .uri("/problem")
                    .accept(BinMediaTypes.BIN)
                    .retrieve()
                    .body(Item.class))
        .isInstanceOfSatisfying(
            RestClientResponseException.class,
            e -> {
              ProblemDetail problem = e.getResponseBodyAs(ProblemDetail.class);
              assertThat(problem.getDetail()).isEqualTo("Sold out");
              assertThat(problem.getProperties()).containsEntry("item", "pen");
            });
  }

  @Test
  void servesHttpInterfaces() {
    Items blocking =
        HttpServiceProxyFactory.builderFor(RestClientAdapter.create(restClient))
            .build()
            .createClient(Items.class);
    ReactiveItems reactive =
        HttpServiceProxyFactory.builderFor(WebClientAdapter.create(webClient))
            .build()
            .createClient(ReactiveItems.class);
    for (Items client : List.of(blocking, reactive)) {
      ResponseEntity<List<Item>> answer = client.echo(ITEMS);
      assertThat(answer.getHeaders().getContentType()).isEqualTo(BinMediaTypes.BIN);
      assertThat(answer.getBody()).isEqualTo(ITEMS);
    }
    assertThat(reactive.stream().collectList().block()).isEqualTo(ITEMS);
  }

  @Test
  void keepsJsonInARestClientOfAReactiveApplication() {
    RestClient client = Server.WEBFLUX.bean(RestClient.Builder.class).build();
    for (MediaType type : List.of(MediaType.APPLICATION_JSON, BinMediaTypes.BIN)) {
      assertThat(client.get().uri(SERVER.url("/item")).accept(type).retrieve().body(Item.class))
          .isEqualTo(PEN);
    }
  }
}
