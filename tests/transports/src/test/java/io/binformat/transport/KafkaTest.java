package io.binformat.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.BinMapper;
import io.binformat.kafka.BinSerde;
import io.binformat.kafka.BinSerializer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.config.KafkaStreamsConfiguration;
import org.springframework.kafka.config.StreamsBuilderFactoryBean;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.ContainerProperties.AckMode;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.kafka.support.converter.RecordMessageConverter;
import org.springframework.messaging.handler.annotation.Payload;

/** All on one broker, since starting it is what takes time. */
class KafkaTest {
  record Order(long orderId, Instant placedAt, @JsonIgnore String cardNumber) {}

  /** The producer's next version of the class. */
  record NewerOrder(String coupon, Instant placedAt, int orderId) {}

  record Reading(String sensor, double value) {}

  private static final Instant NOON = Instant.parse("2026-01-02T12:00:00Z");
  private static final byte[] CORRUPT = {0x61, (byte) 0xf3, 9};
  private static final byte[] NEITHER = "<xml/>".getBytes(UTF_8);

  /** By topic. */
  private static final Map<String, List<Object>> RECEIVED = new ConcurrentHashMap<>();

  private static Broker broker;
  private static ConfigurableApplicationContext app;
  private static KafkaTemplate<String, Object> template;

  static class Listeners {
    private final AtomicBoolean hasFailed = new AtomicBoolean();

    @Bean
    DefaultErrorHandler errorHandler(KafkaTemplate<?, ?> template) {
      return new DefaultErrorHandler(new DeadLetterPublishingRecoverer(template));
    }

    @Bean
    StreamsBuilderFactoryBean streams() {
      var streams =
          new StreamsBuilderFactoryBean(
              new KafkaStreamsConfiguration(
                  Map.of(
                      "application.id",
                      "test",
                      "bootstrap.servers",
                      broker.address,
                      "default.value.serde",
                      BinSerde.class,
                      "bin.value.type",
                      Order.class)));
      streams.setAutoStartup(false);
      return streams;
    }

    @KafkaListener(id = "orders", topics = "orders")
    void onOrder(@Payload(required = false) Order order) {
      received("orders").add(order);
    }

    @KafkaListener(id = "batches", topics = "batches", batch = "true")
    void onOrders(List<Order> orders) {
      received("batches").addAll(orders);
    }

    @KafkaListener(id = "flaky", topics = "flaky", batch = "true")
    void failingOnce(List<Order> orders) {
      if (!hasFailed.getAndSet(true)) {
        throw new IllegalStateException("The database is away");
      }
      received("flaky").addAll(orders);
    }

    @KafkaListener(id = "manual", topics = "manual", batch = "true")
    void acknowledging(List<Order> orders, Acknowledgment acknowledgment) {
      received("manual").addAll(orders);
      acknowledgment.acknowledge();
    }

    @KafkaListener(
        id = "typed",
        topics = "typed",
        properties = {
          "value.deserializer=org.springframework.kafka.support.serializer.ErrorHandlingDeserializer",
          "spring.deserializer.value.delegate.class=io.binformat.kafka.BinDeserializer",
          "bin.value.type=io.binformat.transport.KafkaTest$Order"
        })
    void onRecord(ConsumerRecord<String, Order> record) {
      received("typed").add(record.value());
    }

    @KafkaListener(id = "lists", topics = "lists")
    void onList(Map<Integer, List<Order>> byShop) {
      received("lists").add(byShop);
    }

    @KafkaListener(
        id = "text",
        topics = "text",
        properties = "value.deserializer=org.apache.kafka.common.serialization.StringDeserializer")
    void onText(String text) {
      received("text").add(text);
    }
  }

  static class TwoMappers {
    @Bean
    ObjectMapper forPartners() {
      return new ObjectMapper();
    }

    @Bean
    ObjectMapper forAudits() {
      return new ObjectMapper();
    }
  }

  @BeforeAll
  @SuppressWarnings("unchecked")
  static void start(@TempDir Path directory) throws IOException {
    broker = new Broker(directory);
    app =
        app(Listeners.class)
            .properties(
                "bin.kafka.enabled=true",
                "spring.kafka.producer.value-serializer=io.binformat.kafka.BinSerializer",
                "spring.kafka.consumer.auto-offset-reset=earliest",
                "spring.kafka.consumer.fetch-max-wait=20ms",
                "spring.kafka.listener.auto-startup=false",
                "spring.jackson.property-naming-strategy=SNAKE_CASE")
            .run();
    template = app.getBean(KafkaTemplate.class);
  }

