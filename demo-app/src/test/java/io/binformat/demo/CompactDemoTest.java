package io.binformat.demo;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_COMPACT;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM_COMPACT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import io.binformat.BinMapper;
import io.binformat.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import tools.jackson.databind.json.JsonMapper;

/** Calls the demo in the compact form, with each of Spring's three clients. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"demo.tour=false", "server.address=127.0.0.1"})
@SuppressWarnings("removal") // RestTemplate is deprecated, and supported all the same.
class CompactDemoTest {
  private static final ParameterizedTypeReference<List<Order>> ORDERS =
      new ParameterizedTypeReference<>() {};
  private static final String STREAM = "/orders/stream?count=50&intervalMillis=0";

  private final String origin;
  private final RestClient restClient;
  private final RestTemplate restTemplate;
  private final WebClient webClient;

  CompactDemoTest(
      @Autowired RestClient.Builder restClients,
      @Autowired RestTemplateBuilder templates,
      @Autowired WebClient.Builder webClients,
      @LocalServerPort int port) {
    this.origin = "http://127.0.0.1:" + port;
    this.restClient = restClients.baseUrl(origin).build();
    this.restTemplate = templates.build();
    this.webClient = webClients.baseUrl(origin).build();
  }

  private void assertAllClientsRead(String path, MediaType type, List<Order> expected) {
    Map.of(
            "RestClient",
            restClient.get().uri(path).accept(type).retrieve().toEntity(ORDERS),
            "RestTemplate",
            restTemplate.exchange(RequestEntity.get(origin + path).accept(type).build(), ORDERS),
            "WebClient",
            webClient.get().uri(path).accept(type).retrieve().toEntityList(Order.class).block())
        .forEach(
            (client, answer) -> {
              assertThat(answer.getHeaders().getContentType()).as(client).isEqualTo(type);
              assertThat(answer.getBody()).as(client).isEqualTo(expected);
            });
  }

  private byte[] bytes(String path, MediaType type) {
    return restClient.get().uri(path).accept(type).retrieve().body(byte[].class);
  }

  @Test
  void allClientsReadAThousandOrders() {
    assertAllClientsRead("/orders?count=1000", BIN_COMPACT, SampleOrders.generate(1000));
    assertThat(bytes("/orders?count=1000", BIN_COMPACT))
        .startsWith(0x61)
        .hasSizeLessThan(bytes("/orders?count=1000", BIN).length * 2 / 3);
  }

  @Test
  void allClientsReadTheStreamWhoseNamesComeOnce() {
    assertAllClientsRead(STREAM, BIN_STREAM_COMPACT, SampleOrders.generate(50));
    assertThat(bytes(STREAM, BIN_STREAM_COMPACT)).asString(UTF_8).containsOnlyOnce("priceCents");
  }

  @Test
  void servesOrdersWithATreeAndAnOwnSerializerAsJsonDoes() {
    String path = "/orders/priced?count=1000";
    for (MediaType type : List.of(APPLICATION_JSON, BIN_COMPACT)) {
      ResponseEntity<List<PricedOrder>> answer =
          restClient
              .get()
              .uri(path)
              .accept(type)
              .retrieve()
              .toEntity(new ParameterizedTypeReference<>() {});

      assertThat(answer.getHeaders().getContentType()).isEqualTo(type);
      assertThat(answer.getBody()).isEqualTo(SampleOrders.priced(SampleOrders.generate(1000)));
    }
    byte[] json = bytes(path, APPLICATION_JSON);
    assertThat(json).asString(UTF_8).contains("\"total\":\"EUR ", "\"metadata\":{\"channel\":");
    assertThat(echo(bytes(path, BIN_COMPACT), BIN_COMPACT, APPLICATION_JSON, byte[].class))
        .isEqualTo(json);
  }

  private <T> T echo(Object body, MediaType from, MediaType to, Class<T> type) {
    ResponseEntity<T> answer =
        restClient
            .post()
            .uri("/echo")
            .contentType(from)
            .accept(to)
            .body(body)
            .retrieve()
            .toEntity(type);
    assertThat(answer.getHeaders().getContentType()).isEqualTo(to);
    return answer.getBody();
  }

  /** Returns the compact message, once it has come back as the very JSON that JSON does. */
  private byte[] assertSurvives(byte[] json) {
    byte[] compact = echo(json, APPLICATION_JSON, BIN_COMPACT, byte[].class);
    assertThat(compact).startsWith(0x61);
    byte[] back = echo(compact, BIN_COMPACT, APPLICATION_JSON, byte[].class);
    assertThat(back).isEqualTo(echo(json, APPLICATION_JSON, APPLICATION_JSON, byte[].class));
    assertThat(JsonMapper.shared().readTree(back)).isEqualTo(JsonMapper.shared().readTree(json));
    assertThat(echo(compact, BIN_COMPACT, BIN_COMPACT, byte[].class)).isEqualTo(compact);
    return compact;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "\"te\\\"xt\"",
        "-7",
        "0.1",
        "[]",
        "{}",
        "[1,null,\"a\",{\"b\":[12345678901234567890123]}]"
      })
  void echoesAnyJson(String json) {
    assertSurvives(json.getBytes(UTF_8));
  }

  @Test
  void echoesARealCatalogueInBothDirections() throws IOException {
    Path catalogue = Path.of("../../shared/data/citm_catalog.json");
    assumeTrue(Files.exists(catalogue), "The catalogue is not at " + catalogue);
    byte[] json = Files.readAllBytes(catalogue);
    Object value = JsonMapper.shared().readValue(json, Object.class);
    BinMapper core = BinMapper.builder().form(Form.COMPACT).build();
    assertThat(core.read(assertSurvives(json), Object.class)).isEqualTo(value);
    assertThat(echo(value, BIN_COMPACT, BIN_COMPACT, Object.class)).isEqualTo(value);
  }

  @Test
  void echoesARecordAsJsonByItsNames() {
    assertThat(echo(bytes("/example", BIN_COMPACT), BIN_COMPACT, APPLICATION_JSON, byte[].class))
        .isEqualTo(bytes("/example", APPLICATION_JSON));
  }
}
