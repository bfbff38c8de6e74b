package io.binformat.transport;

import static io.binformat.transport.CacheProbe.COMPACT;
import static io.binformat.transport.CacheProbe.JDK;
import static io.binformat.transport.CacheProbe.cached;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.transport.Archive.Book;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;

/** Two instances under load go through the steps of the manual, one instance at a time. */
class CacheRolloutTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  private enum Step {
    WITHOUT_BIN("--bin.cache.enabled=false"),
    READ("--bin.cache.write=false"),
    WRITE("--bin.cache.write=true"),
    BIN_OFF("--bin.enabled=false");

    final String property;

    Step(String property) {
      this.property = property;
    }
  }

  private static final int KEYS = 5;

  private final List<Instance> fleet = new ArrayList<>();
  private final List<String> handedOver = new ArrayList<>();

  @AfterEach
  void stop() {
    assertThat(fleet).allSatisfy(Instance::stop);
  }

  @Test
  void rollsOutAndBackWithNoCallFailingAndNoValueChanged() {
    fleet.add(new Instance(Step.WITHOUT_BIN));
    fleet.add(new Instance(Step.WITHOUT_BIN));
    exchangeValues();

    rollTo(Step.READ);
    rollTo(Step.WRITE);
    rollTo(Step.BIN_OFF);
    rollTo(Step.WRITE);
    rollTo(Step.READ);
    clearTheCache();
    rollTo(Step.WITHOUT_BIN);
  }

  private void rollTo(Step step) {
    for (int replaced = 0; replaced < 2; replaced++) {
      fleet.remove(0).stop();
      fleet.add(new Instance(step));
      exchangeValues();
    }
  }

  /** Each instance hits all that either of them, or any before them, has stored. */
  private void exchangeValues() {
    for (Instance writer : fleet) {
      String key = "handed over " + handedOver.size();
      writer.archive.save(key, bookFor(key));
      assertThat(writer.probe.entry("archive::" + key))
          .startsWith(writer.step == Step.WRITE ? COMPACT : JDK);
      handedOver.add(key);
    }
    for (Instance reader : fleet) {
      for (String key : handedOver) {
        assertThat(cached(reader.archive::book, key)).isEqualTo(bookFor(key));
      }
      reader.awaitCallsOfEachKey();
    }
  }

  private void clearTheCache() {
    Instance any = fleet.get(0);
    any.cache.clear();
    Apps.await().until(() -> any.probe.redis.keys("*::handed over *").isEmpty());
    handedOver.clear();
  }

  private static Book bookFor(String key) {
    return new Book(key, key.length());
  }

  /** An application, and a caller that keeps it busy with the keys that the other one uses. */
  private static final class Instance {
    final Step step;
    final Archive archive;
    final Cache cache;
    final CacheProbe probe;

    private final ConfigurableApplicationContext app;
    private final AtomicInteger rounds = new AtomicInteger();
    private final CompletableFuture<Void> caller;
    private volatile boolean stopping;

    Instance(Step step) {
      this.step = step;
      app = REDIS.app(Archive.class).run(step.property);
      archive = app.getBean(Archive.class);
      cache = app.getBean(CacheManager.class).getCache("archive");
      probe = new CacheProbe(app);
      caller = CompletableFuture.runAsync(this::keepCalling, calls -> new Thread(calls).start());
    }

    private void keepCalling() {
      while (!stopping) {
        int round = rounds.get();
        String key = "book " + round % KEYS;
        Book book = bookFor(key);
        Page<Book> page = new PageImpl<>(List.of(book), PageRequest.of(1, 1), 3);

        assertThat(archive.book(key, () -> book)).isEqualTo(book);
        assertThat(archive.locked(key, () -> book)).isEqualTo(book);
        assertThat(archive.future(key, () -> book).join()).isEqualTo(book);
        assertThat(archive.page("page of " + key, () -> page)).isEqualTo(page);
        assertThat(archive.book("none of " + key, () -> null)).isNull();
        assertThat(cache.get("title of " + key, book::title)).isEqualTo(key);
        switch (round % 3) {
          case 0 -> archive.save(key, book);
          case 1 -> cache.evict(key);
          default -> List.of("page of ", "title of ").forEach(kind -> cache.evict(kind + key));
        }
        rounds.incrementAndGet();
      }
    }

    void awaitCallsOfEachKey() {
      int target = rounds.get() + 3 * KEYS + 1;
      Apps.await().until(() -> rounds.get() >= target || caller.isDone());
      assertThat(caller).isNotDone();
    }

    /** Throws what the caller failed with, if it did. */
    void stop() {
      stopping = true;
      try {
        caller.join();
      } finally {
        app.close();
      }
    }
  }
}
