package io.binformat.transport;

import static io.binformat.transport.CacheProbe.COMPACT;
import static io.binformat.transport.CacheProbe.cached;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.transport.CacheSetupTest.Names;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Serializers of the user's own that write most values just as Spring's does. */
@ExtendWith(OutputCaptureExtension.class)
class CacheSerializerTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  static class Gzip extends JdkSerializationRedisSerializer {
    private final int thresholdBytes;

    Gzip(int thresholdBytes) {
      this.thresholdBytes = thresholdBytes;
    }

    @Override
    public byte[] serialize(Object value) {
      byte[] plain = super.serialize(value);
      if (plain.length <= thresholdBytes) {
        return plain;
      }
      var packed = new ByteArrayOutputStream();
      try (var out = new GZIPOutputStream(packed)) {
        out.write(plain);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return packed.toByteArray();
    }

    @Override
    public Object deserialize(byte[] bytes) {
      if (bytes[0] != 0x1f) {
        return super.deserialize(bytes);
      }
      try (var in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return super.deserialize(in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static Stream<RedisSerializer<Object>> compressing() {
    Gzip gzip = new Gzip(1_000);
    return Stream.of(
        gzip,
        new Gzip(1_000_000),
        new JdkSerializationRedisSerializer(gzip::serialize, gzip::deserialize));
  }

  @ParameterizedTest
  @MethodSource("compressing")
  void keepsOneThatCompressesLargeValues(RedisSerializer<Object> own, CapturedOutput output) {
    String large = "a".repeat(2_000_000);
    try (var app = start(own)) {
      CacheProbe probe = new CacheProbe(app);
      probe.redis.delete("names::large");

      probe.assertComesBack(app.getBean(Names.class)::name, "large", large);

      assertThat(probe.entry("names::large").length).isEqualTo(own.serialize(large).length);
      assertThat(output.getOut()).contains("The cache 'names' has a value serializer");
    }
  }

  @Test
  void stillReadsTheCompactEntriesUnderSuchASerializer() {
    try (var before = start(RedisSerializer.java())) {
      before.getBean(Names.class).name("before", () -> "Ada");
      assertThat(new CacheProbe(before).entry("names::before")).startsWith(COMPACT);
    }
    try (var after = start(new Gzip(1_000))) {
      assertThat(cached(after.getBean(Names.class)::name, "before")).isEqualTo("Ada");
    }
  }

  private static ConfigurableApplicationContext start(RedisSerializer<Object> serializer) {
    RedisCacheConfiguration configuration =
        RedisCacheConfiguration.defaultCacheConfig()
            .serializeValuesWith(SerializationPair.fromSerializer(serializer));
    return REDIS
        .app(Names.class)
        .initializers(
            context ->
                ((GenericApplicationContext) context)
                    .registerBean(RedisCacheConfiguration.class, () -> configuration))
        .run();
  }
}
