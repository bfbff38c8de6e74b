package com.example.rollout;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ApplicationContext;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Each kind of client, made as applications make it. */
@SuppressWarnings("removal") // Applications still have RestTemplate.
enum Client {
  REST_CLIENT,
  REST_TEMPLATE,
  WEB_CLIENT,
  HTTP_EXCHANGE,
  REACTIVE_HTTP_EXCHANGE,
  FEIGN;

  interface Exchanges extends Api {
    @Override
    @GetExchange
    ResponseEntity<Order> get(URI url, @RequestHeader Map<String, String> headers);

    @Override
    @GetExchange
    ResponseEntity<String> getText(URI url);

    @Override
    @PostExchange
    ResponseEntity<Order> post(
        URI url, @RequestHeader Map<String, String> headers, @RequestBody Order body);

    @Override
    @PostExchange
    ResponseEntity<Void> send(URI url, @RequestBody Order body);
  }

  @FeignClient(name = "orders", url = "http://127.0.0.1")
  interface Feign {
    @GetMapping
    ResponseEntity<Order> get(URI url, @RequestHeader Map<String, String> headers);

    @GetMapping
    ResponseEntity<String> getText(URI url);

    @PostMapping
    ResponseEntity<Order> post(
        URI url, @RequestHeader Map<String, String> headers, @RequestBody Order body);

    @PostMapping
    ResponseEntity<Void> send(URI url, @RequestBody Order body);
  }

  Api in(ApplicationContext context) {
    return switch (this) {
      case REST_CLIENT -> new Blocking(context.getBean(RestClient.Builder.class).build());
      case REST_TEMPLATE -> new Template(template(context));
      case WEB_CLIENT -> new Reactive(context.getBean(WebClient.Builder.class).build());
      case HTTP_EXCHANGE ->
          exchanges(RestClientAdapter.create(context.getBean(RestClient.Builder.class).build()));
      case REACTIVE_HTTP_EXCHANGE ->
          exchanges(WebClientAdapter.create(context.getBean(WebClient.Builder.class).build()));
      case FEIGN -> new ByFeign(context.getBean(Feign.class));
    };
  }

  /** The builder's package differs between Boot 3 and 4. */
  static RestTemplate template(ApplicationContext context) {
    Object builder =
        ReflectionTestUtils.invokeMethod(
            context.getBean("restTemplateBuilder"), "readTimeout", Duration.ofMinutes(1));
    return ReflectionTestUtils.invokeMethod(builder, "build");
  }

  private static Api exchanges(HttpExchangeAdapter adapter) {
    return HttpServiceProxyFactory.builderFor(adapter).build().createClient(Exchanges.class);
  }

  private record Blocking(RestClient client) implements Api {
    @Override
    public ResponseEntity<Order> get(URI url, Map<String, String> headers) {
      return client
          .get()
          .uri(url)
          .headers(it -> it.setAll(headers))
          .retrieve()
          .toEntity(Order.class);
    }

    @Override
    public ResponseEntity<String> getText(URI url) {
      return client.get().uri(url).retrieve().toEntity(String.class);
    }

    @Override
    public ResponseEntity<Order> post(URI url, Map<String, String> headers, Order body) {
      return client
          .post()
          .uri(url)
          .headers(it -> it.setAll(headers))
          .body(body)
          .retrieve()
          .toEntity(Order.class);
    }

    @Override
    public ResponseEntity<Void> send(URI url, Order body) {
      return client.post().uri(url).body(body).retrieve().toBodilessEntity();
    }
  }

  private record Template(RestTemplate client) implements Api {
    @Override
    public ResponseEntity<Order> get(URI url, Map<String, String> headers) {
      return client.exchange(
          RequestEntity.get(url).headers(it -> it.setAll(headers)).build(), Order.class);
    }

    @Override
    public ResponseEntity<String> getText(URI url) {
      return client.getForEntity(url, String.class);
    }

    @Override
    public ResponseEntity<Order> post(URI url, Map<String, String> headers, Order body) {
      return client.exchange(
          RequestEntity.post(url).headers(it -> it.setAll(headers)).body(body), Order.class);
    }

    @Override
    public ResponseEntity<Void> send(URI url, Order body) {
      return client.postForEntity(url, body, Void.class);
    }
  }

  private record Reactive(WebClient client) implements Api {
    @Override
    public ResponseEntity<Order> get(URI url, Map<String, String> headers) {
      return client
          .get()
          .uri(url)
          .headers(it -> it.setAll(headers))
          .retrieve()
          .toEntity(Order.class)
          .block();
    }

    @Override
    public ResponseEntity<String> getText(URI url) {
      return client.get().uri(url).retrieve().toEntity(String.class).block();
    }

    @Override
    public ResponseEntity<Order> post(URI url, Map<String, String> headers, Order body) {
      return client
          .post()
          .uri(url)
          .headers(it -> it.setAll(headers))
          .bodyValue(body)
          .retrieve()
          .toEntity(Order.class)
          .block();
    }

    @Override
    public ResponseEntity<Void> send(URI url, Order body) {
      return client.post().uri(url).bodyValue(body).retrieve().toBodilessEntity().block();
    }
  }

  private record ByFeign(Feign client) implements Api {
    @Override
    public ResponseEntity<Order> get(URI url, Map<String, String> headers) {
      return client.get(url, headers);
    }

    @Override
    public ResponseEntity<String> getText(URI url) {
      return client.getText(url);
    }

    @Override
    public ResponseEntity<Order> post(URI url, Map<String, String> headers, Order body) {
      return client.post(url, headers, body);
    }

    @Override
    public ResponseEntity<Void> send(URI url, Order body) {
      return client.send(url, body);
    }
  }
}
