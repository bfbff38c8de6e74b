package io.binformat.transport;

import static io.binformat.transport.CacheProbe.COMPACT;
import static io.binformat.transport.CacheProbe.JDK;
import static io.binformat.transport.CacheProbe.cached;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.binformat.transport.Archive.Book;
import java.sql.Timestamp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.redis.serializer.SerializationException;

/** What Spring could cache is still cached, also where the compact form would change it. */
@ExtendWith(OutputCaptureExtension.class)
class CacheFallbackTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  private static final Book BOOK = new Book("Emma", 2);

  private static ConfigurableApplicationContext app;
  private static Archive archive;
  private static Cache cache;
  private static CacheProbe probe;

  @BeforeAll
  static void start() {
    app = REDIS.app(Archive.class).run();
    archive = app.getBean(Archive.class);
    cache = app.getBean(CacheManager.class).getCache("archive");
    probe = new CacheProbe(app);
  }

  @AfterAll
  static void stop() {
    if (app != null) {
      app.close();
    }
  }

  @Test
  void cachesAPageAndSaysOnceHow(CapturedOutput output) {
    var page = new PageImpl<>(List.of(BOOK), PageRequest.of(2, 1, Sort.by("title")), 9);

    probe.assertComesBack(archive::page, "page", page);
    probe.assertComesBack(archive::page, "same page", page);

    assertThat(probe.entry("archive::page")).startsWith(JDK);
    assertThat(output.getOut().lines().filter(line -> line.contains("PageImpl")))
        .singleElement()
        .asString()
        .contains("INFO", "'archive'", "JDK serialization");
  }

  @Test
  void cachesAJsonNode() {
    probe.assertComesBack(
        archive::tree, "tree", JsonNodeFactory.instance.objectNode().put("a", 1).put("b", "c"));
  }

  @Test
  void cachesUntypedRowsAndKeepsCompactThoseThatCanBe() {
    probe.assertComesBack(archive::rows, "long", List.of(Map.of("count", 7L)));
    probe.assertComesBack(archive::rows, "time", List.of(Map.of("at", new Timestamp(1_000))));
    probe.assertComesBack(archive::rows, "text", List.of(Map.of("title", "Emma")));

    assertThat(probe.entry("archive::text")).startsWith(COMPACT);
  }

  @Test
  void cachesAWildcard() {
    probe.assertComesBack(archive::reply, "reply", new Archive.Reply<>(BOOK));
  }

  @Test
  void cachesADelegatedProperty() {
    probe.assertComesBack(
        archive::shelf, "shelf", new Archive.Shelf("A", new Archive.Initialized("Austen")));
  }

  @Test
  void keepsWhatOnlyASerializationHookSaves() {
    Archive.Loan loan = new Archive.Loan();
    loan.borrowers = List.of("Ada", "Bo");

    assertThat(probe.hit(archive::loan, "loan", loan).borrowers).containsExactly("Ada", "Bo");
  }

  @Test
  void keepsASingleton() {
    assertThat(probe.hit(archive::missing, "missing", Archive.Missing.INSTANCE))
        .isSameAs(Archive.Missing.INSTANCE);
  }

  @Test
  void storesAValueThatNoMethodOfTheCacheReturns() {
    assertThat(cache.putIfAbsent("version", 7)).isNull();

    assertThat(cache.get("version", Integer.class)).isEqualTo(7);
    assertThat(cache.putIfAbsent("version", 8).get()).isEqualTo(7);
  }

  @Test
  void neverClaimsToHaveStoredWhatItCannot() {
    var neither = new Archive.Reply<>(new Shop.Percent(5));

    assertThatThrownBy(() -> cache.putIfAbsent("claim", neither))
        .isInstanceOfAny(SerializationException.class, IllegalStateException.class);
    assertThat(probe.redis.keys("*::claim")).isEmpty();

    assertThat(cache.putIfAbsent("claim", BOOK)).isNull();
    assertThat(cache.putIfAbsent("claim", neither).get()).isEqualTo(BOOK);
    assertThat(cached(archive::book, "claim")).isEqualTo(BOOK);
  }
}
