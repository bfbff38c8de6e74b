package io.binformat.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.kafka.BinSerde;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.ClassUtils;

/** A broker for one test class, and clients that see its records as bytes. */
abstract class KafkaFixture {
  record Item(int itemId) {}

  /** What the applications of one test have received. */
  static final class Inbox {
    final List<Object> values = new CopyOnWriteArrayList<>();

    List<Object> await(int count) {
      Apps.await().until(() -> values, all -> all.size() >= count);
      return values;
    }
  }

  static final byte[] CORRUPT = {0x61, (byte) 0xf3, 9};
  static final String ENABLED = "bin.kafka.enabled=true";
  static final String WRITES = "spring.kafka.producer.value-serializer=";
  static final String BIN = "io.binformat.kafka.BinSerializer";
  static final String JSON = springs("serializer.%sJsonSerializer");

  static Broker broker;
  static Admin admin;
  private static KafkaProducer<byte[], byte[]> producer;

  final Inbox inbox = new Inbox();

  @BeforeAll
  static void startBroker(@TempDir Path directory) throws IOException {
    broker = new Broker(directory);
    Map<String, Object> properties = Map.of("bootstrap.servers", broker.address);
    admin = Admin.create(properties);
    producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @AfterAll
  static void stopBroker() {
    producer.close();
    admin.close();
    broker.close();
  }

  /** The name of one of spring-kafka's JSON classes, which its line 4 begins with "Jackson". */
  static String springs(String pattern) {
    String name = "org.springframework.kafka.support." + pattern;
    return name.formatted(ClassUtils.isPresent(name.formatted("Jackson"), null) ? "Jackson" : "");
  }

  /** An application whose property {@code topic} is also its group. */
  SpringApplicationBuilder app(String topic, Class<?>... sources) {
    return Apps.of(sources)
        .initializers(
            (GenericApplicationContext context) -> context.registerBean(Inbox.class, () -> inbox))
        .properties(
            "topic=" + topic,
            "spring.kafka.bootstrap-servers=" + broker.address,
            "spring.kafka.consumer.group-id=" + topic,
            "spring.kafka.consumer.auto-offset-reset=earliest",
            "spring.kafka.consumer.fetch-max-wait=20ms",
            "spring.kafka.listener.poll-timeout=100ms",
            "spring.autoconfigure.exclude[0]=org.springframework.boot.autoconfigure.data.redis.RedisAutoConfiguration",
            "spring.autoconfigure.exclude[1]=org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration");
  }

  static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] json(int itemId) {
    return text("{\"itemId\":" + itemId + "}");
  }

  static byte[] compact(Object value) {
    try (BinSerde<Object> serde = new BinSerde<>()) {
      return serde.serializer().serialize("any", value);
    }
  }

  static byte[] item(int itemId) {
    return compact(new Item(itemId));
  }

  static void send(String topic, byte[]... values) throws InterruptedException, ExecutionException {
    for (byte[] value : values) {
      producer.send(new ProducerRecord<>(topic, value)).get();
    }
  }

  /** The values in a topic of one partition, without those of aborted transactions. */
  static List<byte[]> valuesOn(String topic) {
    Map<String, Object> properties =
        Map.of(
            "bootstrap.servers", broker.address,
            "auto.offset.reset", "earliest",
            "fetch.max.wait.ms", "20",
            "isolation.level", "read_committed");
    TopicPartition partition = new TopicPartition(topic, 0);
    List<byte[]> values = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(partition));
      long end = consumer.endOffsets(List.of(partition)).get(partition);
      while (consumer.position(partition) < end) {
        consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(record.value()));
      }
    }
    return values;
  }

  static List<byte[]> awaitValuesOn(String topic, int count) {
    return Apps.await().until(() -> valuesOn(topic), values -> values.size() >= count);
  }

  static long committed(String topic) throws InterruptedException, ExecutionException {
    OffsetAndMetadata offset =
        admin
            .listConsumerGroupOffsets(topic)
            .partitionsToOffsetAndMetadata()
            .get()
            .get(new TopicPartition(topic, 0));
    return offset == null ? 0 : offset.offset();
  }

  static void awaitCommitted(String topic, long offset) {
    Apps.await().until(() -> committed(topic), actual -> actual == offset);
  }
}
