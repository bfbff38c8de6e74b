package io.binformat.benchmarks.dto;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.annotation.JsonSerialize;

/** The orders that every {@link Feature} shares. They differ only in the property {@code extra}. */
public final class Orders {
  private static final int COUNT = 500;
  private static final long SEED = 1;
  static final Instant START = Instant.ofEpochSecond(1_700_000_000L);

  public enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  public record Line(String sku, int quantity, long priceCents) {}

  public record Order<X>(
      long id,
      String customer,
      String email,
      Status status,
      Instant createdAt,
      double weight,
      boolean gift,
      List<Line> lines,
      X extra) {}

  @JsonSerialize(using = Serializers3.EnvelopeWriter.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(
      using = Serializers2.EnvelopeWriter.class)
  public record Envelope(int code, List<Order<String>> data) {}

  private Orders() {}

  /** A list of orders, each with the extra for its index. */
  static Body body(Mapper mapper, Class<?> extraType, IntFunction<?> extra) {
    return new Body(
        list(extra),
        ResolvableType.forClassWithGenerics(
            List.class, ResolvableType.forClassWithGenerics(Order.class, extraType)),
        mapper);
  }

  static <X> List<Order<X>> list(IntFunction<X> extra) {
    Random random = new Random(SEED);
    List<Order<X>> orders = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      orders.add(
          new Order<>(
              5_000_000L + i,
              "Customer " + random.nextInt(100_000),
              "c" + random.nextInt(100_000) + "@example.com",
              Status.values()[random.nextInt(Status.values().length)],
              START.plusMillis(random.nextInt(1_000_000_000)),
              random.nextInt(20_000) / 1000.0,
              random.nextInt(10) == 0,
              lines(random),
              extra.apply(i)));
    }
    return orders;
  }

  private static List<Line> lines(Random random) {
    List<Line> lines = new ArrayList<>();
    for (int left = 1 + random.nextInt(5); left > 0; left--) {
      lines.add(
          new Line(
              "SKU-" + random.nextInt(100_000), 1 + random.nextInt(9), random.nextInt(50_000)));
    }
    return lines;
  }
}
