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
  private long memoryLimit;
  private long memoryLeft;
  private long emptyValues;
  private long keyWork;

  public Budget(Limits limits) {
    this.limits = limits;
    this.depthLeft = limits.maxDepth();
    this.memoryLimit = limits.maxDecodedBytes();
    this.memoryLeft = memoryLimit;
  }

  public final Limits limits() {
    return limits;
  }

  /** Starts afresh, for the next message of a stream. */
  public final void renew() {
    depthLeft = limits.maxDepth();
    memoryLeft = memoryLimit;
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
  public record Balance(int depthLeft, long memoryLeft) {}

  public final Balance balance() {
    return new Balance(depthLeft, memoryLeft);
  }

  /** Gives back what a failed attempt has taken. */
  public final void restore(Balance earlier) {
    depthLeft = earlier.depthLeft;
    memoryLeft = earlier.memoryLeft;
  }

  /** Accounts for memory. Call it before allocating. */
  public final void charge(long byteCount) {
    memoryLeft -= byteCount;
    if (memoryLeft < 0) {
      throw tooLarge();
    }
  }

  /** What has been charged so far. */
  public final long spentByteCount() {
    return memoryLimit - memoryLeft;
  }

  public final boolean isOverdrawn() {
    return memoryLeft < 0;
  }

  public final long memoryLimit() {
    return memoryLimit;
  }

  /** Allows no more than so much beyond what has been charged, because of a request's size. */
  public final void limitMemory(long byteCount) {
    long cut = Math.max(memoryLeft - byteCount, 0);
    memoryLimit -= cut;
    memoryLeft -= cut;
  }

  /** The failure for passing the limit on memory, with the setting that it comes from. */
  public final Failure overdrawn(String found) {
    return (memoryLimit < limits.maxDecodedBytes() ? Limit.EXPANSION : Limit.DECODED_BYTES)
        .exceeded(found, memoryLimit);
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

  private Failure tooLarge() {
    return overdrawn("The message would decode into at least " + spentByteCount() + " bytes");
  }
}
