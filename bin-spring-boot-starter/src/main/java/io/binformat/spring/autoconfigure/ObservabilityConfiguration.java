package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;

/** The Actuator endpoint and the counter, each where its library is. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(MediaType.class)
class ObservabilityConfiguration {
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({Endpoint.class, ConditionalOnAvailableEndpoint.class})
  static class Actuator {
    @Bean
    @ConditionalOnAvailableEndpoint
    BinEndpoint binActuatorEndpoint(ObjectProvider<Endpoints> endpoints) {
      return new BinEndpoint(endpoints);
    }
  }

  /** Lists each handler with its forms, its lane and the reason. */
  @Endpoint(id = "bin")
  static class BinEndpoint {
    /** What the endpoint answers. */
    record Report(String summary, List<Endpoints.Description> endpoints) {}

    private final ObjectProvider<Endpoints> endpoints;

    BinEndpoint(ObjectProvider<Endpoints> endpoints) {
      this.endpoints = endpoints;
    }

    @ReadOperation
    public Report report() {
      Endpoints server = endpoints.getIfAvailable();
      return server == null
          ? new Report("There is no server", List.of())
          : new Report(server.summary(), server.describe());
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Metrics {
    @Bean
    Formats.Metrics binBodyMetrics(ObjectProvider<MeterRegistry> registries) {
      // Found on first use, since a registry may itself need a client that has bin.
      SingletonSupplier<Optional<MeterRegistry>> registry =
          SingletonSupplier.of(() -> Optional.ofNullable(registries.getIfUnique()));
      Map<List<Object>, Counter> counters = new ConcurrentHashMap<>();
      return (direction, form, lane) ->
          registry
              .obtain()
              .map(
                  meters ->
                      counters.computeIfAbsent(
                          List.of(direction, form, lane),
                          key ->
                              Counter.builder("bin.bodies")
                                  .description("Bodies in bin, and those that fell back to JSON")
                                  .tag("direction", direction.name().toLowerCase(Locale.ROOT))
                                  .tag("form", form)
                                  .tag("lane", lane.name().toLowerCase(Locale.ROOT))
                                  .register(meters)))
              .ifPresent(Counter::increment);
    }
  }
}
