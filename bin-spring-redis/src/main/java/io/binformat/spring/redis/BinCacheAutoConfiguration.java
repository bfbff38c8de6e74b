package io.binformat.spring.redis;

import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.spring.redis.internal.CacheInstaller;
import io.binformat.spring.redis.internal.CachingMethods;
import io.binformat.spring.redis.internal.Entries;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.data.redis.cache.RedisCacheManager;

/**
 * Has the application's Redis caches store compact values, under {@code bin.cache.enabled}. With
 * {@code bin.enabled=false} they still read the entries that are there.
 */
@AutoConfiguration
@ConditionalOnClass(RedisCacheManager.class)
@ConditionalOnBooleanProperty("bin.cache.enabled")
@EnableConfigurationProperties(BinCacheAutoConfiguration.CacheProperties.class)
public final class BinCacheAutoConfiguration {
  BinCacheAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CachingMethods binCachingMethods(ListableBeanFactory beans) {
    return new CachingMethods(beans);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CacheInstaller binCacheInstaller(
      CachingMethods methods,
      Environment environment,
      ObjectProvider<BinMapper> mapper,
      ObjectProvider<BinCodec<?>> codecs) {
    // A post-processor is made before beans of properties can be.
    Binder binder = Binder.get(environment);
    boolean writesCompact =
        binder.bindOrCreate("bin.cache", CacheProperties.class).write()
            && binder.bind("bin.enabled", Boolean.class).orElseGet(() -> true);
    return new CacheInstaller(methods, () -> entries(mapper, codecs), writesCompact);
  }

  private static Entries entries(
      ObjectProvider<BinMapper> mapper, ObjectProvider<BinCodec<?>> codecs) {
    BinMapper settings = mapper.getIfAvailable();
    if (settings != null) {
      return new Entries(settings);
    }
    // With bin.enabled=false the starter makes no mapper.
    BinMapper.Builder builder = BinMapper.builder();
    codecs.orderedStream().forEach(builder::codec);
    return Entries.withPartialSettings(builder.build());
  }

  /**
   * The properties under {@code bin.cache}.
   *
   * @param enabled Whether caching methods store compact values in Redis.
   * @param write Whether an enabled cache writes compact entries; it reads both formats either way.
   */
  @ConfigurationProperties("bin.cache")
  record CacheProperties(
      @DefaultValue("false") boolean enabled, @DefaultValue("true") boolean write) {}
}
