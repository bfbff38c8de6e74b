package io.binformat.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.binformat.jackson.CompactMapper;
import io.binformat.spring.internal.traffic.Traffic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The bytes of each route, and what they would have been as JSON. */
@SuppressWarnings("removal")
@ExtendWith(OutputCaptureExtension.class)
class TrafficTest {
  record Parcel(int number, String destination, boolean fragile) {}

  @EnableAutoConfiguration
  @Import(SimpleMeterRegistry.class)
  @RestController
  static class Depot {
    @GetMapping("/parcels/{count}")
    List<Parcel> parcels(@PathVariable int count) {
      return IntStream.range(0, count)
          .mapToObj(i -> new Parcel(1_000_000 + i, "Depot " + i % 7, i % 2 == 0))
          .toList();
    }

    @GetMapping("/flux/{count}")
    Flux<Parcel> flux(@PathVariable int count) {
      return Flux.fromIterable(parcels(count));
    }

    @PostMapping("/depots/{name}")
    void take(@RequestBody List<Parcel> parcels) {}
  }

  private static ConfigurableApplicationContext start(WebApplicationType stack) {
    return new SpringApplicationBuilder(Depot.class)
        .web(stack)
        .properties(
            "server.port=0",
            "server.address=127.0.0.1",
            "server.shutdown=immediate",
            "spring.http.codecs.max-in-memory-size=1MB",
            "bin.client.prefer=true",
            "bin.client.upgrade-requests=true",
            "management.endpoints.web.exposure.include=bin")
        .run("--logging.level.io.binformat=info");
  }

  private static String urlOf(ApplicationContext context) {
    return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
  }

  private static double meter(
      ApplicationContext context, String name, String side, String direction, String route) {
    return context
        .getBean(MeterRegistry.class)
        .get(name)
        .tags("side", side, "direction", direction, "route", route)
        .functionCounter()
        .count();
  }

  @ParameterizedTest
  @EnumSource(names = {"SERVLET", "REACTIVE"})
  void measuresBothSidesOfEachRoute(WebApplicationType stack, CapturedOutput log) {
    try (ConfigurableApplicationContext context = start(stack)) {
      WebClient client = context.getBean(WebClient.Builder.class).baseUrl(urlOf(context)).build();
      List<Parcel> parcels =
          client
              .get()
              .uri("/parcels/{n}?page=1", 5_000)
              .retrieve()
              .bodyToMono(new ParameterizedTypeReference<List<Parcel>>() {})
              .block();
      client.get().uri("/flux/{n}", 5_000).retrieve().bodyToFlux(Parcel.class).blockLast();
      for (String name : List.of("learns", "upgrades")) {
        client
            .post()
            .uri("/depots/{id}", name)
            .bodyValue(parcels)
            .retrieve()
            .toBodilessEntity()
            .block();
      }
      int jsonSize = JsonMapper.shared().writeValueAsBytes(parcels).length;
      int size = CompactMapper.following(JsonMapper.shared()).writeValueAsBytes(parcels).length;

      for (String[] tags :
          new String[][] {
            {"server", "write", "/parcels/{count}"}, {"client", "read", "/parcels/{n}"},
            {"server", "read", "/depots/{name}"}, {"client", "write", "/depots/{id}"},
            {"server", "write", "/flux/{count}"}, {"client", "read", "/flux/{n}"}
          }) {
        double bytes = meter(context, "bin.traffic", tags[0], tags[1], tags[2]);
        assertThat(bytes)
            .as(tags[2])
            .isCloseTo(size, withinPercentage(tags[2].startsWith("/flux") ? 200 : 1));
        assertThat(meter(context, "bin.traffic.as.json", tags[0], tags[1], tags[2]))
            .as(tags[2])
            .isCloseTo(jsonSize, withinPercentage(5));
      }
      assertThat(meter(context, "bin.traffic", "client", "read", "/flux/{n}"))
          .isEqualTo(meter(context, "bin.traffic", "server", "write", "/flux/{count}"));
      JsonNode report =
          JsonMapper.shared()
              .readTree(
                  client.get().uri("/actuator/bin").retrieve().bodyToMono(String.class).block());
      JsonNode served =
          report
              .get("traffic")
              .valueStream()
              .filter(it -> it.get("route").asString().equals("/parcels/{count}"))
              .findFirst()
              .orElseThrow();
      assertThat(served.at("/bodies/generated").asInt()).isEqualTo(1);
      assertThat(served.get("bytesSaved").asInt()).isCloseTo(jsonSize - size, withinPercentage(7));
      assertThat(log)
          .contains(
              "Clients ask for bin first, and send bin once a server has said that it takes it");
    }
  }

  @Test
  void namesTheRoutesOfBlockingClientsUpToABound() {
    try (ConfigurableApplicationContext context = start(WebApplicationType.SERVLET)) {
      RestClient client = context.getBean(RestClient.Builder.class).baseUrl(urlOf(context)).build();
      context
          .getBean(RestTemplateBuilder.class)
          .build()
          .getForObject(urlOf(context) + "/parcels/{some}", Parcel[].class, 1);
      for (int i = 0; i < Traffic.MAX_ROUTES + 5; i++) {
        client.get().uri("/parcels/" + i).retrieve().body(Parcel[].class);
      }

      assertThat(
              context
                  .getBean(MeterRegistry.class)
                  .get("bin.traffic")
                  .tag("side", "client")
                  .meters())
          .map(meter -> meter.getId().getTag("route"))
          .hasSize(Traffic.MAX_ROUTES + 1)
          .contains("/parcels/{some}", "/parcels/1", "other");
    }
  }
}
