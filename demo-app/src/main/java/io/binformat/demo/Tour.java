package io.binformat.demo;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.BinMediaTypes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.context.event.EventListener;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** Calls the running demo with each of Spring's three clients, and prints what to try next. */
@Component
@ConditionalOnProperty(name = "demo.tour", matchIfMissing = true)
@SuppressWarnings("removal") // RestTemplate is deprecated, and supported all the same.
class Tour {
  /** One client's way to fetch a URL in a media type. */
  private interface Client {
    <T> ResponseEntity<T> get(String url, MediaType accept, ParameterizedTypeReference<T> type);
  }

  private final RestTemplate restTemplate;
  private final RestClient restClient;
  private final WebClient webClient;

  Tour(
      RestTemplateBuilder templates, RestClient.Builder restClients, WebClient.Builder webClients) {
    this.restTemplate = templates.build();
    this.restClient = restClients.build();
    this.webClient = webClients.build();
  }

  @EventListener
  void run(ApplicationReadyEvent ready) {
    String port = ready.getApplicationContext().getEnvironment().getProperty("local.server.port");
    if (port == null) {
      // A test with a mock server.
      return;
    }
    String base = "http://localhost:" + port;
    System.out.printf("%n%-14s%-22s%12s%12s%n", "client", "GET", "JSON bytes", "described");
    compare(
        "RestTemplate",
        this::withRestTemplate,
        BinMediaTypes.BIN,
        base,
        "/example",
        new ParameterizedTypeReference<Example>() {});
    compare(
        "RestClient",
        this::withRestClient,
        BinMediaTypes.BIN,
        base,
        "/orders/1",
        new ParameterizedTypeReference<Order>() {});
    compare(
        "WebClient",
        this::withWebClient,
        BinMediaTypes.BIN,
        base,
        "/orders?count=1000",
        new ParameterizedTypeReference<List<Order>>() {});
    System.out.printf("%n%-14s%-22s%12s%12s%n", "client", "GET", "JSON bytes", "compact");
    compare(
        "RestClient",
        this::withRestClient,
        BinMediaTypes.BIN_COMPACT,
        base,
        "/orders?count=1000",
        new ParameterizedTypeReference<List<Order>>() {});
    System.out.print(
        """

        Open BASE, or try:
          curl -s BASE/example
          curl -s BASE/example -H 'Accept: application/x-bin' | od -An -tx1
          curl -s BASE/example -H 'Accept: application/x-bin;form=compact' | od -An -c
          curl -s BASE/example -H 'Accept: application/x-bin;form=plain' | od -An -tx1
          curl -s BASE/example -H 'Accept: application/x-gob' | od -An -tx1
          curl -s BASE/example -H 'Accept: application/x-bin' | curl -s BASE/echo -H 'Content-Type: application/x-bin' --data-binary @-
          curl -sN BASE/orders/stream -H 'Accept: application/x-bin-stream' | od -An -c

        """
            .replace("BASE", base));
  }

  private <T> void compare(
      String name,
      Client client,
      MediaType bin,
      String base,
      String path,
      ParameterizedTypeReference<T> type) {
    String url = base + path;
    T fromJson = client.get(url, MediaType.APPLICATION_JSON, type).getBody();
    T fromBin = client.get(url, bin, type).getBody();
    System.out.printf(
        Locale.ROOT,
        "%-14s%-22s%,12d%,12d   %s%n",
        name,
        path,
        byteCount(client, url, MediaType.APPLICATION_JSON),
        byteCount(client, url, bin),
        Objects.equals(fromJson, fromBin) ? "equal objects" : "DIFFERENT OBJECTS");
  }

  private static int byteCount(Client client, String url, MediaType accept) {
    return requireNonNull(
            client.get(url, accept, new ParameterizedTypeReference<byte[]>() {}).getBody())
        .length;
  }

  private <T> ResponseEntity<T> withRestTemplate(
      String url, MediaType accept, ParameterizedTypeReference<T> type) {
    return restTemplate.exchange(RequestEntity.get(url).accept(accept).build(), type);
  }

  private <T> ResponseEntity<T> withRestClient(
      String url, MediaType accept, ParameterizedTypeReference<T> type) {
    return restClient.get().uri(url).accept(accept).retrieve().toEntity(type);
  }

  private <T> ResponseEntity<T> withWebClient(
      String url, MediaType accept, ParameterizedTypeReference<T> type) {
    return requireNonNull(
        webClient.get().uri(url).accept(accept).retrieve().toEntity(type).block());
  }
}