  @AfterAll
  static void stop() {
    app.close();
    broker.close();
  }

  private static SpringApplicationBuilder app(Class<?>... sources) {
    return Apps.of(sources)
        .properties(
            "spring.kafka.bootstrap-servers=" + broker.address,
            "spring.autoconfigure.exclude[0]=org.springframework.boot.autoconfigure.data.redis.RedisAutoConfiguration",
            "spring.autoconfigure.exclude[1]=org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration");
  }

  private static SpringApplicationBuilder withoutBootsMapper(Class<?>... sources) {
    return app(sources)
        .properties(
            "spring.autoconfigure.exclude[2]=org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration",
            "spring.autoconfigure.exclude[3]=org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration",
            "spring.autoconfigure.exclude[4]=org.springframework.boot.autoconfigure.http.HttpMessageConvertersAutoConfiguration");
  }

  private static List<Object> received(String topic) {
    return RECEIVED.computeIfAbsent(topic, unused -> new CopyOnWriteArrayList<>());
  }

  private static Order order(long id) {
    return new Order(id, NOON, null);
  }

  private static byte[] json(long id) {
    return "{\"order_id\":%s,\"placed_at\":\"%s\"}".formatted(id, NOON).getBytes(UTF_8);
  }

  private static void send(String topic, Object... values) {
    Arrays.stream(values).forEach(value -> template.send(topic, "key", value).join());
  }

  /** Starts after the records were sent, so that they come as one batch. */
  private static void assertListenerGets(String topic, Object... expected) {
    MessageListenerContainer container =
        app.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer(topic);
    if (topic.equals("manual")) {
      container.getContainerProperties().setAckMode(AckMode.MANUAL_IMMEDIATE);
    }
    container.start();
    Apps.await().until(() -> received(topic).size() >= expected.length);
    container.stop();
    assertThat(received(topic)).containsExactly(expected);
  }

