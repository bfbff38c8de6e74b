package io.binformat.demo;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM;
import static io.binformat.spring.BinMediaTypes.GOB;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.http.MediaType.APPLICATION_NDJSON;
import static org.springframework.http.MediaType.TEXT_EVENT_STREAM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"demo.tour=false", "server.address=127.0.0.1"})
class DemoTest {
  private static final ParameterizedTypeReference<List<Order>> ORDERS =
      new ParameterizedTypeReference<>() {};

  private final RestClient client;
  private final WebClient webClient;

  DemoTest(
      @Autowired RestClient.Builder builder,
      @Autowired WebClient.Builder webBuilder,
      @LocalServerPort int port) {
    this.client =
        builder
            .baseUrl("http://127.0.0.1:" + port)
            .defaultStatusHandler(status -> true, (request, response) -> {})
            .build();
    this.webClient = webBuilder.baseUrl("http://127.0.0.1:" + port).build();
  }

  private byte[] echo(byte[] body, MediaType from, MediaType to) {
    ResponseEntity<byte[]> answer =
        client
            .post()
            .uri("/echo")
            .contentType(from)
            .accept(to)
            .body(body)
            .retrieve()
            .toEntity(byte[].class);
    assertThat(answer.getStatusCode())
        .as(() -> new String(answer.getBody(), UTF_8))
        .isEqualTo(HttpStatus.OK);
    assertThat(answer.getHeaders().getContentType()).isEqualTo(to);
    return answer.getBody();
  }

  private void assertSurvivesBin(byte[] json) {
    byte[] back = echo(echo(json, APPLICATION_JSON, BIN), BIN, APPLICATION_JSON);
    assertThat(JsonMapper.shared().readTree(back)).isEqualTo(JsonMapper.shared().readTree(json));
  }

  @Test
  void servesTheExampleByteForByte() {
    byte[] plain = client.get().uri("/example").accept(BIN_PLAIN).retrieve().body(byte[].class);
    assertThat(new String(plain, ISO_8859_1))
        .isEqualTo("\024\024\062\002\005\000\144\011A hundred");
  }

  @Test
  void servesTheSameOrdersInJsonAndInBin() {
    List<Order> orders = client.get().uri("/orders?count=1000").accept(BIN).retrieve().body(ORDERS);
    assertThat(orders)
        .isEqualTo(SampleOrders.generate(1000))
        .isEqualTo(client.get().uri("/orders?count=1000").retrieve().body(ORDERS));
    assertThat(
            client.get().uri("/orders?count=10001").retrieve().toBodilessEntity().getStatusCode())
        .isEqualTo(HttpStatus.BAD_REQUEST);
    assertThat(
            client.get().uri("/orders/0").accept(BIN).retrieve().toBodilessEntity().getStatusCode())
        .isEqualTo(HttpStatus.NOT_FOUND);
  }

  @Test
  void storesAValidOrderAndRefusesAnInvalidOne() {
    Order order = SampleOrders.generate(1).get(0);
    ResponseEntity<Order> created =
        client
            .post()
            .uri("/orders")
            .contentType(BIN)
            .accept(BIN)
            .body(order)
            .retrieve()
            .toEntity(Order.class);
    assertThat(created.getStatusCode()).isEqualTo(HttpStatus.CREATED);
    assertThat(
            client
                .get()
                .uri(created.getHeaders().getLocation().toString())
                .accept(BIN)
                .retrieve()
                .body(Order.class))
        .isEqualTo(order.withId(created.getBody().id()));

    Order invalid =
        new Order(0, "Ada", "no address", Order.Status.NEW, 0, 1, false, null, order.lines());
    assertThat(
            client
                .post()
                .uri("/orders")
                .contentType(BIN)
                .accept(BIN)
                .body(invalid)
                .retrieve()
                .toBodilessEntity()
                .getStatusCode())
        .isEqualTo(HttpStatus.BAD_REQUEST);
  }

  @Test
  void forgetsTheOldestOfManyPostedOrders() {
    OrderStore store = new OrderStore();
    List<Order> added =
        SampleOrders.generate(OrderStore.MAX_POSTED + 1).stream().map(store::add).toList();
    assertThat(store.find(added.get(0).id())).isEmpty();
    assertThat(store.find(added.get(1).id())).contains(added.get(1));
  }

  @Test
  void streamsOrdersInBinAndInJson() {
    for (MediaType type : List.of(BIN_STREAM, BIN, APPLICATION_NDJSON, TEXT_EVENT_STREAM)) {
      ResponseEntity<List<Order>> answer =
          webClient
              .get()
              .uri("/orders/stream?count=5&intervalMillis=1")
              .accept(type)
              .retrieve()
              .toEntityList(Order.class)
              .block();
      assertThat(answer.getHeaders().getContentType()).isEqualTo(type);
      assertThat(answer.getBody()).isEqualTo(SampleOrders.generate(5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "\"te\\\"xt\"",
        "-7",
        "0.1",
        "true",
        "[]",
        "{}",
        "[1,null,\"a\",{\"b\":[12345678901234567890123]}]"
      })
  void echoesAnyJsonThroughBin(String json) {
    assertSurvivesBin(json.getBytes(UTF_8));
  }

  @Test
  void echoesARealCatalogueThroughBin() throws IOException {
    Path catalogue = Path.of("../../shared/data/citm_catalog.json");
    assumeTrue(Files.exists(catalogue), "The catalogue is not at " + catalogue);
    assertSurvivesBin(Files.readAllBytes(catalogue));
  }

  @Test
  void echoesAStructAsJsonByItsTags() {
    byte[] example = client.get().uri("/example").accept(BIN).retrieve().body(byte[].class);
    assertThat(echo(example, BIN, APPLICATION_JSON))
        .asString(UTF_8)
        .isEqualTo("{\"20\":20,\"50\":[5,0],\"100\":\"A hundred\"}");
    assertThat(echo(example, BIN, BIN)).isEqualTo(example);
  }

  @Test
  void servesGob() {
    assertThat(client.get().uri("/orders?count=3").accept(GOB).retrieve().body(ORDERS))
        .extracting(Order::lines)
        .isEqualTo(SampleOrders.generate(3).stream().map(Order::lines).toList());
    byte[] example = client.get().uri("/example").accept(GOB).retrieve().body(byte[].class);
    assertThat(echo(example, GOB, APPLICATION_JSON))
        .asString(UTF_8)
        .isEqualTo("{\"Twenty\":20,\"Fifty\":[5,0],\"Hundred\":\"A hundred\"}");
    assertThat(echo(example, GOB, GOB)).isEqualTo(example);
  }
}
