package io.binformat.spring.autoconfigure;

import static io.binformat.spring.autoconfigure.ObservabilityConfiguration.nameOf;

import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Lane;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.traffic.RouteTotals;
import io.binformat.spring.internal.traffic.Traffic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

/** Gives Micrometer the count of bodies, and the bytes of each route. */
final class BodyMetrics implements Formats.Metrics {
  private record Kind(Direction direction, String form, Lane lane) {}

  /** Found on first use, since a registry may itself need a client that has bin. */
  private final SingletonSupplier<Optional<MeterRegistry>> registry;

  private final Map<Kind, Counter> counters = new ConcurrentHashMap<>();
  private final Traffic traffic = new Traffic(this::register);

  BodyMetrics(ObjectProvider<MeterRegistry> registries) {
    this.registry = SingletonSupplier.of(() -> Optional.ofNullable(registries.getIfUnique()));
  }

  @Override
  public void count(Direction direction, String form, Lane lane) {
    registry
        .obtain()
        .ifPresent(
            meters ->
                counters
                    .computeIfAbsent(new Kind(direction, form, lane), kind -> counter(kind, meters))
                    .increment());
  }

  @Override
  public Traffic traffic() {
    return traffic;
  }

  private static Counter counter(Kind kind, MeterRegistry meters) {
    return Counter.builder("bin.bodies")
        .description("Bodies in bin, and those that fell back to JSON")
        .tags("direction", nameOf(kind.direction), "form", kind.form, "lane", nameOf(kind.lane))
        .register(meters);
  }

  private void register(Traffic.Key key, RouteTotals totals) {
    Tags tags =
        Tags.of(
            "side", nameOf(key.side()), "direction", nameOf(key.direction()), "route", key.route());
    registry
        .obtain()
        .ifPresent(
            meters -> {
              FunctionCounter.builder("bin.traffic", totals, RouteTotals::byteCount)
                  .description("Bytes of bodies in bin, before any compression")
                  .baseUnit("bytes")
                  .tags(tags)
                  .register(meters);
              FunctionCounter.builder("bin.traffic.as.json", totals, RouteTotals::jsonByteCount)
                  .description(
                      "Bytes that those bodies would have had as JSON, estimated from a sample")
                  .baseUnit("bytes")
                  .tags(tags)
                  .register(meters);
            });
  }
}
