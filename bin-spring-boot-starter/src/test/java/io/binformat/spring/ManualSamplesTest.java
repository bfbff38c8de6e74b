package io.binformat.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;

/** The samples of docs/spring.md and docs/streams.md. */
@SpringBootTest(
    classes = ManualSamplesTest.Shop.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
@DirtiesContext
@SuppressWarnings("removal")
class ManualSamplesTest {
  record Order(long id, String customer) {}

  interface Payment {}

  record Cash(int cents) implements Payment {}

  record Voucher(String code) implements Payment {}

  private static final Order ORDER = new Order(1, "Ada");

  @RestController
  @EnableAutoConfiguration
  static class Shop {
    private final List<Order> orders = List.of(ORDER);

    @PostMapping("/orders")
    Order create(@RequestBody Order order) {
      return order;
    }

    @GetMapping("/orders/stream")
    Flux<Order> stream() {
      return Flux.fromIterable(orders);
    }

    @PostMapping("/orders/import")
    long importAll(@RequestBody Stream<Order> orders) {
      return orders.count();
    }

    @Bean
    BinMapperCustomizer payments() {
      return builder -> builder.hierarchy(Payment.class, List.of(Cash.class, Voucher.class));
    }
  }

  private final String url;

  ManualSamplesTest(@LocalServerPort int port) {
    this.url = "http://127.0.0.1:" + port;
  }

  @Test
  void namesTheMediaTypeForOneCall(@Autowired RestClient.Builder builder) {
    RestClient restClient = builder.baseUrl(url).build();
    Order order = ORDER;
    Order created =
        restClient
            .post()
            .uri("/orders")
            .contentType(BinMediaTypes.BIN_COMPACT)
            .accept(BinMediaTypes.BIN_COMPACT)
            .body(order)
            .retrieve()
            .body(Order.class);
    assertThat(created).isEqualTo(order);
  }

  @Test
  void addsBinToClientsBuiltByHand() {
    RestClient restClient = RestClient.builder().apply(BinRestClients.create()::configure).build();

    WebClient webClient = WebClient.builder().apply(BinWebClients.create()::configure).build();

    RestTemplate restTemplate = new RestTemplate();
    BinRestClients.create().configureTemplate(restTemplate);

    MediaType bin = BinMediaTypes.BIN;
    assertThat(
            restClient
                .post()
                .uri(url + "/orders")
                .contentType(bin)
                .accept(bin)
                .body(ORDER)
                .retrieve()
                .body(Order.class))
        .isEqualTo(ORDER);
    assertThat(
            webClient
                .post()
                .uri(url + "/orders")
                .contentType(bin)
                .accept(bin)
                .bodyValue(ORDER)
                .retrieve()
                .bodyToMono(Order.class)
                .block())
        .isEqualTo(ORDER);
    assertThat(
            restTemplate
                .exchange(
                    RequestEntity.post(url + "/orders").contentType(bin).accept(bin).body(ORDER),
                    Order.class)
                .getBody())
        .isEqualTo(ORDER);
  }

  @Test
  void registersAHierarchyWithACustomizer(@Autowired BinMapper mapper) {
    assertThat(mapper.read(mapper.write(new Cash(5), Payment.class), Payment.class))
        .isEqualTo(new Cash(5));
  }

  @Test
  void streamsBothWays(@Autowired WebClient.Builder builder) {
    WebClient webClient = builder.baseUrl(url).build();
    Flux<Order> orders =
        webClient
            .get()
            .uri("/orders/stream")
            .accept(BinMediaTypes.BIN_STREAM_COMPACT)
            .retrieve()
            .bodyToFlux(Order.class);
    assertThat(orders.collectList().block()).containsExactly(ORDER);
    assertThat(
            webClient
                .post()
                .uri("/orders/import")
                .contentType(BinMediaTypes.BIN_STREAM_COMPACT)
                .body(orders, Order.class)
                .retrieve()
                .bodyToMono(Long.class)
                .block())
        .isEqualTo(1);
  }
}