  private static List<byte[]> bytesOn(String topic) {
    TopicPartition partition = new TopicPartition(topic, 0);
    List<byte[]> values = new ArrayList<>();
    ConsumerFactory<?, ?> consumers = app.getBean(ConsumerFactory.class);
    try (var consumer = consumers.createConsumer()) {
      consumer.assign(List.of(partition));
      long end = consumer.endOffsets(List.of(partition)).get(partition);
      Apps.await()
          .pollInSameThread()
          .until(
              () -> {
                consumer
                    .poll(Duration.ofMillis(50))
                    .forEach(record -> values.add((byte[]) record.value()));
                return values.size() >= end;
              });
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(strings = {"orders", "batches", "manual", "typed"})
  void readsThroughASwitchAChangedClassATombstoneAndBadRecords(String topic) {
    send(topic, CORRUPT, json(1), order(2), json(3), NEITHER, CORRUPT, null);
    send(topic, new NewerOrder("SALE", NOON, 4), Map.of("order_id", "five"), order(6));

    assertListenerGets(topic, order(1), order(2), order(3), null, order(4), order(6));
    assertThat(bytesOn(topic + "-dlt"))
        .containsExactly(CORRUPT, NEITHER, CORRUPT, bytesOn(topic).get(8));
  }

  @Test
  void losesNoGoodRecordWhenTheListenerFailsAheadOfABadOne() {
    send("flaky", order(1), CORRUPT, order(2));

    assertListenerGets("flaky", order(1), order(2));
    assertThat(bytesOn("flaky-dlt")).containsExactly(CORRUPT);
  }

  @Test
  void writesWhatTheApplicationsJsonShowsAndEachRecordStandsAlone() {
    send("shown", new Order(1, NOON, "4111"), new Order(1, NOON, "4111"));

    List<byte[]> records = bytesOn("shown");
    assertThat(records.get(1)).isEqualTo(records.get(0)).startsWith(0x61);
    assertThat(records.get(1)).asString(ISO_8859_1).doesNotContain("4111");
    assertThat(BinMapper.builder().build().read(records.get(1), Map.class).keySet().toArray())
        .containsExactly("order_id", "placed_at");
  }

  @Test
  void readsAGenericParameter() {
    send("lists", Map.of(7, List.of(order(1))));

    assertListenerGets("lists", Map.of(7, List.of(order(1))));
  }

  @Test
  void leavesATopicOfTextToItsOwnDeserializer() {
    send("text", "a1".getBytes(UTF_8), "plain".getBytes(UTF_8));

    assertListenerGets("text", "a1", "plain");
  }

  @Test
  void hasTheDefaultSerdeOfStreamsFollowTheApplicationsJson() {
    Properties properties = app.getBean(StreamsBuilderFactoryBean.class).getStreamsConfiguration();

    try (var serde = new StreamsConfig(properties).defaultValueSerde()) {
      assertThat(serde.deserializer().deserialize("orders", json(1))).isEqualTo(order(1));
    }
  }

  @Test
  void changesNoListenerUnlessAsked() {
    try (var plain = app().run()) {
      ConsumerFactory<?, ?> consumers = plain.getBean(ConsumerFactory.class);

      assertThat(plain.getBeanNamesForType(RecordMessageConverter.class)).isEmpty();
      assertThat(consumers.getConfigurationProperties().get("value.deserializer").toString())
          .endsWith("StringDeserializer");
    }
  }

  /** As a worker on Boot 3 is, whose mapper bean needs spring-web. */
  @Test
  void refusesAClassMadeForJacksonWhereThereIsNoMapperBean() {
    try (var worker = withoutBootsMapper().run();
        BinSerializer<Object> serializer = new BinSerializer<>()) {
      ProducerFactory<?, ?> producers = worker.getBean(ProducerFactory.class);
      serializer.configure(producers.getConfigurationProperties(), false);

      assertThat(serializer.serialize("readings", new Reading("a", 1))).startsWith(0x61);
      assertThatThrownBy(() -> serializer.serialize("orders", new Order(1, NOON, "4111")))
          .hasMessageContaining("@JsonIgnore");
    }
  }

  @Test
  void guessesNoMapperAmongSeveral() {
    try (var worker = withoutBootsMapper(TwoMappers.class).run();
        BinSerializer<Object> serializer = new BinSerializer<>()) {
      ProducerFactory<?, ?> producers = worker.getBean(ProducerFactory.class);

      assertThatThrownBy(() -> serializer.configure(producers.getConfigurationProperties(), false))
          .hasMessageContainingAll("forPartners", "forAudits");
    }
  }

  @Test
  void servesKafkasOwnClientsFromProperties() throws Exception {
    Properties properties = new Properties();
    properties.put("bootstrap.servers", broker.address);
    properties.put("auto.offset.reset", "earliest");
    properties.put("key.serializer", "org.apache.kafka.common.serialization.StringSerializer");
    properties.put("key.deserializer", "org.apache.kafka.common.serialization.StringDeserializer");

    properties.put("value.serializer", "io.binformat.kafka.BinSerializer");
    properties.put("value.deserializer", "io.binformat.kafka.BinDeserializer");
    properties.put("bin.value.type", Reading.class.getName());

    try (KafkaProducer<String, Object> producer = new KafkaProducer<>(properties)) {
      byte[] json = "{\"sensor\":\"a\",\"value\":0.1}".getBytes(UTF_8);
      for (Object value : Arrays.asList(json, CORRUPT, null, new Reading("b", 2))) {
        producer.send(new ProducerRecord<>("readings", "key", value)).get();
      }
    }
    List<Object> seen = new ArrayList<>();
    try (KafkaConsumer<String, Reading> consumer = new KafkaConsumer<>(properties)) {
      consumer.assign(List.of(new TopicPartition("readings", 0)));
      Apps.await().pollInSameThread().until(() -> poll(consumer, seen) >= 4);
    }
    assertThat(seen)
        .containsExactly(
            new Reading("a", 0.1), ByteBuffer.wrap(CORRUPT), null, new Reading("b", 2));
  }

  private static int poll(KafkaConsumer<String, Reading> consumer, List<Object> seen) {
    try {
      consumer.poll(Duration.ofMillis(50)).forEach(record -> seen.add(record.value()));
    } catch (RecordDeserializationException bad) {
      seen.add(bad.valueBuffer());
      consumer.seek(bad.topicPartition(), bad.offset() + 1);
    }
    return seen.size();
  }
}
