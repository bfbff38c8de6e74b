package io.binformat.spring.kafka;

import io.binformat.spring.kafka.RecordConverter.BadRecord;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.ListenerExecutionFailedException;
import org.springframework.kafka.support.Acknowledgment;

/**
 * Lets one bad record fail alone in a batch, which a converter cannot arrange.
 *
 * <p>An error handler that is told of a bad record commits those before it, so the listener gets
 * them first. That is not enough where their work stays open, in a transaction or an async result.
 * There the listener gets all good records, and the bad ones are recovered before the batch ends.
 */
final class SplitAtBadRecords implements MethodInterceptor {
  private final BadRecordRecovery recovery;

  SplitAtBadRecords(BadRecordRecovery recovery) {
    this.recovery = recovery;
  }

  @Override
  @SuppressWarnings("unchecked") // It is what a batch listener takes.
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    ProxyMethodInvocation call = (ProxyMethodInvocation) invocation;
    try {
      return call.invocableClone().proceed();
    } catch (BadRecord bad) {
      @Nullable Object[] arguments = call.getArguments();
      if (arguments.length != 3
          || !(arguments[0] instanceof List<?> records && records.contains(bad.record))
          || !(arguments[2] instanceof Consumer<?, ?> consumer)) {
        throw bad;
      }
      Acknowledgment whole = (Acknowledgment) arguments[1];
      Batch batch = new Batch(call, (List<ConsumerRecord<?, ?>>) records, whole, consumer);
      if (recovery.isInTransaction() || (whole != null && whole.isOutOfOrderCommit())) {
        batch.deliverAround(bad);
      } else {
        batch.deliverUpTo(bad);
      }
      return null;
    }
  }

  private final class Batch {
    private final ProxyMethodInvocation call;
    private final List<ConsumerRecord<?, ?>> records;
    private final Consumer<?, ?> consumer;
    private final List<ConsumerRecord<?, ?>> good;
    private final @Nullable PartAcknowledgment acknowledgment;

    Batch(
        ProxyMethodInvocation call,
        List<ConsumerRecord<?, ?>> records,
        @Nullable Acknowledgment whole,
        Consumer<?, ?> consumer) {
      this.call = call;
      this.records = records;
      this.consumer = consumer;
      this.good = new ArrayList<>(records);
      this.acknowledgment =
          whole == null
              ? null
              : new PartAcknowledgment(whole, index -> records.indexOf(good.get(index)));
    }

    void deliverUpTo(BadRecord bad) throws Throwable {
      good.subList(good.indexOf(bad.record), good.size()).clear();
      try {
        deliverGood();
      } catch (ListenerExecutionFailedException e) {
        // Unless it names a record, the error handler also gives up on those not yet delivered.
        throw e.contains(BatchListenerFailedException.class)
            ? e
            : new BatchListenerFailedException(
                "The listener failed ahead of a bad record", e, good.get(0));
      }
      if (acknowledgment == null || acknowledgment.refusedFrom() < 0) {
        throw failureOf(bad);
      }
    }

    void deliverAround(BadRecord first) throws Throwable {
      List<BadRecord> bad = new ArrayList<>();
      try {
        for (BadRecord next = first; next != null; next = deliverOrFindBad()) {
          bad.add(next);
          good.remove(next.record);
        }
      } catch (ListenerExecutionFailedException e) {
        ConsumerRecord<?, ?> named = namedBy(e);
        if (named == null) {
          throw e;
        }
        if (recoverBefore(records.indexOf(named), bad)) {
          throw new BatchListenerFailedException("The listener failed at a record", e, named);
        }
        return;
      }
      if (acknowledgment != null && acknowledgment.refusedFrom() >= 0) {
        recoverBefore(acknowledgment.refusedFrom(), bad);
      } else if (recoverBefore(records.size(), bad) && acknowledgment != null) {
        acknowledgment.passOn();
      }
    }

    private @Nullable BadRecord deliverOrFindBad() throws Throwable {
      try {
        deliverGood();
        return null;
      } catch (BadRecord bad) {
        if (!good.contains(bad.record)) {
          throw bad;
        }
        return bad;
      }
    }

    private void deliverGood() throws Throwable {
      if (!good.isEmpty()) {
        // A copy, since a filter removes records from it.
        call.invocableClone(new ArrayList<>(good), acknowledgment, consumer).proceed();
      } else if (acknowledgment != null) {
        acknowledgment.acknowledge();
      }
    }

    /** The listener's index counts only the records that it was given. */
    private @Nullable ConsumerRecord<?, ?> namedBy(Throwable failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof BatchListenerFailedException named) {
          int index = named.getIndex();
          return index >= 0 && index < good.size() ? good.get(index) : named.getRecord();
        }
      }
      return null;
    }

    /** Returns false if the batch will come again. */
    private boolean recoverBefore(int end, List<BadRecord> bad) {
      for (BadRecord each : bad) {
        while (records.indexOf(each.record) < end
            && !recovery.recover(each.record, failureOf(each), consumer)) {
          if (recovery.isInTransaction()) {
            recovery.rollBack(records.get(0), each);
            return false;
          }
          // An async container polls no more until this batch is acknowledged.
          if (!recovery.awaitNextAttempt()) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private static BatchListenerFailedException failureOf(BadRecord bad) {
    return new BatchListenerFailedException("A record of the batch is bad", bad, bad.record);
  }
}
