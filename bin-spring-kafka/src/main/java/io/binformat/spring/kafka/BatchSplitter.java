package io.binformat.spring.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.ListenerExecutionFailedException;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.util.ObjectUtils;

/**
 * Lets one bad record fail alone in a batch. An error handler that is told of a bad record commits
 * those before it, so the listener must get them first, which a converter cannot arrange.
 *
 * <p>It advises the batch listeners after they are registered and before their containers start.
 */
final class BatchSplitter implements SmartLifecycle {
  private final ObjectProvider<KafkaListenerEndpointRegistry> registries;
  private final MethodInterceptor advice = new Split();
  private volatile boolean running;

  BatchSplitter(ObjectProvider<KafkaListenerEndpointRegistry> registries) {
    this.registries = registries;
  }

  @Override
  public void start() {
    for (KafkaListenerEndpointRegistry registry : registries) {
      registry
          .getListenerContainers()
          .forEach(container -> advise(container.getContainerProperties()));
    }
    running = true;
  }

  private void advise(ContainerProperties container) {
    Advice[] chain = container.getAdviceChain();
    if (container.getMessageListener() instanceof BatchMessageListener
        && !ObjectUtils.containsElement(chain, advice)) {
      // Outermost, so that a transaction around the listener ends before the failure is thrown.
      container.setAdviceChain(ObjectUtils.addObjectToArray(chain, advice, 0));
    }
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

  private static final class Split implements MethodInterceptor {
    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
      ProxyMethodInvocation call = (ProxyMethodInvocation) invocation;
      try {
        return call.invocableClone().proceed();
      } catch (RecordConverter.BadRecord bad) {
        @Nullable Object[] arguments = call.getArguments().clone();
        if (!(arguments[0] instanceof List<?> batch) || !batch.contains(bad.record)) {
          throw bad;
        }
        List<?> before = new ArrayList<>(batch.subList(0, batch.indexOf(bad.record)));
        arguments[0] = before;
        PartialAcknowledgment partial = null;
        if (arguments.length > 1 && arguments[1] instanceof Acknowledgment whole) {
          partial = new PartialAcknowledgment(whole);
          arguments[1] = partial;
        }
        if (!before.isEmpty()) {
          deliver(call.invocableClone(arguments), (ConsumerRecord<?, ?>) before.get(0));
        }
        if (partial != null && partial.refused) {
          return null;
        }
        throw new BatchListenerFailedException("A record of the batch is bad", bad, bad.record);
      }
    }

    /**
     * A failure must name a record. Otherwise the error handler gives up on the whole batch, with
     * the records after the bad one, which the listener has not seen.
     */
    private static void deliver(MethodInvocation part, ConsumerRecord<?, ?> first)
        throws Throwable {
      try {
        part.proceed();
      } catch (ListenerExecutionFailedException e) {
        throw e.contains(BatchListenerFailedException.class)
            ? e
            : new BatchListenerFailedException(
                "The listener failed ahead of a bad record", e, first);
      }
    }
  }

  /** The container's own would also commit the records that the listener has yet to see. */
  private static final class PartialAcknowledgment implements Acknowledgment {
    private final Acknowledgment whole;

    /** The container then delivers the rest again, the bad record among them. */
    boolean refused;

    PartialAcknowledgment(Acknowledgment whole) {
      this.whole = whole;
    }

    @Override
    public void acknowledge() {}

    @Override
    public void acknowledge(int index) {}

    @Override
    public void nack(int index, Duration sleep) {
      whole.nack(index, sleep);
      refused = true;
    }
  }
}
