package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_MAPPER;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.Bin;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.WholeAccount;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import tools.jackson.databind.json.JsonMapper;

/** The public converter, encoder and decoder, with no Spring Boot. */
@SuppressWarnings("removal")
class StandaloneTest {
  private static final JsonMapper jsonMapper = JsonMapper.shared();
  private static final SharedController controller = new SharedController();

  static Stream<WebTestClient> servers() {
    MockMvc mvc =
        MockMvcBuilders.standaloneSetup(controller)
            .setMessageConverters(
                BinHttpMessageConverter.following(jsonMapper),
                new StringHttpMessageConverter(),
                new JacksonJsonHttpMessageConverter(jsonMapper))
            .build();
    WebTestClient client =
        WebTestClient.bindToController(controller)
            .httpMessageCodecs(
                codecs -> {
                  codecs.customCodecs().register(BinMessageEncoder.following(jsonMapper));
                  codecs.customCodecs().register(BinMessageDecoder.following(jsonMapper));
                })
            .build();
    Object jackson2 = new com.fasterxml.jackson.databind.ObjectMapper();
    return Stream.of(
        MockMvcWebTestClient.bindTo(mvc).build(),
        client,
        MockMvcWebTestClient.bindToController(controller)
            .messageConverters(
                BinHttpMessageConverter.following(jackson2),
                new StringHttpMessageConverter(),
                new JacksonJsonHttpMessageConverter())
            .build());
  }

  private static EntityExchangeResult<byte[]> get(
      WebTestClient client, String path, String accept) {
    return client.get().uri(path).header("Accept", accept).exchange().expectBody().returnResult();
  }

  @ParameterizedTest
  @MethodSource("servers")
  void keepsJsonTheDefault(WebTestClient client) {
    for (String accept : List.of("*/*", "text/html, */*;q=0.8", JSON, "*/*, " + BIN + ";q=0.1")) {
      assertThat(get(client, "/item", accept).getResponseBody())
          .asString()
          .isEqualTo("{\"id\":1,\"name\":\"pen\"}");
    }
  }

  @ParameterizedTest
  @MethodSource("servers")
  void servesBinAsItsJsonWouldBe(WebTestClient client) {
    assertThat(get(client, "/item", BIN).getResponseBody()).isEqualTo(Bin.marshalDescribed(PEN));
    assertThat(get(client, "/stream", STREAM).getResponseBody())
        .isEqualTo(Answer.framed(ITEMS.toArray()));
    assertThat(
            COMPACT_MAPPER.read(
                get(client, "/account/open", COMPACT).getResponseBody(), Object.class))
        .isEqualTo(Map.of("name", "ada"));
    assertThat(Bin.unmarshalAs(get(client, "/text", BIN).getResponseBody(), String.class))
        .isEqualTo("plain text");
  }

  @ParameterizedTest
  @MethodSource("servers")
  void readsBinAsItsJsonWouldBe(WebTestClient client) {
    Function<byte[], WebTestClient.ResponseSpec> post =
        body ->
            client
                .post()
                .uri("/account/open")
                .contentType(BinMediaTypes.BIN_COMPACT)
                .bodyValue(body)
                .exchange();

    post.apply(COMPACT_MAPPER.write(new WholeAccount("eve", "admin", "mine")))
        .expectBody(WholeAccount.class)
        .isEqualTo(new WholeAccount("eve", null, null));
    post.apply(new byte[] {0x61}).expectStatus().isBadRequest();
  }

  @Test
  void servesClientsFromABinMapper() {
    String url = Server.MVC.url("/item");
    RestTemplate template =
        new RestTemplate(
            List.of(
                new BinHttpMessageConverter(COMPACT_MAPPER),
                new JacksonJsonHttpMessageConverter()));
    WebClient webClient =
        WebClient.builder()
            .codecs(
                codecs -> {
                  codecs.customCodecs().register(new BinMessageEncoder(COMPACT_MAPPER));
                  codecs.customCodecs().register(new BinMessageDecoder(COMPACT_MAPPER));
                })
            .build();
    MediaType compact = BinMediaTypes.BIN_COMPACT;

    assertThat(
            List.of(
                template.exchange(
                    RequestEntity.post(url).contentType(compact).accept(compact).body(PEN),
                    Item.class),
                webClient
                    .post()
                    .uri(url)
                    .contentType(compact)
                    .accept(compact)
                    .bodyValue(PEN)
                    .retrieve()
                    .toEntity(Item.class)
                    .block(),
                template.postForEntity(url, PEN, Item.class),
                webClient.post().uri(url).bodyValue(PEN).retrieve().toEntity(Item.class).block()))
        .allMatch(answer -> PEN.equals(answer.getBody()))
        .extracting(
            answer ->
                answer.getHeaders().getFirst("Received-As")
                    + " "
                    + answer.getHeaders().getContentType())
        .containsExactly(
            COMPACT + " " + COMPACT, COMPACT + " " + COMPACT, JSON + " " + JSON, JSON + " " + JSON);
  }

  @Test
  void saysWhatItCanFollow() {
    assertThatThrownBy(() -> BinHttpMessageConverter.following("json"))
        .hasMessageContaining("JsonMapper");
  }
}
