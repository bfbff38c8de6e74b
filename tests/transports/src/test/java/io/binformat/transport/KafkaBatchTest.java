package io.binformat.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultAfterRollbackProcessor;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.util.backoff.FixedBackOff;

/** Batches whose work is not done when the listener returns: in transactions, and async ones. */
class KafkaBatchTest extends KafkaFixture {
  static class Forwarder {
    @Autowired KafkaTemplate<Object, Object> template;
    @Autowired Environment environment;
    private final AtomicBoolean hasFailed = new AtomicBoolean();

    @KafkaListener(topics = "${topic}", batch = "true")
    void forward(List<Item> items) {
      int failing = items.indexOf(new Item(-1));
      if (failing >= 0 && !hasFailed.getAndSet(true)) {
        throw new BatchListenerFailedException("The database is away", failing);
      }
      if (items.contains(new Item(-2)) && !hasFailed.getAndSet(true)) {
        throw new IllegalStateException("The database is away");
      }
      items.forEach(item -> template.send(environment.getProperty("topic") + "-out", item).join());
    }
  }

  static class RefusesOnce {
    @Autowired Inbox inbox;

    @KafkaListener(topics = "${topic}", batch = "true")
    void onItems(List<Item> items, Acknowledgment acknowledgment) {
      if (inbox.values.isEmpty()) {
        inbox.values.add(items.get(0));
        acknowledgment.nack(1, Duration.ZERO);
      } else {
        inbox.values.addAll(items);
        acknowledgment.acknowledge();
      }
    }
  }

  static class DeadLetters {
    @Bean
    DefaultErrorHandler errorHandler(KafkaTemplate<?, ?> template) {
      return new DefaultErrorHandler(new DeadLetterPublishingRecoverer(template));
    }
  }

  static class DeadLettersThatFailOnce {
    @Bean
    DefaultErrorHandler errorHandler(KafkaTemplate<?, ?> template) {
      var recoverer = new DeadLetterPublishingRecoverer(template);
      AtomicBoolean hasFailed = new AtomicBoolean();
      return new DefaultErrorHandler(
          (record, exception) -> {
            if (!hasFailed.getAndSet(true)) {
              throw new IllegalStateException("The dead-letter topic is away");
            }
            recoverer.accept(record, exception);
          });
    }
  }

  static class DeadLettersAfterRollback {
    @Bean
    DefaultAfterRollbackProcessor<Object, Object> processor(KafkaTemplate<?, ?> template) {
      return new DefaultAfterRollbackProcessor<>(
          new DeadLetterPublishingRecoverer(template), new FixedBackOff(0, 2), template, true);
    }
  }

  static class NoRetries {
    @Bean
    DefaultErrorHandler errorHandler(Inbox inbox) {
      return new DefaultErrorHandler(
          (ConsumerRecord<?, ?> record, Exception exception) -> inbox.values.add(record.offset()),
          new FixedBackOff(0, 0));
    }
  }

  static class Async {
    @Autowired Inbox inbox;
    final CompletableFuture<Void> result = new CompletableFuture<>();

    @KafkaListener(id = "async", idIsGroup = false, topics = "${topic}", batch = "true")
    CompletableFuture<Void> onItems(List<Item> items) {
      inbox.values.addAll(items);
      return result;
    }
  }

  /** What it is given reaches the inbox when its transaction commits. */
  static class Database extends AbstractPlatformTransactionManager {
    @Autowired Inbox inbox;
    private final List<Item> open = new CopyOnWriteArrayList<>();

    @KafkaListener(id = "database", idIsGroup = false, topics = "${topic}", batch = "true")
    void store(List<Item> items) {
      open.addAll(items);
    }

