package io.binformat.spring.kafka;

import java.util.Arrays;
import org.aopalliance.aop.Advice;
import org.springframework.aop.support.DelegatingIntroductionInterceptor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DelegatingMessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.util.ObjectUtils;

/**
 * Adds {@link SplitAtBadRecords} to the batch listeners, after they are registered and before their
 * containers start.
 */
final class BatchSplitter implements SmartLifecycle {
  private final ObjectProvider<KafkaListenerEndpointRegistry> registries;
  private volatile boolean running;

  BatchSplitter(ObjectProvider<KafkaListenerEndpointRegistry> registries) {
    this.registries = registries;
  }

  @Override
  public void start() {
    for (KafkaListenerEndpointRegistry registry : registries) {
      for (MessageListenerContainer each : registry.getListenerContainers()) {
        if (each instanceof AbstractMessageListenerContainer<?, ?> container) {
          advise(container);
        }
      }
    }
    running = true;
  }

  private static void advise(AbstractMessageListenerContainer<?, ?> container) {
    ContainerProperties properties = container.getContainerProperties();
    Advice[] chain = properties.getAdviceChain();
    if (!(properties.getMessageListener() instanceof BatchMessageListener<?, ?> listener)
        || Arrays.stream(chain).anyMatch(SplitAtBadRecords.class::isInstance)) {
      return;
    }
    if (chain.length == 0) {
      // Advice makes a proxy, and the container must still find the adapter with the async results.
      DelegatingMessageListener<Object> transparent = () -> listener;
      chain = new Advice[] {new DelegatingIntroductionInterceptor(transparent)};
    }
    // Outermost, so that a transaction around the listener ends before the failure is thrown.
    Advice split = new SplitAtBadRecords(new BadRecordRecovery(container));
    properties.setAdviceChain(ObjectUtils.addObjectToArray(chain, split, 0));
  }

  @Override
  public void stop() {
    running = false;
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public int getPhase() {
    return Integer.MIN_VALUE;
  }
}
