package io.binformat.spring.redis.internal;

import io.binformat.internal.model.JavaType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.NullValue;
import org.springframework.data.redis.cache.RedisCache;

/**
 * Spring's cache with {@link Entries} for values. A serializer alone could neither skip a value
 * nor, under {@code sync = true}, turn an entry into a miss.
 *
 * <p>While no caching method names it, it keeps Spring's format. That is asked at each use, since a
 * bean may take the cache before those methods are known.
 */
final class CompactCache extends RedisCache {
  private static final Log LOG = LogFactory.getLog(CompactCache.class);

  private final Supplier<Entries> entries;
  private final Supplier<List<JavaType>> types;
  private final byte @Nullable [] nullEntry;
  private final Set<Class<?>> warnedOf = ConcurrentHashMap.newKeySet();

  CompactCache(RedisCache original, Supplier<Entries> entries, Supplier<List<JavaType>> types) {
    super(original.getName(), original.getNativeCache(), original.getCacheConfiguration());
    this.entries = entries;
    this.types = types;
    this.nullEntry = isAllowNullValues() ? super.serializeCacheValue(NullValue.INSTANCE) : null;
  }

  @Override
  protected byte[] serializeCacheValue(Object value) {
    if (value instanceof NullValue && nullEntry != null) {
      return nullEntry;
    }
    List<JavaType> allowed = types.get();
    if (allowed.isEmpty()) {
      return super.serializeCacheValue(value);
    }
    try {
      return entries.get().write(value, allowed);
    } catch (Entries.NotWhole e) {
      if (warnedOf.add(value.getClass())) {
        LOG.warn(
            "The cache '%s' skips a %s that would not come back whole: %s"
                .formatted(getName(), value.getClass().getName(), e.getMessage()));
      }
      throw e;
    }
  }

  @Override
  protected @Nullable Object deserializeCacheValue(byte[] entry) {
    if (Arrays.equals(entry, nullEntry)) {
      return NullValue.INSTANCE;
    }
    List<JavaType> allowed = types.get();
    if (allowed.isEmpty()) {
      return super.deserializeCacheValue(entry);
    }
    try {
      return entries.get().read(entry, allowed);
    } catch (Entries.Unreadable e) {
      LOG.debug("The cache '" + getName() + "' takes an entry for a miss: " + e.getMessage());
      throw e;
    }
  }

  @Override
  protected @Nullable Object lookup(Object key) {
    try {
      return super.lookup(key);
    } catch (Entries.Unreadable e) {
      return null;
    }
  }

  @Override
  public <T> @Nullable T get(Object key, Callable<T> loader) {
    try {
      return super.get(key, loader);
    } catch (Entries.NotWhole e) {
      return loaded(e);
    } catch (Entries.Unreadable e) {
      T value = loadCacheValue(key, loader);
      put(key, value);
      return value;
    }
  }

  @Override
  public void put(Object key, @Nullable Object value) {
    try {
      super.put(key, value);
    } catch (Entries.NotWhole e) {
      // Or the value that this one replaces would go on being served.
      evict(key);
    }
  }

  @Override
  public @Nullable ValueWrapper putIfAbsent(Object key, @Nullable Object value) {
    try {
      return super.putIfAbsent(key, value);
    } catch (Entries.NotWhole e) {
      return get(key);
    } catch (Entries.Unreadable e) {
      put(key, value);
      return null;
    }
  }

  @Override
  public CompletableFuture<ValueWrapper> retrieve(Object key) {
    return super.retrieve(key)
        .exceptionallyCompose(
            failure ->
                failure.getCause() instanceof Entries.Unreadable
                    ? CompletableFuture.completedFuture(null)
                    : CompletableFuture.failedFuture(failure));
  }

  @Override
  public <T> CompletableFuture<T> retrieve(Object key, Supplier<CompletableFuture<T>> loader) {
    return super.retrieve(key, loader)
        .exceptionallyCompose(
            failure ->
                failure.getCause() instanceof Entries.NotWhole skipped
                    ? CompletableFuture.completedFuture(CompactCache.<T>loaded(skipped))
                    : CompletableFuture.failedFuture(failure));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It came from a loader of T.
  private static <T> T loaded(Entries.NotWhole skipped) {
    return (T) skipped.value;
  }
}
