package io.binformat.transport;

import static io.binformat.transport.CacheProbe.COMPACT;
import static io.binformat.transport.CacheProbe.JDK;
import static io.binformat.transport.CacheProbe.cached;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import io.binformat.spring.redis.BinRedisSerializer;
import io.binformat.transport.Archive.Book;
import io.binformat.transport.CacheSetupTest.Names;
import io.binformat.transport.Shop.Order;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.interceptor.CacheResolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.cache.RedisCacheWriter;
import org.springframework.data.redis.connection.RedisConnectionFactory;

/** Resolvers, proxies and the order of beans. */
@ExtendWith(OutputCaptureExtension.class)
class CacheWiringTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  static class Routed {
    @Bean
    static CacheResolver router(CacheManager caches) {
      return call -> List.of(caches.getCache("routed"));
    }

    @Cacheable(cacheResolver = "router", key = "#key")
    public Order order(String key, Supplier<Order> result) {
      return result.get();
    }
  }

  static class Tenants implements CachingConfigurer {
    private final ObjectProvider<CacheManager> caches;

    Tenants(ObjectProvider<CacheManager> caches) {
      this.caches = caches;
    }

    @Override
    public CacheResolver cacheResolver() {
      return call ->
          call.getOperation().getCacheNames().stream()
              .map(name -> caches.getObject().getCache("acme:" + name))
              .toList();
    }
  }

  static class Warmer {
    Warmer(CacheManager caches) {
      caches.getCache("archive").putIfAbsent("warm", new Book("Emma", 2));
    }
  }

  @Lazy
  static class Faulty {
    @Cacheable(cacheNames = "faulty", key = "#key", keyGenerator = "alsoAGenerator")
    public String find(String key) {
      return key;
    }
  }

  static class ProxiedMapper {
    @Bean
    BinMapper mapper() {
      return (BinMapper) new ProxyFactory(BinMapper.builder().build()).getProxy();
    }
  }

  /** Final, as each Kotlin class is unless it is opened. */
  static final class FinalManager extends RedisCacheManager {
    FinalManager(RedisConnectionFactory connections) {
      super(
          RedisCacheWriter.nonLockingRedisCacheWriter(connections),
          RedisCacheConfiguration.defaultCacheConfig());
    }
  }

  @Test
  void storesByHandBesideAMethodWithAResolver() {
    try (var app = REDIS.app(Archive.class, Routed.class).run()) {
      CacheProbe probe = new CacheProbe(app);
      Cache manual = app.getBean(CacheManager.class).getCache("manual");

      manual.put("code", "1234");

      assertThat(probe.entry("manual::code")).startsWith(JDK);
      assertThat(manual.get("code", String.class)).isEqualTo("1234");
      probe.assertComesBack(app.getBean(Routed.class)::order, "order", Shop.sample(1));
    }
  }

  @Test
  void followsAResolverThatAddsATenantsPrefix() {
    try (var app = REDIS.app(Shop.class, Names.class, Tenants.class).run()) {
      CacheProbe probe = new CacheProbe(app);

      probe.assertComesBack(app.getBean(Shop.class)::order, "order", Shop.sample(1));
      app.getBean(CacheManager.class).getCache("codes").put("code", "1234");

      assertThat(probe.entry("acme:shop::order")).startsWith(COMPACT);
      assertThat(probe.entry("codes::code")).startsWith(JDK);
    }
  }

  @Test
  void leavesALikeNamedCacheAloneWithoutAResolver() {
    try (var app = REDIS.app(Names.class).run()) {
      app.getBean(CacheManager.class).getCache("old-names").put("name", "Ada");

      assertThat(new CacheProbe(app).entry("old-names::name")).startsWith(JDK);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void knowsTheMethodsOfABeanThatIsNotYetMade(boolean lazy) {
    try (var app =
        REDIS
            .app(Warmer.class, Archive.class)
            .run(
                "--spring.main.lazy-initialization=" + lazy,
                "--spring.cache.redis.key-prefix=" + lazy)) {
      app.getBean(Warmer.class);

      assertThat(new CacheProbe(app).entry(lazy + "archive::warm")).startsWith(COMPACT);
      assertThat(cached(app.getBean(Archive.class)::book, "warm")).isEqualTo(new Book("Emma", 2));
    }
  }

  @Test
  void startsBesideALazyBeanThatCouldNotBeMade() {
    try (var app = REDIS.app(Faulty.class, Names.class).run()) {
      new CacheProbe(app).assertComesBack(app.getBean(Names.class)::name, "beside", "Ada");
    }
  }

  @Test
  void takesAProxiedMapper() {
    try (var app = REDIS.app(Shop.class, ProxiedMapper.class).run()) {
      new CacheProbe(app).assertComesBack(app.getBean(Shop.class)::order, "proxy", Shop.sample(1));

      var serializer = new BinRedisSerializer<>(Order.class, app.getBean(BinMapper.class));
      assertThat(serializer.deserialize(serializer.serialize(Shop.sample(1))))
          .isEqualTo(Shop.sample(1));
    }
  }

  @Test
  void leavesAFinalManagerAloneAndSaysSo(CapturedOutput output) {
    try (var app = REDIS.app(Names.class, FinalManager.class).run()) {
      assertThat(output.getOut()).contains("WARN", "FinalManager", "is final");

      app.getBean(Names.class).name("final", () -> "Ada");
      assertThat(new CacheProbe(app).entry("names::final")).startsWith(JDK);
    }
  }
}