    @Override
    protected Object doGetTransaction() {
      return open;
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
      open.clear();
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {
      inbox.values.addAll(open);
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {
      open.clear();
    }
  }

  private SpringApplicationBuilder transactional(String topic, Class<?>... sources) {
    return app(topic, sources)
        .sources(Forwarder.class)
        .properties(ENABLED, WRITES + BIN, "spring.kafka.producer.transaction-id-prefix=" + topic);
  }

  private void assertForwardsOnce(String topic, Class<?>... sources) throws Exception {
    send(topic, item(1), json(2), CORRUPT, item(3), item(4));

    try (var unused = transactional(topic, sources).run()) {
      awaitCommitted(topic, 5);
    }

    assertThat(awaitValuesOn(topic + "-out", 4))
        .containsExactly(item(1), item(2), item(3), item(4));
  }

  @Test
  void forwardsTheGoodRecordsOfATransactionOnce() throws Exception {
    assertForwardsOnce("handled", DeadLetters.class);

    assertThat(awaitValuesOn("handled-dlt", 1)).containsExactly(CORRUPT);
  }

  @Test
  void rollsBackWhileTheBadRecordCannotBeRecovered() throws Exception {
    assertForwardsOnce("away", DeadLettersThatFailOnce.class);

    assertThat(awaitValuesOn("away-dlt", 1)).containsExactly(CORRUPT);
  }

  @Test
  void givesTheBadRecordToTheRollbackProcessorWhereThereIsNoErrorHandler() throws Exception {
    assertForwardsOnce("processed", DeadLettersAfterRollback.class);

    assertThat(awaitValuesOn("processed-dlt", 1)).containsExactly(CORRUPT);
  }

  @Test
  void movesOnWithSpringsDefaults() throws Exception {
    assertForwardsOnce("defaults");
  }

  @Test
  void takesBadRecordsFirstLastAndInARow() throws Exception {
    send("edges", CORRUPT, item(1), CORRUPT, CORRUPT, item(2), CORRUPT);

    try (var unused = transactional("edges", DeadLetters.class).run()) {
      awaitCommitted("edges", 6);
    }

    assertThat(awaitValuesOn("edges-out", 2)).containsExactly(item(1), item(2));
    assertThat(awaitValuesOn("edges-dlt", 4)).containsExactly(CORRUPT, CORRUPT, CORRUPT, CORRUPT);
  }

  @Test
  void forwardsNothingTwiceWhenTheListenerFailsAfterABadRecord() throws Exception {
    send("flaky", item(1), CORRUPT, item(-2));

    try (var unused = transactional("flaky", DeadLetters.class).run()) {
      awaitCommitted("flaky", 3);
    }

    assertThat(awaitValuesOn("flaky-out", 2)).containsExactly(item(1), item(-2));
    assertThat(awaitValuesOn("flaky-dlt", 1)).containsExactly(CORRUPT);
  }

  @Test
  void deliversAgainFromTheRecordThatTheListenerRefuses() throws Exception {
    send("refused", item(1), CORRUPT, item(2), CORRUPT, item(3));

    try (var unused =
        app("refused", RefusesOnce.class, DeadLetters.class)
            .properties(ENABLED, WRITES + BIN, "spring.kafka.listener.ack-mode=manual")
            .properties("spring.kafka.producer.transaction-id-prefix=refused")
            .run()) {
      awaitCommitted("refused", 5);
    }

    assertThat(inbox.values).containsExactly(new Item(1), new Item(2), new Item(3));
    assertThat(awaitValuesOn("refused-dlt", 2)).containsExactly(CORRUPT, CORRUPT);
  }

  @Test
  void blamesTheRecordThatTheListenerNamesAfterABadOne() throws Exception {
    send("named", item(1), CORRUPT, item(-1));

    try (var unused = transactional("named", NoRetries.class).run()) {
      awaitCommitted("named", 3);
    }

    assertThat(inbox.values).containsExactly(1L, 2L);
  }

  @Test
  void commitsNothingAheadOfAnAsyncResult() throws Exception {
    send("async", item(1), CORRUPT, item(2));

    try (var app =
        app("async", Async.class, DeadLetters.class).properties(ENABLED, WRITES + BIN).run()) {
      assertThat(inbox.await(2)).containsExactly(new Item(1), new Item(2));
      assertThat(committed("async")).isZero();

      app.getBean(Async.class).result.complete(null);
      awaitCommitted("async", 3);
    }
    assertThat(valuesOn("async-dlt")).containsExactly(CORRUPT);
  }

  @Test
  void triesAgainToRecoverTheBadRecordOfAnAsyncBatch() throws Exception {
    send("async-away", item(1), CORRUPT, item(2));

    try (var app =
        app("async-away", Async.class, DeadLettersThatFailOnce.class)
            .properties(ENABLED, WRITES + BIN)
            .run()) {
      app.getBean(Async.class).result.complete(null);
      awaitCommitted("async-away", 3);
    }

    assertThat(inbox.values).containsExactly(new Item(1), new Item(2));
    assertThat(valuesOn("async-away-dlt")).containsExactly(CORRUPT);
  }

  @Test
  @SuppressWarnings({"removal", "deprecation"}) // Applications still use it.
  void storesTheGoodRecordsOnceInADatabasesTransaction() throws Exception {
    send("stored", item(1), CORRUPT, item(2));

    try (var app =
        app("stored", Database.class, DeadLettersThatFailOnce.class)
            .properties(ENABLED, WRITES + BIN, "spring.kafka.listener.auto-startup=false")
            .run()) {
      MessageListenerContainer container =
          app.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer("database");
      container.getContainerProperties().setTransactionManager(app.getBean(Database.class));
      container.start();
      awaitCommitted("stored", 3);
    }

    assertThat(inbox.values).containsExactly(new Item(1), new Item(2));
    assertThat(valuesOn("stored-dlt")).containsExactly(CORRUPT);
  }

  /** A container that awaits a result cancels it when its time is up. One that does not, cannot. */
  @Test
  void awaitsAsyncResultsOnStop() throws Exception {
    send("awaited", item(1));

    try (var app =
        app("awaited", Async.class)
            .properties(ENABLED, "spring.kafka.listener.auto-startup=false")
            .run()) {
      MessageListenerContainer container =
          app.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer("async");
      var properties = new BeanWrapperImpl(container.getContainerProperties());
      assumeTrue(properties.isWritableProperty("awaitAsyncResultsOnStop"), "Not in this Spring");
      properties.setPropertyValue("awaitAsyncResultsOnStop", true);
      container.getContainerProperties().setShutdownTimeout(100);
      container.start();
      inbox.await(1);

      CompletableFuture<Void> stopped = new CompletableFuture<>();
      container.stop(() -> stopped.complete(null));
      stopped.join();

      assertThat(app.getBean(Async.class).result).isCancelled();
    }
  }
}
