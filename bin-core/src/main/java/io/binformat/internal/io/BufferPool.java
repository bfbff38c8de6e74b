package io.binformat.internal.io;

import java.util.concurrent.atomic.AtomicIntegerArray;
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
  private static final int INTS_PER_CACHE_LINE = 16;

  private final AtomicReferenceArray<@Nullable PooledBuffer> buffers =
      new AtomicReferenceArray<>(SMALL_SLOTS);
  private final AtomicReferenceArray<byte @Nullable []> largeBuffers =
      new AtomicReferenceArray<>(LARGE_SLOTS);

  /** Lends a buffer with stale contents. Close it once. */
  public PooledBuffer borrow() {
    int slot = (int) Thread.currentThread().getId() & (SMALL_SLOTS - 1);
    PooledBuffer kept = buffers.getAcquire(slot);
    return kept != null && kept.tryTake() ? kept : new PooledBuffer(slot);
  }

  /** The bytes that the pool holds right now. */
  public long retainedByteCount() {
    long total = 0;
    for (int i = 0; i < SMALL_SLOTS; i++) {
      PooledBuffer pooled = buffers.get(i);
      total += pooled == null ? 0 : pooled.small.length;
    }
    for (int i = 0; i < LARGE_SLOTS; i++) {
      byte[] buffer = largeBuffers.get(i);
      total += buffer == null ? 0 : buffer.length;
    }
    return total;
  }

  private byte @Nullable [] takeLarge(long capacity) {
    for (int i = 0; i < LARGE_SLOTS; i++) {
      byte[] buffer = largeBuffers.getAndSet(i, null);
      if (buffer != null && buffer.length >= capacity) {
        return buffer;
      }
    }
    return null;
  }

  private void keepLarge(byte[] buffer) {
    for (int i = 0; i < LARGE_SLOTS && buffer.length <= LARGE_BYTES; i++) {
      if (largeBuffers.compareAndSet(i, null, buffer)) {
        return;
      }
    }
  }

  /**
   * A buffer that one borrower has for now. It stays in its slot meanwhile, since under G1 each
   * store of a reference costs a memory fence. One that is never closed is replaced by the next.
   */
  public final class PooledBuffer implements AutoCloseable {
    private final int slot;

    /** Only the middle counts, and is 1 while it is free. No other data shares its line. */
    private final AtomicIntegerArray state = new AtomicIntegerArray(2 * INTS_PER_CACHE_LINE);

    private byte[] small = new byte[FIRST_BYTES];
    private byte @Nullable [] large;
    private @Nullable Object attachment;

    private PooledBuffer(int slot) {
      this.slot = slot;
    }

    private boolean tryTake() {
      return state.compareAndSet(INTS_PER_CACHE_LINE, 1, 0);
    }

    public byte[] buffer() {
      return large != null ? large : small;
    }

    /** Trades the buffer for one of at least {@code capacity} bytes that starts the same. */
    public byte[] grow(int usedByteCount, long capacity) {
      if (capacity > MAX_ARRAY_BYTES) {
        throw Failure.limit(
            "The message needs " + capacity + " bytes, more than a Java array holds");
      }
      byte[] grown = capacity > SMALL_BYTES ? takeLarge(capacity) : null;
      if (grown == null) {
        grown = new byte[(int) Math.min(Long.highestOneBit(capacity - 1) << 1, MAX_ARRAY_BYTES)];
      }
      System.arraycopy(buffer(), 0, grown, 0, usedByteCount);
      if (grown.length > SMALL_BYTES) {
        // Or the pool would hold on to it, if this were never closed.
        buffers.compareAndSet(slot, this, null);
        large = grown;
      } else {
        small = grown;
      }
      return grown;
    }

    /** Trades the buffer for an empty one of this size. */
    byte[] shrink(int capacity) {
      large = null;
      small = new byte[capacity];
      return small;
    }

    /** What an earlier borrower left for the next to reuse. */
    public @Nullable Object attachment() {
      return attachment;
    }

    public void attach(Object reusable) {
      attachment = reusable;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // It is equal only to itself.
    public void close() {
      if (large != null) {
        keepLarge(large);
        large = null;
      }
      state.setRelease(INTS_PER_CACHE_LINE, 1);
      if (buffers.getPlain(slot) != this) {
        buffers.setRelease(slot, this);
      }
    }
  }
}
