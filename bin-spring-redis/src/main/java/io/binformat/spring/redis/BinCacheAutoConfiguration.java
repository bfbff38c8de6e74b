package io.binformat.spring.redis;

import io.binformat.BinMapper;
import io.binformat.spring.redis.internal.CacheInstaller;
import io.binformat.spring.redis.internal.CachingMethods;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.data.redis.cache.RedisCacheManager;

/** Has the application's Redis caches store compact values, under {@code bin.cache.enabled}. */
@AutoConfiguration
@ConditionalOnClass(RedisCacheManager.class)
@ConditionalOnBooleanProperty(name = "bin.enabled", matchIfMissing = true)
@ConditionalOnBooleanProperty("bin.cache.enabled")
@EnableConfigurationProperties(BinCacheAutoConfiguration.CacheProperties.class)
public final class BinCacheAutoConfiguration {
  BinCacheAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CachingMethods binCachingMethods() {
    return new CachingMethods();
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CacheInstaller binCacheInstaller(
      CachingMethods methods, ObjectProvider<BinMapper> mapper) {
    return new CacheInstaller(methods, mapper::getObject);
  }

  /**
   * The properties under {@code bin.cache}.
   *
   * @param enabled Whether caching methods store compact values in Redis.
   */
  @ConfigurationProperties("bin.cache")
  record CacheProperties(@DefaultValue("false") boolean enabled) {}
}
