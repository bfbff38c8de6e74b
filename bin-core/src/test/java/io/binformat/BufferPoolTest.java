package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.mapper.Mapper;
import java.util.Random;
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
  void allocatesLittleMoreThanTheOutput() {
    BinMapper mapper = BinMapper.builder().build();
    long[] value = new Random(1).longs(10_000).toArray();
    int byteCount = mapper.write(value).length;
    assertThat(Allocation.during(() -> mapper.write(value))).isLessThan(byteCount * 11L / 10);
  }
}
