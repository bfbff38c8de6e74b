package io.binformat.internal.io;

import io.binformat.Limits;
import java.util.function.Consumer;

/** What the message being read may still cost. The byte readers of all formats extend it. */
public class Budget {
  /** For a message that is held to the limits alone. */
  public static final Consumer<Budget> AS_IT_IS = budget -> {};

  /** Each takes memory and no bytes, so the size of the message does not bound them. */
  private static final int MAX_EMPTY_VALUES = 4_096;

  private final Limits limits;
  private int depthLeft;
  private long memoryLeft;
  private long repeated;
  private long maxRepeated = Long.MAX_VALUE;
  private long emptyValues;
  private long keyWork;

  public Budget(Limits limits) {
    this.limits = limits;
    this.depthLeft = limits.maxDepth();
    this.memoryLeft = limits.maxDecodedBytes();
  }

  public final Limits limits() {
    return limits;
  }

  /** Starts afresh, for the next message of a stream. */
  public final void renew() {
    depthLeft = limits.maxDepth();
    memoryLeft = limits.maxDecodedBytes();
    emptyValues = 0;
  }

  /** Goes one level deeper. Pair it with {@link #leave}, except on failure. */
  public final void enter() {
    if (--depthLeft < 0) {
      throw tooDeep();
    }
  }

  public final void leave() {
    depthLeft++;
  }

  /** The levels and the memory that are left. */
  public record Balance(int depthLeft, long memoryLeft, long repeated) {}

  public final Balance balance() {
    return new Balance(depthLeft, memoryLeft, repeated);
  }

  /** Gives back what a failed attempt has taken. */
  public final void restore(Balance earlier) {
    depthLeft = earlier.depthLeft;
    memoryLeft = earlier.memoryLeft;
    repeated = earlier.repeated;
  }

  /** Accounts for memory. Call it before allocating. */
  public final void charge(long byteCount) {
    memoryLeft -= byteCount;
    if (memoryLeft < 0) {
      throw tooLarge();
    }
  }

  /** Accounts for text that the message stands for and does not hold: a string or a name again. */
  public final void chargeRepeated(long byteCount) {
    repeated += byteCount;
    if (repeated > maxRepeated) {
      throw tooRepetitive();
    }
    charge(byteCount);
  }

  /** Bounds that text, because of a request's size. */
  public final void limitRepeated(long byteCount) {
    maxRepeated = byteCount;
  }

  public final long repeatedByteCount() {
    return repeated;
  }

  public final boolean isOverdrawn() {
    return memoryLeft < 0 || repeated > maxRepeated;
  }

  /** What has been charged so far. */
  public final long spentByteCount() {
    return limits.maxDecodedBytes() - memoryLeft;
  }

  public final boolean tryCharge(long byteCount) {
    memoryLeft -= byteCount;
    return memoryLeft >= 0;
  }

  /**
   * Accounts for hashing or comparing keys. It is paid for as memory, so that one setting governs
   * both.
   */
  final boolean tryChargeKeyWork(long byteCount) {
    keyWork += byteCount;
    return tryCharge(byteCount);
  }

  final long keyWork() {
    return keyWork;
  }

  /** Accounts for elements that take no bytes, of which a few bytes could declare billions. */
  public final void chargeEmptyValues(long count, int messageByteCount) {
    emptyValues += count;
    long allowed = (long) MAX_EMPTY_VALUES + messageByteCount;
    if (emptyValues > allowed) {
      throw Failure.limit(
          "The message declares "
              + emptyValues
              + " elements that take no bytes, over the limit of "
              + allowed
              + " for its size; use the described form, or give the element type a field");
    }
  }

  public final void checkDigits(long digitCount) {
    if (digitCount > limits.maxNumberDigits()) {
      throw Limit.NUMBER_DIGITS.exceeded(
          "A number has " + digitCount + " digits", limits.maxNumberDigits());
    }
  }

  private Failure tooDeep() {
    return Limit.DEPTH.exceeded(
        "The message is nested " + (limits.maxDepth() + 1L) + " deep", limits.maxDepth());
  }

  private Failure tooRepetitive() {
    return Limit.EXPANSION.exceeded(
        "The request stands for at least " + repeated + " bytes", maxRepeated);
  }

  private Failure tooLarge() {
    long estimate = spentByteCount();
    return Limit.DECODED_BYTES.exceeded(
        "The message would decode into at least " + estimate + " bytes", limits.maxDecodedBytes());
  }
}
