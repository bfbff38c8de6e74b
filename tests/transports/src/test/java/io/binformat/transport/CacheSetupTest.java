package io.binformat.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.BinMapperCustomizer;
import io.binformat.transport.Shop.Customer;
import io.binformat.transport.Shop.Member;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.cache.RedisCacheWriter;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/** Applications that are set up in other ways, and that change from one deployment to the next. */
class CacheSetupTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  interface Repository<T> {
    @Cacheable(cacheNames = "repository", key = "#key")
    T find(String key, Supplier<T> result);
  }

  interface Orders extends Repository<Shop.Order> {}

  @EnableCaching
  static class Names {
    @Cacheable(cacheNames = "names", key = "#key")
    public String name(String key, Supplier<String> result) {
      return result.get();
    }
  }

  /** Takes its cache before its caching methods are known. */
  static class Directory extends Names {
    private final Cache cache;

    Directory(CacheManager caches) {
      this.cache = caches.getCache("names");
    }

    public Cache cache() {
      return cache;
    }
  }

  static class OwnSettings {
    @Bean
    RedisCacheManager cacheManager(RedisConnectionFactory connections) {
      RedisCacheConfiguration defaults = RedisCacheConfiguration.defaultCacheConfig();
      return RedisCacheManager.builder(RedisCacheWriter.lockingRedisCacheWriter(connections))
          .withCacheConfiguration("customers", defaults.entryTtl(Duration.ofHours(1)))
          .withCacheConfiguration(
              "names",
              defaults.serializeValuesWith(
                  SerializationPair.fromSerializer(RedisSerializer.string())))
          .transactionAware()
          .build();
    }

    @Bean
    BinMapperCustomizer customers() {
      return builder -> builder.hierarchy(Customer.class, List.of(Member.class));
    }

    /** Made as Spring Data makes a repository. */
    @Bean
    @Lazy
    Orders orders() {
      MethodInterceptor query = call -> ((Supplier<?>) call.getArguments()[1]).get();
      return ProxyFactory.getProxy(Orders.class, query);
    }
  }

  @Test
  void keepsTheSettingsOfTheUsersOwnManager() {
    try (var app = REDIS.app(Shop.class, Names.class, OwnSettings.class).run()) {
      Shop shop = app.getBean(Shop.class);
      CacheProbe probe = new CacheProbe(app);

      assertThat(probe.hit(shop::customer, "listed", new Member())).isInstanceOf(Member.class);
      assertThat(probe.redis.getExpire("customers::listed")).isBetween(3000L, 3600L);
      probe.assertComesBack(app.getBean(Orders.class)::find, "lazy", Shop.sample(1));
      probe.assertNotCached(shop::node, "cycle", new Shop.Node());
      probe.assertComesBack(shop::locked, "locked", new Customer());

      app.getBean(Names.class).name("own", () -> "as text");
      assertThat(probe.entry("names::own")).asString(UTF_8).isEqualTo("as text");

      TransactionSynchronizationManager.initSynchronization();
      try {
        shop.save("committed", new Customer());
        assertThat(TransactionSynchronizationManager.getSynchronizations()).hasSize(1);
        assertThat(probe.redis.keys("*::committed")).isEmpty();
        TransactionSynchronizationUtils.triggerAfterCommit();
      } finally {
        TransactionSynchronizationManager.clearSynchronization();
      }
      assertThat(probe.entry("customers::committed")).startsWith(0x61);
    }
  }

  @Test
  void switchesFromJdkSerializationOnlyWhenAsked() {
    try (var before = REDIS.app(Names.class).run("--bin.cache.enabled=false")) {
      before.getBean(Names.class).name("switch", () -> "old");
      assertThat(new CacheProbe(before).entry("names::switch")).startsWith(0xac, 0xed);
    }
    try (var after = REDIS.app(Names.class).run()) {
      Names names = after.getBean(Names.class);
      assertThat(CacheProbe.cached(names::name, "switch")).isEqualTo("old");
      names.name("switched", () -> "new");
      assertThat(new CacheProbe(after).entry("names::switched")).startsWith(CacheProbe.COMPACT);
    }
  }

  @Test
  void sharesEntriesWithACacheThatAConstructorTook() {
    try (var app = REDIS.app(Directory.class).run()) {
      Directory directory = app.getBean(Directory.class);
      new CacheProbe(app).assertComesBack(directory::name, "early", "Ada");

      assertThat(directory.cache().get("early", String.class)).isEqualTo("Ada");
    }
  }

  @Test
  void missesOnceAClassHasGainedAField(@TempDir Path directory) throws Exception {
    assertThat(deploy(directory, "int id", "1")).isEqualTo("[Item[id=1]]");
    assertThat(deploy(directory, "int id", "2")).as("a hit").isEqualTo("[Item[id=1]]");
    assertThat(deploy(directory, "int id, int stock", "3, 9")).isEqualTo("[Item[id=3, stock=9]]");
  }

  /** Compiles and starts one version of an application, and gives what its method returns. */
  private static String deploy(Path directory, String components, String arguments)
      throws Exception {
    Path source = directory.resolve("Items.java");
    Files.writeString(
        source,
        """
        @org.springframework.cache.annotation.EnableCaching
        public class Items {
          public record Item(%s) {}

          @org.springframework.cache.annotation.Cacheable(cacheNames = "items", sync = true)
          public java.util.List<Item> all() {
            return java.util.List.of(new Item(%s));
          }
        }
        """
            .formatted(components, arguments));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (var loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      Class<?> items = loader.loadClass("Items");
      try (var app = REDIS.app(items).resourceLoader(new DefaultResourceLoader(loader)).run()) {
        Object result = items.getMethod("all").invoke(app.getBean(items));
        new CacheProbe(app).entry("items::SimpleKey []");
        return result.toString();
      }
    }
  }
}
