package io.binformat.spring.redis.internal;

import java.lang.reflect.Modifier;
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
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.function.SingletonSupplier;

/**
 * Swaps the caches that each {@link RedisCacheManager} hands out for {@link CompactCache}s. The
 * manager still makes and configures them, so all of the user's settings hold.
 */
public final class CacheInstaller extends AbstractAdvisingBeanPostProcessor {
  private static final long serialVersionUID = 1L;
  private static final Log LOG = LogFactory.getLog(CacheInstaller.class);

  public CacheInstaller(CachingMethods methods, Supplier<Entries> entries, boolean writesCompact) {
    LOG.info(
        writesCompact
            ? "Redis caches write compact entries, on which an instance without bin.cache.enabled fails. Before you turn that off or remove bin, set bin.cache.write=false on every instance, and then clear the caches"
            : "Redis caches read compact entries but write none. Once no instance writes them and the caches are cleared, bin.cache.enabled can be turned off");
    var onGetCache =
        new NameMatchMethodPointcutAdvisor(
            new Swap(methods, SingletonSupplier.of(entries), writesCompact));
    onGetCache.setMappedName("getCache");
    advisor = onGetCache;
    setProxyTargetClass(true);
  }

  @Override
  protected boolean isEligible(Class<?> beanClass) {
    return RedisCacheManager.class.isAssignableFrom(beanClass)
        && !Modifier.isFinal(beanClass.getModifiers());
  }

  @Override
  protected boolean isEligible(Object bean, String beanName) {
    boolean eligible = isEligible(bean.getClass());
    if (!eligible && bean instanceof RedisCacheManager) {
      LOG.warn(
          bean.getClass().getName()
              + " is final, so its caches neither write nor read compact entries; make the class open to subclasses");
    }
    return eligible;
  }

  private static final class Swap implements MethodInterceptor {
    private final CachingMethods methods;
    private final Supplier<Entries> entries;
    private final boolean writesCompact;
    private final Map<Cache, Cache> swapped = new ConcurrentReferenceHashMap<>();

    Swap(CachingMethods methods, Supplier<Entries> entries, boolean writesCompact) {
      this.methods = methods;
      this.entries = entries;
      this.writesCompact = writesCompact;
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
      if (cache.getClass() != RedisCache.class) {
        reportKept(name);
        return cache;
      }
      RedisCache original = (RedisCache) cache;
      SerializationPair<Object> serializer =
          original.getCacheConfiguration().getValueSerializationPair();
      if (!JdkSerialization.underlies(serializer)) {
        reportKept(name);
        return cache;
      }
      // One that only builds on JDK serialization is kept too, but may meet compact entries.
      boolean isSprings = JdkSerialization.isAllOf(serializer);
      if (!isSprings) {
        reportKept(name);
      }
      return new CompactCache(
          original,
          new CacheValues(
              original, entries, () -> methods.typesIn(name), writesCompact && isSprings));
    }

    private static void reportKept(String name) {
      LOG.info(
          "The cache '"
              + name
              + "' has a value serializer or a class of its own, which it keeps; remove that to store compact values");
    }
  }
}
