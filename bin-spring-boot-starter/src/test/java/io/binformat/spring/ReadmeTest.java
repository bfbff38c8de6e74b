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
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** The samples of the README. */
@SpringBootTest(
    classes = ReadmeTest.Application.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"server.address=127.0.0.1", "bin.client.prefer=true"})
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
  void getsTheCompactFormWithUnchangedCodeOrByName(
      @Autowired RestClient.Builder builder, @LocalServerPort int port) {
    List<MediaType> received = new CopyOnWriteArrayList<>();
    builder.requestInterceptor(
        (request, body, next) -> {
          ClientHttpResponse response = next.execute(request, body);
          received.add(response.getHeaders().getContentType());
          return response;
        });
    String url = "http://127.0.0.1:" + port;

    RestClient client = builder.baseUrl(url).build(); // Boot's RestClient.Builder
    Order order = client.get().uri("/orders/7").retrieve().body(Order.class);
    Order byName =
        client
            .get()
            .uri("/orders/7")
            .accept(BinMediaTypes.BIN_COMPACT)
            .retrieve()
            .body(Order.class);

    assertThat(List.of(order, byName)).containsOnly(new Order(7, "Ada"));
    assertThat(received).containsExactly(BinMediaTypes.BIN_COMPACT, BinMediaTypes.BIN_COMPACT);
  }
}
