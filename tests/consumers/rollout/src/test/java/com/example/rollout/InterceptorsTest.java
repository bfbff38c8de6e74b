package com.example.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.rollout.Instance.Stack;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.support.HttpRequestWrapper;
import org.springframework.util.Assert;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFilterFunctions;
import org.springframework.web.reactive.function.client.WebClient;

/**
 * Upgraded requests beside interceptors that know only JSON: no call fails, and none runs twice.
 */
@SuppressWarnings("removal") // Applications still have RestTemplate.
class InterceptorsTest {
  static List<Named<ClientHttpRequestInterceptor>> interceptors() {
    return List.of(
        Named.of(
            "labels it JSON",
            (request, body, next) -> {
              HttpHeaders headers = new HttpHeaders();
              headers.putAll(request.getHeaders());
              headers.set("Content-Type", Instance.JSON);
              return next.execute(
                  new HttpRequestWrapper(request) {
                    @Override
                    public HttpHeaders getHeaders() {
                      return headers;
                    }
                  },
                  body);
            }),
        Named.of(
            "adds a charset",
            (request, body, next) -> {
              request
                  .getHeaders()
                  .setContentType(new MediaType(request.getHeaders().getContentType(), UTF_8));
              return next.execute(request, body);
            }),
        Named.of(
            "edits it as text",
            (request, body, next) -> {
              byte[] edited = (" " + new String(body, UTF_8)).getBytes(UTF_8);
              request.getHeaders().setContentLength(edited.length);
              return next.execute(request, edited);
            }),
        Named.of(
            "parses it",
            (request, body, next) -> {
              Assert.isTrue(body[0] == '{', "No JSON");
              return next.execute(request, body);
            }),
        Named.of(
            "throws on an error",
            (request, body, next) -> {
              ClientHttpResponse response = next.execute(request, body);
              if (response.getStatusCode().isError()) {
                response.close();
                throw new IOException("Refused");
              }
              return response;
            }));
  }

  static List<Named<ExchangeFilterFunction>> filters() {
    return List.of(
        Named.of(
            "labels it JSON",
            (request, next) ->
                next.exchange(
                    ClientRequest.from(request)
                        .headers(it -> it.set("Content-Type", Instance.JSON))
                        .build())),
        Named.of(
            "throws on an error",
            ExchangeFilterFunctions.statusError(
                HttpStatusCode::isError, response -> new IllegalStateException())));
  }

  @ParameterizedTest
  @MethodSource("interceptors")
  void onBlockingClients(ClientHttpRequestInterceptor interceptor) throws IOException {
    RestClient client =
        Stack.NONE
            .on()
            .bean(RestClient.Builder.class)
            .requestInterceptor(interceptor)
            .build()
            .mutate()
            .build();
    RestTemplate template = Client.template(Stack.NONE.on().context());
    template.getInterceptors().add(interceptor);

    assertEachRunsOnce(
        (url, order) -> client.post().uri(url).body(order).retrieve().toBodilessEntity());
    assertEachRunsOnce(template::postForLocation);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void onWebClient(ExchangeFilterFunction filter) throws IOException {
    WebClient client =
        Stack.NONE.on().bean(WebClient.Builder.class).filter(filter).build().mutate().build();

    assertEachRunsOnce(
        (url, order) ->
            client.post().uri(url).bodyValue(order).retrieve().toBodilessEntity().block());
  }

  @Test
  void onFeignWithAContentTypeAmongItsHeaders() throws IOException {
    Api api = Client.FEIGN.in(Stack.NONE.on().context());

    assertEachRunsOnce((url, order) -> api.post(url, Map.of("Content-Type", Instance.JSON), order));
  }

  /** Two calls go to a server with bin, and two to one without. */
  private static void assertEachRunsOnce(BiConsumer<URI, Order> call) throws IOException {
    try (Balancer balancer = new Balancer()) {
      for (Instance server : List.of(Stack.MVC.on(), Stack.MVC.off())) {
        List<Object> seen = server.bean(Orders.class).seen;
        seen.clear();
        balancer.serveFrom(server);
        call.accept(balancer.url("/orders"), Order.numbered(1));
        call.accept(balancer.url("/orders"), Order.numbered(2));

        assertThat(seen).containsExactly(Order.numbered(1), Order.numbered(2));
      }
    }
  }
}
