package io.binformat.demo;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes up orders, the same ones on every start. */
final class SampleOrders {
  private static final long SEED = 42;
  private static final long FIRST_CREATED_AT = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

  private static final List<String> FIRST_NAMES =
      List.of("Alice", "Bernard", "Chloe", "Daniel", "Eleanor", "Farid", "Grace", "Hassan");
  private static final List<String> LAST_NAMES =
      List.of("Anderson", "Baker", "Carter", "Dawson", "Ellis", "Fletcher", "Gibson");
  private static final List<String> OTHER_NAMES =
      List.of("Zoë Müller", "José Núñez", "Søren Ågård", "王小明", "Ольга Петрова");
  private static final List<String> NOTES =
      List.of("Leave it with the neighbour", "Ring twice", "Not before noon, please");
  private static final List<String> CHANNELS = List.of("web", "app", "phone");

  private final Random random = new Random(SEED);

  private SampleOrders() {}

  /** Returns orders with ids from 1 to the count. */
  static List<Order> generate(int count) {
    return LongStream.rangeClosed(1, count).mapToObj(new SampleOrders()::order).toList();
  }

  /** Adds a total and some metadata to each order. */
  static List<PricedOrder> priced(List<Order> orders) {
    SampleOrders samples = new SampleOrders();
    return orders.stream().map(order -> PricedOrder.of(order, samples.metadata())).toList();
  }

  /** Its keys vary, as they do where an application takes a tree in place of a class. */
  private JsonNode metadata() {
    ObjectNode metadata = JsonNodeFactory.instance.objectNode();
    metadata.put("channel", pick(CHANNELS)).put("visits", 1 + random.nextInt(30));
    if (random.nextInt(4) == 0) {
      metadata
          .putObject("coupon")
          .put("code", "SAVE-" + random.nextInt(10_000))
          .put("once", random.nextBoolean());
    }
    return metadata;
  }

  private Order order(long id) {
    String customer =
        random.nextInt(10) == 0 ? pick(OTHER_NAMES) : pick(FIRST_NAMES) + " " + pick(LAST_NAMES);
    return new Order(
        id,
        customer,
        "customer" + random.nextInt(100_000) + "@example.com",
        pick(List.of(Order.Status.values())),
        FIRST_CREATED_AT + id * 60_000 + random.nextInt(60_000),
        random.nextDouble() * 20,
        random.nextBoolean(),
        random.nextInt(4) == 0 ? pick(NOTES) : null,
        Stream.generate(this::line).limit(1L + random.nextInt(5)).toList());
  }

  private Order.Line line() {
    return new Order.Line(
        "SKU-" + (100_000 + random.nextInt(900_000)),
        1 + random.nextInt(9),
        99L + random.nextInt(50_000));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
