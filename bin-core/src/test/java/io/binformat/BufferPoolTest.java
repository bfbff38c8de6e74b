package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.io.BufferPool;
import io.binformat.internal.mapper.Mapper;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
  private static final long BOUND = (16 + 2 * 8) << 20;

  @Test
  void keepsNoBufferOfAHugeMessage() {
    Mapper mapper = (Mapper) BinMapper.builder().build();
    assertThat(mapper.write(new byte[30_000_000])).hasSizeGreaterThan(30_000_000);
    assertThat(mapper.write("small")).hasSize(7);
    assertThat(mapper.pool().retainedByteCount()).isBetween(1L, 1L << 20);
  }

  @Test
  void staysWithinItsBoundOnManyThreads() throws InterruptedException {
    Mapper mapper = (Mapper) BinMapper.builder().build();
    for (int i = 0; i < 100; i++) {
      byte[] value = new byte[i % 2 == 0 ? 900_000 : 5_000_000];
      Thread thread = new Thread(() -> mapper.write(value));
      thread.start();
      thread.join();
    }
    assertThat(mapper.pool().retainedByteCount()).isBetween(1L << 20, BOUND);
  }

  @Test
  void lendsNoBufferTwice() {
    BufferPool pool = new BufferPool();
    pool.borrow().close();
    try (BufferPool.PooledBuffer outer = pool.borrow();
        BufferPool.PooledBuffer inner = pool.borrow()) {
      assertThat(inner.buffer()).isNotSameAs(outer.buffer());
    }
  }

  @Test
  void replacesALoanThatIsNeverClosed() {
    BufferPool pool = new BufferPool();
    pool.borrow().close();
    BufferPool.PooledBuffer lost = pool.borrow();
    BufferPool.PooledBuffer next = pool.borrow();
    next.close();
    assertThat(pool.borrow()).isSameAs(next).isNotSameAs(lost);
  }

  @Test
  void letsGoOfALoanWhileItIsLarge() {
    BufferPool pool = new BufferPool();
    pool.borrow().close();
    BufferPool.PooledBuffer loan = pool.borrow();
    assertThat(loan.grow(0, 30_000_000)).hasSizeGreaterThan(30_000_000);
    assertThat(pool.retainedByteCount()).isZero();
    loan.close();
    assertThat(pool.borrow()).isSameAs(loan);
  }

  @Test
  void keepsTheMessagesOfThreadsThatShareASlotApart() throws Exception {
    BinMapper mapper = BinMapper.builder().form(Form.COMPACT).build();
    List<Callable<Boolean>> writers = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      List<String> value = Collections.nCopies(200 + i, "thread " + i);
      byte[] expected = mapper.write(value);
      writers.add(
          () ->
              IntStream.range(0, 500).allMatch(n -> Arrays.equals(mapper.write(value), expected)));
    }
    ExecutorService threads = Executors.newFixedThreadPool(writers.size());
    try {
      for (Future<Boolean> allRight : threads.invokeAll(writers)) {
        assertThat(allRight.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  /** Numbers of earlier messages are told apart by a count, which starts again at 2^18. */
  @Test
  void reusesItsTablesForAnyNumberOfMessages() {
    record Day(DayOfWeek day) {}
    BinMapper mapper = BinMapper.builder().form(Form.COMPACT).build();
    Day[] value = {new Day(DayOfWeek.MONDAY), new Day(DayOfWeek.MONDAY)};
    byte[] expected = mapper.write(value);
    assertThat(
            IntStream.range(0, 600_000).filter(n -> !Arrays.equals(mapper.write(value), expected)))
        .isEmpty();
  }

  @Test
  void allocatesLittleMoreThanTheOutput() {
    BinMapper mapper = BinMapper.builder().build();
    long[] value = new Random(1).longs(10_000).toArray();
    int byteCount = mapper.write(value).length;
    assertThat(Allocation.during(() -> mapper.write(value))).isLessThan(byteCount * 11L / 10);
  }
}
