package io.binformat.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;

/** The samples of the README. */
@SpringBootTest(
    classes = ReadmeTest.Application.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
@DirtiesContext
class ReadmeTest {
  record Order(long id, String customer) {}

  @RestController
  static class Orders {
    @GetMapping("/orders/{id}")
    Order get(@PathVariable long id) {
      return new Order(id, "Ada");
    }
  }

  @Configuration
  @EnableAutoConfiguration
  @Import(Orders.class)
  static class Application {}

  @Test
  void fetchesAnOrderAsBin(@Autowired WebClient.Builder builder, @LocalServerPort int port) {
    List<MediaType> received = new CopyOnWriteArrayList<>();
    builder.filter(
        (request, next) ->
            next.exchange(request)
                .doOnNext(
                    response -> received.add(response.headers().contentType().orElseThrow())));
    String url = "http://127.0.0.1:" + port;

    WebClient client = builder.baseUrl(url).build(); // Boot's WebClient.Builder
    Order order =
        client
            .get()
            .uri("/orders/7")
            .accept(BinMediaTypes.BIN)
            .retrieve()
            .bodyToMono(Order.class)
            .block();

    assertThat(order).isEqualTo(new Order(7, "Ada"));
    assertThat(received).containsExactly(BinMediaTypes.BIN);
  }
}
