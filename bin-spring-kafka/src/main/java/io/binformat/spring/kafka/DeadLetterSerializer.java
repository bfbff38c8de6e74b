package io.binformat.spring.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.kafka.clients.producer.ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG;

import io.binformat.kafka.BinSerializer;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.support.KafkaHeaders;

/**
 * Sends a record on to a retry or dead-letter topic as it came. Its value is bytes or text, which
 * the application's serializer would refuse or encode once more. All else goes to that serializer.
 */
final class DeadLetterSerializer implements Serializer<Object> {
  private @Nullable Serializer<Object> delegate;

  /** Takes null for the serializer that the producer's properties name. */
  private DeadLetterSerializer(@Nullable Serializer<Object> delegate) {
    this.delegate = delegate;
  }

  @Override
  @SuppressWarnings("unchecked") // Kafka does not check the type of values either.
  public void configure(Map<String, ?> properties, boolean isKey) {
    if (delegate == null) {
      String name = VALUE_SERIALIZER_CLASS_CONFIG;
      if (!(ConfigDef.parseType(name, properties.get(name), ConfigDef.Type.CLASS)
          instanceof Class<?> named)) {
        throw new ConfigException(name, null, "must be non-null.");
      }
      delegate = (Serializer<Object>) BeanUtils.instantiateClass(named);
    }
    delegate.configure(properties, isKey);
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable Object value) {
    return requireNonNull(delegate).serialize(topic, value);
  }

  @Override
  public byte @Nullable [] serialize(String topic, Headers headers, @Nullable Object value) {
    Serializer<?> own = delegate;
    // What would fail in the serializer needs no header, which a custom recoverer may not add.
    if (value instanceof byte[] bytes && (own instanceof StringSerializer || isSentOn(headers))) {
      return bytes;
    }
    if (value instanceof String text
        && (own instanceof ByteArraySerializer
            || (own instanceof BinSerializer && isJson(text) && isSentOn(headers)))) {
      return text.getBytes(UTF_8);
    }
    return requireNonNull(delegate).serialize(topic, headers, value);
  }

  private static boolean isSentOn(Headers headers) {
    return headers.lastHeader(KafkaHeaders.DLT_ORIGINAL_OFFSET) != null
        || headers.lastHeader(KafkaHeaders.ORIGINAL_OFFSET) != null;
  }

  /** Other text may have been a compact string, which its reader needs again. */
  private static boolean isJson(String text) {
    return text.startsWith("{") || text.startsWith("[");
  }

  @Override
  public void close() {
    if (delegate != null) {
      delegate.close();
    }
  }

  /** Puts one in front of the value serializer of each producer factory. */
  static final class Installer implements BeanPostProcessor {
    @Override
    @SuppressWarnings("unchecked") // Values reach their serializer as before.
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
      if (bean instanceof DefaultKafkaProducerFactory<?, ?>) {
        var factory = (DefaultKafkaProducerFactory<?, Object>) bean;
        factory.setValueSerializerSupplier(
            new Wrapping(factory.getValueSerializerSupplier(), factory.isConfigureSerializers()));
      }
      return bean;
    }
  }

  private record Wrapping(
      @Nullable Supplier<@Nullable Serializer<Object>> given, boolean isConfigured)
      implements Supplier<@Nullable Serializer<Object>> {
    @Override
    public @Nullable Serializer<Object> get() {
      Serializer<Object> own = given == null ? null : given.get();
      return own == null && !isConfigured ? null : new DeadLetterSerializer(own);
    }
  }
}
