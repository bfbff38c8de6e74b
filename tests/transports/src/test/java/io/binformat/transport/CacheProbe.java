package io.binformat.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Calls caching methods, and looks at what Redis holds. */
final class CacheProbe {
  /** Takes a key, and what to return on a miss. */
  interface Method<T> extends BiFunction<String, Supplier<T>, T> {}

  static final byte[] COMPACT = {0x61, (byte) 0xb2, (byte) 0xc7};
  static final byte[] JDK = {(byte) 0xac, (byte) 0xed};

  final RedisTemplate<String, byte[]> redis = new RedisTemplate<>();

  CacheProbe(ApplicationContext app) {
    redis.setConnectionFactory(app.getBean(RedisConnectionFactory.class));
    redis.setKeySerializer(RedisSerializer.string());
    redis.setValueSerializer(RedisSerializer.byteArray());
    redis.afterPropertiesSet();
  }

  /** Waits, since Spring Data Redis 4 writes in the background. */
  byte[] entry(String redisKey) {
    return Apps.await().until(() -> redis.opsForValue().get(redisKey), entry -> entry != null);
  }

  /** Calls a method that must not run. */
  static <T> T cached(Method<T> method, String key) {
    return method.apply(key, () -> fail("a miss for " + key));
  }

  /** Has the method return the value on a miss, and gives the hit that follows. */
  <T> T hit(Method<T> method, String key, T value) {
    boolean[] ran = {false};
    Supplier<T> result =
        () -> {
          ran[0] = true;
          return value;
        };
    assertThat(method.apply(key, result)).isEqualTo(value);
    assertThat(ran[0]).as("the first call is a miss").isTrue();
    AtomicReference<T> hit = new AtomicReference<>();
    Apps.await()
        .until(
            () -> {
              ran[0] = false;
              hit.set(method.apply(key, result));
              return !ran[0];
            });
    return hit.get();
  }

  <T> void assertComesBack(Method<T> method, String key, T value) {
    assertThat(hit(method, key, value)).isEqualTo(value);
  }

  <T> void assertNotCached(Method<T> method, String key, T value) {
    for (int call = 0; call < 3; call++) {
      assertThat(method.apply(key, () -> value)).isSameAs(value);
    }
    assertThat(redis.keys("*::" + key)).isEmpty();
  }
}
