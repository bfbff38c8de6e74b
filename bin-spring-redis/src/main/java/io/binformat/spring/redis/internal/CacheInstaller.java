package io.binformat.spring.redis.internal;

import io.binformat.BinMapper;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AbstractAdvisingBeanPostProcessor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.cache.Cache;
import org.springframework.cache.transaction.TransactionAwareCacheDecorator;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.function.SingletonSupplier;

/**
 * Swaps the caches that each {@link RedisCacheManager} hands out for {@link CompactCache}s. The
 * manager still makes and configures them, so all of the user's settings hold.
 */
public final class CacheInstaller extends AbstractAdvisingBeanPostProcessor {
  private static final long serialVersionUID = 1L;

  public CacheInstaller(CachingMethods methods, Supplier<BinMapper> settings) {
    var onGetCache =
        new NameMatchMethodPointcutAdvisor(
            new Swap(methods, SingletonSupplier.of(() -> new Entries(settings.get()))));
    onGetCache.setMappedName("getCache");
    advisor = onGetCache;
    setProxyTargetClass(true);
  }

  @Override
  protected boolean isEligible(Class<?> beanClass) {
    return RedisCacheManager.class.isAssignableFrom(beanClass);
  }

  private static final class Swap implements MethodInterceptor {
    private static final Log LOG = LogFactory.getLog(CacheInstaller.class);

    private final CachingMethods methods;
    private final Supplier<Entries> entries;
    private final Map<Cache, Cache> swapped = new ConcurrentReferenceHashMap<>();

    Swap(CachingMethods methods, Supplier<Entries> entries) {
      this.methods = methods;
      this.entries = entries;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
      Object result = invocation.proceed();
      // The name that was asked for, since a manager may give each tenant a cache of its own.
      if (result instanceof Cache cache && invocation.getArguments()[0] instanceof String name) {
        return swapped.computeIfAbsent(cache, original -> swap(original, name));
      }
      return result;
    }

    private Cache swap(Cache cache, String name) {
      if (cache instanceof TransactionAwareCacheDecorator decorator) {
        return new TransactionAwareCacheDecorator(swap(decorator.getTargetCache(), name));
      }
      if (cache.getClass() == RedisCache.class && usesJdkSerialization((RedisCache) cache)) {
        return new CompactCache((RedisCache) cache, entries, () -> methods.typesIn(name));
      }
      LOG.info(
          "The cache '"
              + name
              + "' has a value serializer or a class of its own, which it keeps; remove that to store compact values");
      return cache;
    }

    /** A configuration does not give its serializer away, so it is known by what it writes. */
    private static boolean usesJdkSerialization(RedisCache cache) {
      try {
        ByteBuffer written = cache.getCacheConfiguration().getValueSerializationPair().write("");
        return written.equals(ByteBuffer.wrap(RedisSerializer.java().serialize("")));
      } catch (RuntimeException onlyForOtherTypes) {
        return false;
      }
    }
  }
}
