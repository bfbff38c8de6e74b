package io.binformat.spring.kafka;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.kafka.core.ProducerFactoryUtils;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.CommonErrorHandler;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.ListenerExecutionFailedException;
import org.springframework.kafka.listener.ListenerUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Has a container's error handling deal with one record while the rest of its batch goes on. */
final class BadRecordRecovery {
  private static final Log LOG = LogFactory.getLog(BadRecordRecovery.class);
  private static final long RETRY_MILLIS = 1000;

  private final AbstractMessageListenerContainer<Object, Object> container;

  @SuppressWarnings("unchecked") // It is only given its own records and consumers.
  BadRecordRecovery(AbstractMessageListenerContainer<?, ?> container) {
    this.container = (AbstractMessageListenerContainer<Object, Object>) container;
  }

  boolean isInTransaction() {
    return container.getContainerProperties().getKafkaAwareTransactionManager() != null
        || TransactionSynchronizationManager.isActualTransactionActive();
  }

  /** Returns false if the record must be tried again. */
  @SuppressWarnings("unchecked") // As above.
  boolean recover(ConsumerRecord<?, ?> record, RuntimeException cause, Consumer<?, ?> consumer) {
    KeepOffsets offsets = new KeepOffsets();
    ProxyFactory proxy = new ProxyFactory(Consumer.class, offsets);
    proxy.setTarget(consumer);
    var failure =
        new ListenerExecutionFailedException("Listener failed", container.getGroupId(), cause);
    try {
      return handle(
              (ConsumerRecord<Object, Object>) record,
              failure,
              (Consumer<Object, Object>) proxy.getProxy())
          && !offsets.wasRewound;
    } catch (RuntimeException e) {
      LOG.error("The error handler did not recover a bad record, which will be tried again", e);
      return false;
    }
  }

  // Kafka 3.9 has no other constructor of ConsumerRecords.
  @SuppressWarnings({"removal", "deprecation"})
  private boolean handle(
      ConsumerRecord<Object, Object> record,
      RuntimeException failure,
      Consumer<Object, Object> consumer) {
    CommonErrorHandler given = container.getCommonErrorHandler();
    if (given == null && isInTransaction()) {
      var mode = container.getContainerProperties().getEosMode();
      container
          .getAfterRollbackProcessor()
          .process(List.of(record), consumer, container, failure, true, mode);
      return true;
    }
    CommonErrorHandler handler = Objects.requireNonNullElseGet(given, DefaultErrorHandler::new);
    var partition = new TopicPartition(record.topic(), record.partition());
    var batch = new ConsumerRecords<>(Map.of(partition, List.of(record)));
    Runnable retry =
        () -> {
          throw failure;
        };
    if (handler.seeksAfterHandling()) {
      handler.handleBatch(failure, batch, consumer, container, retry);
      return true;
    }
    ConsumerRecords<?, ?> remaining =
        handler.handleBatchAndReturnRemaining(failure, batch, consumer, container, retry);
    return remaining == null || remaining.isEmpty();
  }

  /** Returns false if the container has stopped. */
  boolean awaitNextAttempt() {
    try {
      ListenerUtils.stoppableSleep(container, RETRY_MILLIS);
      return container.isRunning();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Has the whole batch come again, with none of it committed. */
  void rollBack(ConsumerRecord<?, ?> first, RuntimeException reason) {
    var transactions = container.getContainerProperties().getKafkaAwareTransactionManager();
    if (transactions == null) {
      // As a cause, the reason would tell the error handler to give up on a good record at once.
      var failure = new BatchListenerFailedException("A bad record was not recovered", first);
      failure.addSuppressed(reason);
      throw failure;
    }
    ProducerFactoryUtils.getTransactionalResourceHolder(transactions.getProducerFactory())
        .setRollbackOnly();
  }

  /** The offsets are the batch's. A handler that seeks has not recovered the record. */
  private static final class KeepOffsets implements MethodInterceptor {
    boolean wasRewound;

    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
      String name = call.getMethod().getName();
      wasRewound |= name.startsWith("seek");
      return name.startsWith("seek") || name.equals("commitSync") || name.equals("commitAsync")
          ? null
          : call.proceed();
    }
  }
}
