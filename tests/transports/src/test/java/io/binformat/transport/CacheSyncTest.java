package io.binformat.transport;

import static io.binformat.transport.CacheProbe.cached;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.transport.Archive.Book;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.CacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.cache.RedisCacheWriter;
import org.springframework.data.redis.connection.RedisConnectionFactory;

/** Methods with {@code sync = true} that find an entry which cannot be read. */
class CacheSyncTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  private static final Book BOOK = new Book("Emma", 2);
  private static final byte[] UNREADABLE = {1};
  private static final int CALLERS = 8;

  static class Locking {
    @Bean
    RedisCacheManager cacheManager(RedisConnectionFactory connections) {
      return RedisCacheManager.builder(RedisCacheWriter.lockingRedisCacheWriter(connections))
          .enableStatistics()
          .build();
    }
  }

  static class NonLocking {
    @Bean
    RedisCacheManager cacheManager(RedisConnectionFactory connections) {
      return RedisCacheManager.builder(connections).enableStatistics().build();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Locking.class, NonLocking.class})
  void loadsOnceForEightCallers(Class<?> manager) {
    try (var app = REDIS.app(Archive.class, manager).run()) {
      Archive archive = app.getBean(Archive.class);
      RedisCache cache = (RedisCache) app.getBean(CacheManager.class).getCache("archive");
      new CacheProbe(app).redis.opsForValue().set("archive::busy", UNREADABLE);
      List<Thread> loaders = new CopyOnWriteArrayList<>();
      Supplier<Book> load =
          () -> {
            loaders.add(Thread.currentThread());
            // The first loader reads twice; so by now each caller has met the entry.
            Apps.await()
                .until(() -> cache.getStatistics().getGets() > CALLERS || loaders.size() > 1);
            return BOOK;
          };

      List<CompletableFuture<Book>> calls =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> archive.locked("busy", load), call -> new Thread(call).start()))
              .limit(CALLERS)
              .toList();

      assertThat(calls).map(CompletableFuture::join).containsOnly(BOOK);
      assertThat(loaders).hasSize(1);
      assertThat(cached(archive::locked, "busy")).isEqualTo(BOOK);
    }
  }

  @Test
  void survivesALoadThatFailsAndOneThatAsksForItsOwnKey() {
    try (var app = REDIS.app(Archive.class).run()) {
      Archive archive = app.getBean(Archive.class);
      new CacheProbe(app).redis.opsForValue().set("archive::again", UNREADABLE);
      Supplier<Book> failing =
          () -> {
            throw new ArithmeticException();
          };
      AtomicInteger loads = new AtomicInteger();
      Supplier<Book> inner = () -> new Book("Emma", loads.incrementAndGet());

      assertThatThrownBy(() -> archive.locked("again", failing))
          .isInstanceOf(ArithmeticException.class);

      assertThat(
              CompletableFuture.supplyAsync(
                      () -> archive.locked("again", () -> archive.locked("again", inner)))
                  .join())
          .isEqualTo(new Book("Emma", 1));
    }
  }
}
