package io.binformat.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.RetryableTopic;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.ConcurrentMessageListenerContainer;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.listener.adapter.RecordFilterStrategy;
import org.springframework.kafka.requestreply.ReplyingKafkaTemplate;
import org.springframework.kafka.support.converter.RecordMessageConverter;
import org.springframework.messaging.Message;
import org.springframework.messaging.handler.annotation.SendTo;

/** Listeners that never name bin keep their results under {@code bin.kafka.enabled}. */
class KafkaListenersTest extends KafkaFixture {
  private static final String STRING = "org.apache.kafka.common.serialization.StringSerializer";
  private static final String BYTES = "org.apache.kafka.common.serialization.ByteArraySerializer";

  /** Its text is also a compact message. */
  private static final UUID ID = UUID.fromString("abc00000-0000-4000-8000-000000000002");

  abstract static class Listener {
    @Autowired Inbox inbox;
  }

  static class TakesString extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(String text) {
      inbox.values.add(text);
    }
  }

  static class TakesStrings extends Listener {
    @KafkaListener(topics = "${topic}", batch = "true")
    void on(List<String> texts) {
      inbox.values.addAll(texts);
    }
  }

  static class TakesRecord extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(ConsumerRecord<String, String> record) {
      inbox.values.add(record.value());
    }
  }

  static class TakesRecords extends Listener {
    @KafkaListener(topics = "${topic}", batch = "true")
    void on(List<ConsumerRecord<String, String>> records) {
      records.forEach(record -> inbox.values.add(record.value()));
    }
  }

  static class TakesMessage extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(Message<?> message) {
      inbox.values.add(message.getPayload());
    }
  }

  @KafkaListener(topics = "${topic}")
  static class HasHandlers extends Listener {
    @KafkaHandler
    void on(String text) {
      inbox.values.add(text);
    }
  }

  static class HasFilter extends Listener {
    @Bean
    static RecordFilterStrategy<String, String> blanks() {
      return record -> record.value().isBlank();
    }

    @KafkaListener(topics = "${topic}", filter = "blanks")
    void on(String text) {
      inbox.values.add(text);
    }
  }

  static class HasOwnContainer extends Listener {
    @Bean
    KafkaMessageListenerContainer<?, ?> container(ConsumerFactory<String, String> consumers) {
      ContainerProperties properties = new ContainerProperties("HasOwnContainer");
      properties.setMessageListener(
          (MessageListener<String, String>) record -> inbox.values.add(record.value()));
      return new KafkaMessageListenerContainer<>(consumers, properties);
    }
  }

  static class TakesItem extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(Item item) {
      inbox.values.add(item);
    }
  }

  static class TakesRecordOfItems extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(ConsumerRecord<String, List<Item>> record) {
      inbox.values.add(record.value());
    }
  }

  static class TakesRecordOfBytes extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(ConsumerRecord<String, byte[]> record) {
      inbox.values.add(record.value());
    }
  }

  static class TakesId extends Listener {
    @KafkaListener(topics = "${topic}")
    void on(UUID id) {
      inbox.values.add(id);
    }
  }

  static class JsonConverter {
    @Bean
    RecordMessageConverter converter() throws ClassNotFoundException {
      return (RecordMessageConverter)
          BeanUtils.instantiateClass(Class.forName(springs("converter.%sJsonMessageConverter")));
    }
  }

  static class DeadLetters {
    @Bean
    DefaultErrorHandler errorHandler(KafkaTemplate<?, ?> template) {
      return new DefaultErrorHandler(new DeadLetterPublishingRecoverer(template));
    }
  }

  static class Retried extends Listener {
    private final Map<Item, AtomicBoolean> hasFailed =
        Map.of(new Item(1), new AtomicBoolean(), new Item(2), new AtomicBoolean());

    @RetryableTopic(attempts = "2")
    @KafkaListener(topics = "${topic}")
    void on(Item item) {
      if (!hasFailed.get(item).getAndSet(true)) {
        throw new IllegalStateException("The database is away");
      }
      inbox.values.add(item);
    }
  }

  static class TextReplies {
    @Bean
    ReplyingKafkaTemplate<String, String, String> template(
        ProducerFactory<String, String> producers,
        ConcurrentKafkaListenerContainerFactory<String, String> containers) {
      containers.setReplyTemplate(new KafkaTemplate<>(producers));
      var replies = containers.createContainer("text-replies");
      replies.getContainerProperties().setGroupId("text-replies");
      return new ReplyingKafkaTemplate<>(producers, replies);
    }

    @KafkaListener(topics = "${topic}")
    @SendTo
    String answer(String question) {
      return question + "!";
    }
  }

  static class ItemReplies {
    @Bean
    ConcurrentMessageListenerContainer<String, Item> replies(
        ConcurrentKafkaListenerContainerFactory<String, Item> containers) {
      var replies = containers.createContainer("item-replies");
      replies.getContainerProperties().setGroupId("item-replies");
      replies.setAutoStartup(false);
      return replies;
    }

    @Bean
    ReplyingKafkaTemplate<String, Item, Item> template(
        ProducerFactory<String, Item> producers,
        ConcurrentKafkaListenerContainerFactory<String, Item> containers,
        ConcurrentMessageListenerContainer<String, Item> replies) {
      containers.setReplyTemplate(new KafkaTemplate<>(producers));
      return new ReplyingKafkaTemplate<>(producers, replies);
    }

    @KafkaListener(topics = "${topic}")
    @SendTo
    Item next(Item item) {
      return new Item(item.itemId() + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        TakesString.class,
        TakesStrings.class,
        TakesRecord.class,
        TakesRecords.class,
        TakesMessage.class,
        HasHandlers.class,
        HasFilter.class,
        HasOwnContainer.class
      })
  void givesTextAsItIsAndACompactRecordAsJson(Class<?> listener) throws Exception {
    String topic = listener.getSimpleName();
    send(topic, text("{ \"itemId\": 1 }"), text("apple"), text("año"), text("\"quoted\""));
    send(topic, item(2), compact("plain"), text(ID.toString()));

    try (var unused = app(topic, listener).properties(ENABLED).run()) {
      assertThat(inbox.await(7))
          .containsExactly(
              "{ \"itemId\": 1 }",
              "apple",
              "año",
              "\"quoted\"",
              "{\"itemId\":2}",
              "plain",
              ID.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {TakesString.class, TakesStrings.class, TakesRecord.class})
  void passesNoCorruptRecordOffAsText(Class<?> listener) throws Exception {
    String topic = "corrupt" + listener.getSimpleName();
    send(topic, text("before"), CORRUPT, text("after"));

    try (var unused = app(topic, listener, DeadLetters.class).properties(ENABLED).run()) {
      assertThat(inbox.await(2)).containsExactly("before", "after");
      assertThat(awaitValuesOn(topic + "-dlt", 1)).containsExactly(CORRUPT);
    }
  }

  /** Earlier releases wrote such records, and nothing tells them from text. */
  @Test
  void readsTextThatIsAValidCompactRecordAsThatRecord() throws Exception {
    send("ambiguous", text("a1"), text("aCats"));

    try (var unused = app("ambiguous", TakesString.class).properties(ENABLED).run()) {
      assertThat(inbox.await(2)).containsExactly("49", "ats");
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void givesTextToConsumersThatAreCreatedWithProperties() throws Exception {
    send("polled", item(1));

    try (var app = app("polled").properties(ENABLED).run()) {
      ConsumerFactory<String, Object> consumers = app.getBean(ConsumerFactory.class);
      KafkaTemplate<String, Object> template = app.getBean(KafkaTemplate.class);
      template.setConsumerFactory(consumers);
      Duration patience = Duration.ofSeconds(60);

      assertThat(template.receive("polled", 0, 0, patience).value()).isEqualTo("{\"itemId\":1}");
      try (var consumer = consumers.createConsumer("by-hand", null, null, new Properties())) {
        consumer.assign(List.of(new TopicPartition("polled", 0)));
        assertThat(consumer.poll(patience).iterator().next().value()).isEqualTo("{\"itemId\":1}");
      }
    }
  }

  @Test
  void readsTheValueOfAConsumerRecordAsItsDeclaredType() throws Exception {
    send("records", text("[{\"itemId\":1}]"), compact(List.of(new Item(2))));

    try (var unused = app("records", TakesRecordOfItems.class).properties(ENABLED).run()) {
      assertThat(inbox.await(2)).containsExactly(List.of(new Item(1)), List.of(new Item(2)));
    }
  }

  @Test
  void leavesBytesToAConsumerRecordOfBytes() throws Exception {
    send("bytes", json(1), item(2));

    try (var unused = app("bytes", TakesRecordOfBytes.class).properties(ENABLED).run()) {
      assertThat(inbox.await(2)).containsExactly(json(1), item(2));
    }
  }

  @Test
  void knowsAListenersTypeUnderLazyInitialization() throws Exception {
    send("lazy", compact(List.of(new Item(2))));

    try (var app =
        app("lazy", TakesRecordOfItems.class).lazyInitialization(true).properties(ENABLED).run()) {
      app.getBean(TakesRecordOfItems.class);
      assertThat(inbox.await(1)).containsExactly(List.of(new Item(2)));
    }
  }

  @Test
  void convertsPlainTextToASimpleTypeAsSpringDoes() throws Exception {
    send("ids", text(ID.toString()), text("\"" + ID + "\""), compact(ID));

    try (var unused = app("ids", TakesId.class).properties(ENABLED).run()) {
      assertThat(inbox.await(3)).containsExactly(ID, ID, ID);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {BIN, BYTES, STRING})
  void hasTheApplicationsOwnConverterReadCompactRecords(String serializer) throws Exception {
    String topic = "own-" + serializer;
    send(topic, json(1), text("{bad"), item(2));

    try (var unused =
        app(topic, TakesItem.class, JsonConverter.class, DeadLetters.class)
            .properties(ENABLED, WRITES + serializer)
            .run()) {
      assertThat(inbox.await(2)).containsExactly(new Item(1), new Item(2));
      assertThat(valuesOn(topic + "-dlt")).containsExactly(text("{bad"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "string", "bin"})
  void retriesWhateverTheTemplateWrites(String format) throws Exception {
    String topic = "retried-" + format;
    String serializer = Map.of("json", JSON, "string", STRING, "bin", BIN).get(format);
    send(topic, json(1), CORRUPT, item(2));

    try (var unused = app(topic, Retried.class).properties(ENABLED, WRITES + serializer).run()) {
      assertThat(inbox.await(2)).containsExactly(new Item(1), new Item(2));
      assertThat(valuesOn(topic + "-retry")).containsExactly(json(1), item(2));
      assertThat(valuesOn(topic + "-dlt")).containsExactly(CORRUPT);
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void leavesTheApplicationsOwnBytesToItsSerializer() {
    try (var app = app("blobs").properties(ENABLED, WRITES + JSON).run()) {
      KafkaTemplate<String, Object> template = app.getBean(KafkaTemplate.class);
      template.send("blobs", new byte[] {1, 2}).join();
    }

    assertThat(valuesOn("blobs")).containsExactly(text("\"AQI=\""));
  }

  @Test
  void givesAReplyingTemplateItsText() {
    assertThat(replyTo("why", TextReplies.class, STRING)).isEqualTo("why!");
  }

  @Test
  void givesAReplyingTemplateTheTypeOfItsContainerBean() {
    assertThat(replyTo(new Item(1), ItemReplies.class, BIN)).isEqualTo(new Item(2));
  }

  @SuppressWarnings("unchecked")
  private Object replyTo(Object request, Class<?> source, String serializer) {
    String topic = source.getSimpleName();
    try (var app = app(topic, source).properties(ENABLED, WRITES + serializer).run()) {
      ReplyingKafkaTemplate<String, Object, Object> template =
          app.getBean(ReplyingKafkaTemplate.class);
      return template
          .sendAndReceive(new ProducerRecord<>(topic, request), Duration.ofSeconds(60))
          .join()
          .value();
    }
  }
}
