package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import io.binformat.internal.model.JavaType;
import io.binformat.kafka.BinSerde;
import io.binformat.spring.redis.BinRedisSerializer;
import io.binformat.spring.redis.internal.Entries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a cached list and a Kafka record cost. No server takes part: it would be the same for all.
 */
final class TransportReport {
  /** The orders of the other tables, made serializable for the JDK's sake. */
  public record Order(
      long id,
      String customer,
      String email,
      Named.Status status,
      long createdAt,
      double weight,
      boolean gift,
      @Nullable String note,
      List<Line> lines)
      implements Serializable {}

  public record Line(String sku, int quantity, long priceCents) implements Serializable {}

  private record Codec(
      String label, Function<List<Order>, byte[]> write, Function<byte[], @Nullable Object> read) {
    static Codec of(String label, RedisSerializer<? super List<Order>> serializer) {
      return new Codec(
          label, value -> requireNonNull(serializer.serialize(value)), serializer::deserialize);
    }
  }

  private static final TypeRef<List<Order>> ORDERS = new TypeRef<>() {};
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 9;
  private static final long ROUND_NANOS = 300_000_000;

  private TransportReport() {}

  static void print() {
    List<Order> orders =
        ((Named.Orders) Workload.ORDERS.value(1))
            .orders().stream()
                .limit(100)
                .map(TransportReport::copy)
                .collect(Collectors.toCollection(ArrayList::new));
    printCache(orders);
    printKafka(orders);
  }

  private static void printCache(List<Order> orders) {
    Entries entries = new Entries(BinMapper.builder().build());
    List<JavaType> types = List.of(JavaType.of(ORDERS));
    List<Codec> codecs =
        List.of(
            new Codec(
                "bin, `@Cacheable`",
                value -> entries.write(value, types),
                bytes -> entries.read(bytes, types)),
            Codec.of("`BinRedisSerializer`", new BinRedisSerializer<>(ORDERS)),
            Codec.of("JDK serialization", RedisSerializer.java()),
            Codec.of(
                "`GenericJacksonJsonRedisSerializer`",
                GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().build()));
    Map<Codec, List<double[]>> rounds = new LinkedHashMap<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (Codec codec : codecs) {
        byte[] bytes = codec.write.apply(orders);
        if (!orders.equals(codec.read.apply(bytes))) {
          throw new IllegalStateException(codec.label + " does not give the orders back");
        }
        double[] nanos = {
          nanos(() -> codec.write.apply(orders)),
          nanos(() -> requireNonNull(codec.read.apply(bytes)))
        };
        if (round >= 0) {
          rounds.computeIfAbsent(codec, unused -> new ArrayList<>()).add(nanos);
        }
      }
    }
    Function<Codec, Double> write = codec -> median(rounds, codec, 0);
    Function<Codec, Double> read = codec -> median(rounds, codec, 1);
    Function<Codec, Double> both = codec -> write.apply(codec) + read.apply(codec);
    Map<String, Function<Codec, String>> columns = new LinkedHashMap<>();
    columns.put("bytes", codec -> Table.count(codec.write.apply(orders).length));
    columns.put("write, µs", write.andThen(Table::micros));
    columns.put("read, µs", read.andThen(Table::micros));
    columns.put(
        "both, against the first",
        codec -> Table.times(both.apply(codec) / both.apply(codecs.get(0))));
    Table.print(
        "A cached list of 100 orders; the median of "
            + ROUNDS
            + " rounds in one JVM. The first row's write includes reading back and comparing.",
        codecs,
        Codec::label,
        List.copyOf(columns.entrySet()),
        Map.Entry::getKey,
        (codec, column) -> column.getValue().apply(codec));
  }

  private static void printKafka(List<Order> orders) {
    JsonMapper json = new JsonMapper();
    var bin = new BinSerde<>(Order.class).following(json).serializer();
    Table.print(
        "One order as the value of a Kafka record, in bytes; the mean of 100 orders.",
        List.of("JSON", "bin"),
        Function.identity(),
        List.of("bytes"),
        Function.identity(),
        (format, column) ->
            Table.count(
                orders.stream()
                    .map(
                        order ->
                            format.equals("JSON")
                                ? json.writeValueAsBytes(order)
                                : requireNonNull(bin.serialize("orders", order)))
                    .collect(Collectors.averagingInt(bytes -> bytes.length))));
  }

  private static double median(Map<Codec, List<double[]>> rounds, Codec codec, int side) {
    return Jmh.median(requireNonNull(rounds.get(codec)).stream().mapToDouble(nanos -> nanos[side]));
  }

  private static double nanos(Supplier<Object> work) {
    // The results are kept, so that the JIT cannot drop the work.
    Object[] results = new Object[2];
    long start = System.nanoTime();
    long calls = 0;
    while (System.nanoTime() - start < ROUND_NANOS) {
      results[(int) (calls++ & 1)] = work.get();
    }
    requireNonNull(results[0]);
    return (double) (System.nanoTime() - start) / calls;
  }

  /** With plain ArrayLists, which every one of the serializers gives back. */
  private static Order copy(Named.Order order) {
    List<Line> lines = new ArrayList<>();
    order
        .lines()
        .forEach(line -> lines.add(new Line(line.sku(), line.quantity(), line.priceCents())));
    return new Order(
        order.id(),
        order.customer(),
        order.email(),
        order.status(),
        order.createdAt(),
        order.weight(),
        order.gift(),
        order.note(),
        lines);
  }
}
