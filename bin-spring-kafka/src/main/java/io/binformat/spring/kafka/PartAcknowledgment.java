package io.binformat.spring.kafka;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import org.springframework.kafka.support.Acknowledgment;

/**
 * The acknowledgment for some records of a batch. The container's own would also commit those that
 * have yet to be handled.
 */
final class PartAcknowledgment implements Acknowledgment {
  private final Acknowledgment whole;
  private final IntUnaryOperator indexInBatch;
  private final CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
  private int refusedFrom = -1;

  PartAcknowledgment(Acknowledgment whole, IntUnaryOperator indexInBatch) {
    this.whole = whole;
    this.indexInBatch = indexInBatch;
  }

  /** The index in the batch from which the container delivers again, or -1. */
  int refusedFrom() {
    return refusedFrom;
  }

  /** Lets the listener's acknowledgment, past or future, count for the whole batch. */
  @SuppressWarnings("FutureReturnValueIgnored") // A batch that is not acknowledged comes again.
  void passOn() {
    acknowledged.thenRun(whole::acknowledge);
  }

  @Override
  public void acknowledge() {
    acknowledged.complete(true);
  }

  @Override
  public void acknowledge(int index) {}

  @Override
  public void nack(int index, Duration sleep) {
    int inBatch = indexInBatch.applyAsInt(index);
    whole.nack(inBatch, sleep);
    refusedFrom = inBatch;
  }

  @Override
  public boolean isOutOfOrderCommit() {
    return whole.isOutOfOrderCommit();
  }
}
