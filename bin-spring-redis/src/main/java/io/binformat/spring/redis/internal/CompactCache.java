package io.binformat.spring.redis.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.NullValue;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheWriter;

/**
 * Spring's cache with {@link CacheValues}. A serializer alone could neither skip a value nor, under
 * {@code sync = true}, turn an entry into a miss.
 */
final class CompactCache extends RedisCache {
  private final CacheValues values;
  private final byte @Nullable [] nullEntry;
  private final KeyLocks replacing = new KeyLocks();

  CompactCache(RedisCache original, CacheValues values) {
    super(original.getName(), original.getNativeCache(), original.getCacheConfiguration());
    this.values = values;
    this.nullEntry = isAllowNullValues() ? super.serializeCacheValue(NullValue.INSTANCE) : null;
  }

  @Override
  protected byte[] serializeCacheValue(Object value) {
    return value instanceof NullValue && nullEntry != null ? nullEntry : values.write(value);
  }

  @Override
  protected @Nullable Object deserializeCacheValue(byte[] entry) {
    return Arrays.equals(entry, nullEntry) ? NullValue.INSTANCE : values.read(entry);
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
      return getOrLoad(key, loader);
    } catch (Entries.Unreadable e) {
      return replaceUnreadable(key, loader);
    }
  }

  private <T> @Nullable T getOrLoad(Object key, Callable<T> loader) {
    try {
      return super.get(key, loader);
    } catch (CacheValues.Skipped e) {
      return loaded(e);
    }
  }

  /** The writer locks only for a key that is absent, so the callers take turns here. */
  private <T> @Nullable T replaceUnreadable(Object key, Callable<T> loader) {
    String cacheKey = createCacheKey(key);
    replacing.lock(cacheKey);
    try {
      return getOrLoad(key, loader);
    } catch (Entries.Unreadable stillThere) {
      T value = loadCacheValue(key, loader);
      putAndWait(key, value);
      return value;
    } finally {
      replacing.unlock(cacheKey);
    }
  }

  /** In Spring Data Redis 4, {@code put} returns before the next caller could see the entry. */
  private void putAndWait(Object key, @Nullable Object value) {
    RedisCacheWriter writer = getCacheWriter();
    if (!writer.supportsAsyncRetrieve()) {
      put(key, value);
      return;
    }
    try {
      byte[] entry = serializeCacheValue(toStoreValue(value));
      Duration ttl = getCacheConfiguration().getTtlFunction().getTimeToLive(key, value);
      writer.store(getName(), serializeCacheKey(createCacheKey(key)), entry, ttl).join();
    } catch (CacheValues.Skipped e) {
      evict(key);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void put(Object key, @Nullable Object value) {
    try {
      super.put(key, value);
    } catch (CacheValues.Skipped e) {
      // Or the value that this one replaces would go on being served.
      evict(key);
    }
  }

  @Override
  public @Nullable ValueWrapper putIfAbsent(Object key, @Nullable Object value) {
    try {
      return super.putIfAbsent(key, value);
    } catch (CacheValues.Skipped e) {
      // Null would tell the caller that its value is stored.
      ValueWrapper present = get(key);
      if (present == null) {
        throw e.refusal;
      }
      return present;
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
                failure.getCause() instanceof CacheValues.Skipped skipped
                    ? CompletableFuture.completedFuture(CompactCache.<T>loaded(skipped))
                    : CompletableFuture.failedFuture(failure));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It came from a loader of T.
  private static <T> T loaded(CacheValues.Skipped skipped) {
    return (T) skipped.value;
  }
}
