package io.binformat.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.RetryableTopic;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;

/**
 * Takes two instances of one service through the manual's steps, one instance at a time. Each
 * produces and consumes, and records flow while the other restarts.
 */
class KafkaRolloutTest extends KafkaFixture {
  record Order(int orderId, Instant placedAt, BigDecimal grandTotal, List<String> skuCodes) {
    static Order of(int id) {
      return new Order(
          id, Instant.ofEpochSecond(1_700_000_000L + id, 5), new BigDecimal("12.10"), List.of("é"));
    }
  }

  /** How the service read JSON before bin. */
  enum Before {
    DESERIALIZER,
    CONVERTER
  }

  enum Step {
    WITHOUT_BIN,
    READS,
    WRITES_COMPACT
  }

  /** Marks in the shared inbox that an order has had its one failure. */
  record Failed(Order order) {}

  static class Service {
    @Autowired Inbox inbox;
    final AtomicInteger handled = new AtomicInteger();

    @RetryableTopic(attempts = "2", kafkaTemplate = "${retry-template:kafkaTemplate}")
    @KafkaListener(topics = "${topic}", groupId = "${topic}")
    void on(Order order) {
      handled.incrementAndGet();
      if (order.orderId() % 25 == 0 && !inbox.values.contains(new Failed(order))) {
        inbox.values.add(new Failed(order));
        throw new IllegalStateException("The database is away");
      }
      inbox.values.add(order);
    }
  }

  /** Beside a converter, records are text, which a JSON serializer would quote once more. */
  static class TextRetries {
    @Bean
    KafkaTemplate<Object, Object> kafkaTemplate(ProducerFactory<Object, Object> producers) {
      return new KafkaTemplate<>(producers);
    }

    @Bean
    KafkaTemplate<Object, Object> textTemplate(ProducerFactory<Object, Object> producers) {
      return new KafkaTemplate<>(producers, Map.of("value.serializer", StringSerializer.class));
    }
  }

  private final AtomicInteger nextId = new AtomicInteger();
  private final Map<Integer, ConfigurableApplicationContext> instances = new ConcurrentHashMap<>();
  private Before before;
  private String topic;

  @ParameterizedTest
  @EnumSource
  void losesAndChangesNoRecordOnTheWayOutAndBack(Before before) throws Exception {
    this.before = before;
    this.topic = before.name();
    admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1))).all().get();
    try {
      instances.put(1, start(Step.WITHOUT_BIN));
      restart(0, Step.WITHOUT_BIN);
      roll(Step.READS);
      assertThat(valuesOn(topic)).isNotEmpty().allMatch(value -> value[0] == '{');
      roll(Step.WRITES_COMPACT);
      assertThat(lastValue()).startsWith(0x61);
      roll(Step.READS);
      assertThat(lastValue()).startsWith('{');
      awaitNoLag();
      roll(Step.WITHOUT_BIN);
      awaitNoLag();
    } finally {
      instances.values().forEach(ConfigurableApplicationContext::close);
    }

    Set<Object> received = new HashSet<>(inbox.values);
    received.removeIf(Failed.class::isInstance);
    assertThat(received)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, nextId.get()).mapToObj(Order::of).toList());
    assertThat(valuesOn(topic + "-retry")).hasSizeGreaterThanOrEqualTo(nextId.get() / 25);
    assertThat(valuesOn(topic + "-dlt")).isEmpty();
  }

  private ConfigurableApplicationContext start(Step step) {
    List<String> properties = new ArrayList<>();
    properties.add("spring.jackson.property-naming-strategy=SNAKE_CASE");
    properties.add("spring.kafka.consumer.heartbeat-interval=100ms");
    properties.add(WRITES + (step == Step.WRITES_COMPACT ? BIN : JSON));
    if (step != Step.WITHOUT_BIN) {
      properties.addAll(List.of(ENABLED, "bin.kafka.json-mapper=spring-kafka"));
    } else {
      properties.add("bin.enabled=false");
      properties.add(
          "spring.autoconfigure.exclude[2]=io.binformat.spring.kafka.BinKafkaAutoConfiguration");
    }
    var app = app(topic, Service.class);
    if (before == Before.CONVERTER) {
      app.sources(KafkaListenersTest.JsonConverter.class, TextRetries.class);
      properties.add("retry-template=textTemplate");
    } else if (step == Step.WITHOUT_BIN) {
      String deserializer = springs("serializer.%sJsonDeserializer");
      properties.add("spring.kafka.consumer.value-deserializer=" + deserializer);
      properties.add("spring.kafka.consumer.properties.spring.json.trusted.packages=*");
    }
    return app.properties(properties.toArray(String[]::new)).run();
  }

  private void roll(Step step) {
    restart(0, step);
    restart(1, step);
  }

  private void restart(int index, Step step) {
    ConfigurableApplicationContext other = instances.get(1 - index);
    CompletableFuture<Void> restarted =
        CompletableFuture.runAsync(
            () -> {
              ConfigurableApplicationContext former = instances.remove(index);
              if (former != null) {
                former.close();
              }
              instances.put(index, start(step));
            });
    Apps.await()
        .until(
            () -> {
              produce(other);
              return restarted.isDone();
            });
    restarted.join();
    runSideBySide(instances.get(index), other);
  }

  /** Until both have a partition, and each has handled a fair number of both's records. */
  private void runSideBySide(
      ConfigurableApplicationContext restarted, ConfigurableApplicationContext other) {
    AtomicInteger byRestarted = restarted.getBean(Service.class).handled;
    AtomicInteger byOther = other.getBean(Service.class).handled;
    Apps.await()
        .until(
            () -> {
              produce(restarted);
              produce(other);
              if (byRestarted.get() == 0) {
                byOther.set(0);
              }
              return byRestarted.get() >= 25 && byOther.get() >= 25;
            });
  }

  @SuppressWarnings("unchecked")
  private void produce(ConfigurableApplicationContext instance) {
    KafkaTemplate<String, Object> template = instance.getBean("kafkaTemplate", KafkaTemplate.class);
    int id = nextId.getAndIncrement();
    template.send(topic, "key-" + id, Order.of(id)).join();
  }

  private byte[] lastValue() {
    List<byte[]> values = valuesOn(topic);
    return values.get(values.size() - 1);
  }

  /** Of the topic first, which may still add to its retry topic. */
  private void awaitNoLag() {
    Apps.await().until(() -> lag(topic, 0) + lag(topic, 1) == 0);
    Apps.await().until(() -> lag(topic + "-retry", 0) == 0);
  }

  private static long lag(String topic, int index) throws InterruptedException, ExecutionException {
    TopicPartition partition = new TopicPartition(topic, index);
    OffsetAndMetadata committed =
        admin.listConsumerGroupOffsets(topic).partitionsToOffsetAndMetadata().get().get(partition);
    var ends = admin.listOffsets(Map.of(partition, OffsetSpec.latest()));
    return ends.partitionResult(partition).get().offset()
        - (committed == null ? 0 : committed.offset());
  }
}
