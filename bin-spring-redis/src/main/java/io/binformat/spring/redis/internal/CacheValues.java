package io.binformat.spring.redis.internal;

import io.binformat.internal.model.JavaType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.NullValue;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.util.ByteUtils;

/**
 * The two formats of one cache: {@link Entries}, and that of its configured serializer. Both are
 * always read, so instances that write different ones can share the cache.
 */
final class CacheValues {
  private static final Log LOG = LogFactory.getLog(CompactCache.class);

  private final String name;
  private final SerializationPair<Object> serializer;
  private final Supplier<Entries> entries;
  private final Supplier<List<JavaType>> types;
  private final boolean writesCompact;
  private final Set<Class<?>> reportedFallbacks = ConcurrentHashMap.newKeySet();
  private final Set<Class<?>> reportedSkips = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean reportedMiss = new AtomicBoolean();

  CacheValues(
      RedisCache cache,
      Supplier<Entries> entries,
      Supplier<List<JavaType>> types,
      boolean writesCompact) {
    this.name = cache.getName();
    this.serializer = cache.getCacheConfiguration().getValueSerializationPair();
    this.entries = entries;
    this.types = types;
    this.writesCompact = writesCompact;
  }

  /** Throws {@link Skipped} for a value that neither format takes. */
  byte[] write(Object value) {
    List<JavaType> allowed = types.get();
    if (allowed.isEmpty()) {
      return serialize(value);
    }
    if (!writesCompact) {
      return serializeOrSkip(
          value, "this instance writes no compact entries there; make all of it Serializable");
    }
    try {
      return entries.get().write(value, allowed);
    } catch (Entries.NotWhole e) {
      String reason = "in the compact form it would not come back whole: " + e.getMessage();
      byte[] entry = serializeOrSkip(value, reason);
      if (reportedFallbacks.add(value.getClass())) {
        LOG.info(
            "The cache '%s' stores a %s by JDK serialization, since %s"
                .formatted(name, value.getClass().getName(), reason));
      }
      return entry;
    }
  }

  private byte[] serialize(Object value) {
    return ByteUtils.getBytes(serializer.write(value));
  }

  private byte[] serializeOrSkip(Object value, String whyNotCompact) {
    try {
      return serialize(value);
    } catch (RuntimeException e) {
      if (reportedSkips.add(value.getClass())) {
        LOG.warn(
            "The cache '%s' skips a %s. JDK serialization refuses it (%s), and %s"
                .formatted(
                    name,
                    value.getClass().getName(),
                    NestedExceptionUtils.getMostSpecificCause(e),
                    whyNotCompact));
      }
      throw new Skipped(value, e);
    }
  }

  /** Throws {@link Entries.Unreadable} for an entry that is to be a miss. */
  @Nullable Object read(byte[] entry) {
    List<JavaType> allowed = types.get();
    try {
      if (Entries.isCompact(entry)) {
        return entries.get().read(entry, allowed);
      }
      return allowed.isEmpty() ? deserialize(entry) : deserializeOrMiss(entry);
    } catch (Entries.Unreadable e) {
      String message = "The cache '" + name + "' takes an entry for a miss: " + e.getMessage();
      if (reportedMiss.compareAndSet(false, true)) {
        LOG.info(message + ". Further ones are logged at DEBUG");
      } else {
        LOG.debug(message);
      }
      throw e;
    }
  }

  private @Nullable Object deserialize(byte[] entry) {
    return serializer.read(ByteBuffer.wrap(entry));
  }

  private Object deserializeOrMiss(byte[] entry) {
    Object value;
    try {
      value = deserialize(entry);
    } catch (RuntimeException e) {
      throw new Entries.Unreadable(NestedExceptionUtils.getMostSpecificCause(e).toString());
    }
    if (value == null || value instanceof NullValue) {
      throw new Entries.Unreadable("it reads as null");
    }
    return value;
  }

  /** A value that is not to be cached. */
  static final class Skipped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Object value;

    /** What Spring would have thrown. */
    final RuntimeException refusal;

    Skipped(Object value, RuntimeException refusal) {
      super(null, null, false, false);
      this.value = value;
      this.refusal = refusal;
    }
  }
}
