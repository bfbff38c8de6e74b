package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.traffic.RouteTotals;
import io.binformat.spring.internal.traffic.Traffic;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;

/** The Actuator endpoint and the meters, each where its library is. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(MediaType.class)
class ObservabilityConfiguration {
  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({Endpoint.class, ConditionalOnAvailableEndpoint.class})
  static class Actuator {
    @Bean
    @ConditionalOnAvailableEndpoint
    BinEndpoint binActuatorEndpoint(
        ObjectProvider<Endpoints> endpoints, ObjectProvider<Formats.Metrics> metrics) {
      return new BinEndpoint(endpoints, metrics);
    }
  }

  /** Lists each handler with its forms, its lane and the reason, and what each route has had. */
  @Endpoint(id = "bin")
  static class BinEndpoint {
    /** What the endpoint answers. */
    record Report(String summary, List<Endpoints.Description> endpoints, List<Served> traffic) {}

    /**
     * One route in one direction. The bodies are counted by lane, and the last two are estimates.
     */
    record Served(
        String side,
        String route,
        String direction,
        Map<String, Long> bodies,
        long bytes,
        long bytesAsJson,
        long bytesSaved) {
      static Served of(Traffic.Key key, RouteTotals totals) {
        long bytes = totals.byteCount();
        long asJson = totals.jsonByteCount();
        return new Served(
            nameOf(key.side()),
            key.route(),
            nameOf(key.direction()),
            totals.bodies(),
            bytes,
            asJson,
            asJson - bytes);
      }
    }

    private final ObjectProvider<Endpoints> endpoints;
    private final ObjectProvider<Formats.Metrics> metrics;

    BinEndpoint(ObjectProvider<Endpoints> endpoints, ObjectProvider<Formats.Metrics> metrics) {
      this.metrics = metrics;
      this.endpoints = endpoints;
    }

    @ReadOperation
    public Report report() {
      Endpoints server = endpoints.getIfAvailable();
      List<Served> traffic =
          metrics.stream()
              .flatMap(it -> it.traffic().totals().entrySet().stream())
              .map(it -> Served.of(it.getKey(), it.getValue()))
              .sorted(
                  Comparator.comparing(Served::side)
                      .thenComparing(Served::route)
                      .thenComparing(Served::direction))
              .toList();
      return server == null
          ? new Report("There is no server", List.of(), traffic)
          : new Report(server.summary(), server.describe(), traffic);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Metrics {
    @Bean
    Formats.Metrics binBodyMetrics(ObjectProvider<MeterRegistry> registries) {
      return new BodyMetrics(registries);
    }
  }
}
