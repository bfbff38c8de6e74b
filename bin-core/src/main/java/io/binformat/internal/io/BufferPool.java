package io.binformat.internal.io;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps write buffers for reuse, within a bound: at most 16 of up to 1 MiB and 2 of up to 8 MiB. It
 * is not a {@code ThreadLocal}, which would keep one buffer for each virtual thread.
 */
public final class BufferPool {
  private static final int SMALL_SLOTS = 16;
  private static final int LARGE_SLOTS = 2;
  private static final int FIRST_BYTES = 1 << 10;
  private static final int SMALL_BYTES = 1 << 20;
  private static final int LARGE_BYTES = 8 << 20;
  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  /** Keeps the slots of two threads on separate cache lines. */
  private static final int STRIDE = 32;

  public static final int SLOT_RANGE = SMALL_SLOTS * STRIDE;

  private final AtomicReferenceArray<byte @Nullable []> small =
      new AtomicReferenceArray<>(SLOT_RANGE);
  private final AtomicReferenceArray<byte @Nullable []> large =
      new AtomicReferenceArray<>(LARGE_SLOTS);

  /** Returns a buffer with stale contents. The caller owns it until {@link #release}. */
  public byte[] acquire() {
    byte[] pooled = small.getAndSet(slot(), null);
    return pooled != null ? pooled : new byte[FIRST_BYTES];
  }

  /** Trades a buffer for one of at least {@code capacity} bytes that starts with the same bytes. */
  public byte[] grow(byte[] buffer, int usedByteCount, long capacity) {
    if (capacity > MAX_ARRAY_BYTES) {
      throw Failure.limit("The message needs " + capacity + " bytes, more than a Java array holds");
    }
    byte[] grown = capacity > SMALL_BYTES ? takeLarge(capacity) : null;
    if (grown == null) {
      grown = new byte[(int) Math.min(Long.highestOneBit(capacity - 1) << 1, MAX_ARRAY_BYTES)];
    }
    System.arraycopy(buffer, 0, grown, 0, usedByteCount);
    if (buffer.length <= SMALL_BYTES && grown.length > SMALL_BYTES) {
      release(buffer);
    }
    return grown;
  }

  public void release(byte[] buffer) {
    if (buffer.length <= SMALL_BYTES) {
      small.setRelease(slot(), buffer);
    } else if (buffer.length <= LARGE_BYTES) {
      for (int i = 0; i < LARGE_SLOTS; i++) {
        if (large.compareAndSet(i, null, buffer)) {
          return;
        }
      }
    }
  }

  /** The bytes that the pool holds right now. */
  public long retainedByteCount() {
    long total = 0;
    for (AtomicReferenceArray<byte @Nullable []> slots : List.of(small, large)) {
      for (int i = 0; i < slots.length(); i++) {
        byte[] buffer = slots.get(i);
        total += buffer == null ? 0 : buffer.length;
      }
    }
    return total;
  }

  private byte @Nullable [] takeLarge(long capacity) {
    for (int i = 0; i < LARGE_SLOTS; i++) {
      byte[] buffer = large.getAndSet(i, null);
      if (buffer != null && buffer.length >= capacity) {
        return buffer;
      }
    }
    return null;
  }

  /** The slot of this thread, below {@link #SLOT_RANGE}. Other threads may share it. */
  public static int slot() {
    return (int) (Thread.currentThread().getId() & (SMALL_SLOTS - 1)) * STRIDE;
  }
}
