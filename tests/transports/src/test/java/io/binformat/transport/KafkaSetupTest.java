package io.binformat.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.binformat.BinMapper;
import io.binformat.kafka.BinSerde;
import io.binformat.transport.KafkaListenersTest.TakesItem;
import io.binformat.transport.KafkaListenersTest.TakesString;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.requestreply.ReplyingKafkaTemplate;

/** Which mapper records follow, and what an application says at start-up. */
@ExtendWith(OutputCaptureExtension.class)
class KafkaSetupTest extends KafkaFixture {
  private static final String SNAKE_CASE = "spring.jackson.property-naming-strategy=SNAKE_CASE";
  private static final String MAPPER = "bin.kafka.json-mapper=";
  private static final String WARNING = "WARN StartupWarnings";

  static class MapperForKafka {
    @Bean(defaultCandidate = false)
    ObjectMapper kafkaMapper() {
      return new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);
    }
  }

  static class ProxiedMapper {
    @Bean
    BinMapper proxied() {
      return (BinMapper) new ProxyFactory(BinMapper.builder().build()).getProxy();
    }
  }

  record Poller(ConsumerFactory<String, String> consumers) {}

  static class RepliesWithoutAContainerBean {
    @Bean
    ReplyingKafkaTemplate<String, Item, Item> asker(
        ProducerFactory<String, Item> producers,
        ConcurrentKafkaListenerContainerFactory<String, Item> containers) {
      return new ReplyingKafkaTemplate<>(producers, containers.createContainer("answers"));
    }
  }

  @SuppressWarnings("unchecked")
  private static void sendItem(ApplicationContext app, String topic) {
    KafkaTemplate<String, Object> template = app.getBean(KafkaTemplate.class);
    template.send(topic, new Item(7)).join();
  }

  /** Sends an item to the application's own listener, and returns its record. */
  private byte[] roundTrip(String topic, SpringApplicationBuilder builder) {
    try (var app = builder.sources(TakesItem.class).run()) {
      sendItem(app, topic);
      assertThat(inbox.await(1)).containsExactly(new Item(7));
    }
    return valuesOn(topic).get(0);
  }

  @Test
  void readsWhatSpringsJsonSerializerWrote(CapturedOutput output) {
    var app = app("snake").properties(ENABLED, SNAKE_CASE, MAPPER + "spring-kafka", WRITES + JSON);

    assertThat(roundTrip("snake", app)).isEqualTo(json(7));
    assertThat(output).doesNotContain(WARNING);
  }

  @Test
  void writesWhatSpringsJsonSerializerWould() {
    var app =
        app("camel")
            .properties(ENABLED, SNAKE_CASE, MAPPER + "spring-kafka-jackson2", WRITES + BIN);

    assertThat(roundTrip("camel", app)).asString().contains("itemId");
  }

  @Test
  void followsTheMapperBeanThatIsNamed() {
    var app =
        app("kebab", MapperForKafka.class)
            .properties(ENABLED, SNAKE_CASE, MAPPER + "kafkaMapper", WRITES + BIN);

    assertThat(roundTrip("kebab", app)).asString().contains("item-id");
  }

  @Test
  void doesNotStartWithTheNameOfNoMapper() {
    assertThatThrownBy(() -> app("typo").properties(WRITES + BIN, MAPPER + "typo").run())
        .hasStackTraceContaining("bin.kafka.json-mapper is 'typo'");
  }

  @Test
  void warnsAConsumerWhoseMapperDiffersFromSpringKafkas(CapturedOutput output) {
    app("differs").properties(ENABLED, SNAKE_CASE).run().close();

    assertThat(output).contains(WARNING, MAPPER + "spring-kafka");
  }

  @Test
  void warnsAProducerWhoseMapperDiffersFromSpringKafkas(CapturedOutput output) {
    app("differs").properties(WRITES + BIN, SNAKE_CASE).run().close();

    assertThat(output).contains(WARNING, MAPPER + "spring-kafka");
  }

  @Test
  void warnsOfNothingWhereMappersAgreeOrOneIsChosenOrBinIsUnused(CapturedOutput output) {
    app("quiet", TakesItem.class).properties(ENABLED, WRITES + BIN).run().close();
    app("quiet").properties(ENABLED, SNAKE_CASE, MAPPER + "application").run().close();
    app("quiet", Poller.class).properties(SNAKE_CASE, WRITES + JSON).run().close();

    assertThat(output).doesNotContain(WARNING);
  }

  @Test
  void warnsOfADeserializerThatCannotReadCompactRecords(CapturedOutput output) {
    String deserializer = springs("serializer.%sJsonDeserializer");
    app("kept")
        .properties(ENABLED, "spring.kafka.consumer.value-deserializer=" + deserializer)
        .run()
        .close();

    assertThat(output).contains(WARNING, deserializer, "spring.kafka.consumer.value-deserializer");
  }

  @Test
  void warnsOfABeanThatMayCreateConsumersItself(CapturedOutput output) {
    app("polled", Poller.class).properties(ENABLED).run().close();

    assertThat(output).contains(WARNING, "Poller", "byte[]");
  }

  @Test
  void warnsOfRepliesWhoseTypeIsUnknown(CapturedOutput output) {
    app("asked", RepliesWithoutAContainerBean.class).properties(ENABLED).run().close();

    assertThat(output).contains(WARNING, "'asker'", "container");
  }

  @Test
  void saysThatPlainTextMayLookCompact(CapturedOutput output) {
    app("plain", TakesString.class).properties(ENABLED).run().close();

    assertThat(output).contains("TakesString.on", "StringDeserializer");
  }

  @Test
  void warnsOfCompactKeys(CapturedOutput output) {
    String keys = "spring.kafka.producer.key-serializer=";
    try (var app = app("keyed").properties(keys + BIN, WRITES + BIN).run()) {
      sendItem(app, "keyed");
    }

    assertThat(output.getAll()).containsOnlyOnce("another partition");
  }

  @Test
  void losesNoRecordWhenBinIsSwitchedOffAsAWhole(CapturedOutput output) {
    var app = app("off").properties(ENABLED, SNAKE_CASE, WRITES + BIN, "bin.enabled=false");

    assertThat(roundTrip("off", app)).asString().contains("item_id");
    assertThat(output).contains(WARNING, "bin.enabled=false");
  }

  @Test
  void takesAProxiedBinMapperBean() {
    var app = app("proxied", ProxiedMapper.class).properties(ENABLED, WRITES + BIN);

    assertThat(roundTrip("proxied", app)).startsWith(0x61);
  }

  @Test
  void takesAProxiedBinMapperWithoutJackson() {
    try (BinSerde<Item> serde = new BinSerde<>(Item.class)) {
      serde.configure(Map.of("bin.mapper", new ProxiedMapper().proxied()), false);

      assertThat(serde.deserializer().deserialize("any", item(1))).isEqualTo(new Item(1));
    }
  }
}
