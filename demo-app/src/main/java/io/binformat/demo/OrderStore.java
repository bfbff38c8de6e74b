package io.binformat.demo;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** The sample orders, and the latest of those that were posted. */
@Component
class OrderStore {
  static final int SAMPLE_COUNT = 10_000;
  static final int MAX_POSTED = 1_000;

  private final List<Order> samples = SampleOrders.generate(SAMPLE_COUNT);
  private final List<PricedOrder> pricedSamples = SampleOrders.priced(samples);
  private final Map<Long, Order> posted = new ConcurrentHashMap<>();
  private long lastId = SAMPLE_COUNT;

  List<Order> first(int count) {
    return samples.subList(0, count);
  }

  List<PricedOrder> firstPriced(int count) {
    return pricedSamples.subList(0, count);
  }

  Optional<Order> find(long id) {
    return Optional.ofNullable(
        id >= 1 && id <= SAMPLE_COUNT ? samples.get((int) id - 1) : posted.get(id));
  }

  /** Gives an order the next id, and forgets the oldest posted one if there are too many. */
  synchronized Order add(Order order) {
    Order added = order.withId(++lastId);
    posted.put(lastId, added);
    posted.remove(lastId - MAX_POSTED);
    return added;
  }
}
