package io.binformat.spring.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.kafka.internal.RecordText;
import io.binformat.kafka.internal.Records;
import java.lang.reflect.Type;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.kafka.support.KafkaNull;
import org.springframework.kafka.support.KafkaUtils;
import org.springframework.kafka.support.converter.MessagingMessageConverter;
import org.springframework.kafka.support.serializer.DeserializationException;
import org.springframework.kafka.support.serializer.SerializationUtils;
import org.springframework.messaging.converter.MessageConversionException;

/** Reads the value of a record as the type of a listener's parameter. */
final class RecordConverter extends MessagingMessageConverter {
  private final Records records;
  private final RecordText text;
  private final ConversionService conversions = new DefaultConversionService();

  RecordConverter(BinMapper settings, @Nullable Object jsonMapper) {
    this.records = Records.of(settings, jsonMapper);
    this.text = new RecordText(settings.limits());
  }

  // The signature of toMessage differs between the lines of spring-kafka; this one does not.
  @Override
  protected Object extractAndConvertValue(ConsumerRecord<?, ?> record, @Nullable Type type) {
    try {
      Object value = record.value();
      if (value == null) {
        requireTombstone(record);
        return KafkaNull.INSTANCE;
      }
      Object converted = convert(value, type == null ? Object.class : type);
      return converted == null ? KafkaNull.INSTANCE : converted;
    } catch (RuntimeException e) {
      throw new BadRecord(record, e);
    }
  }

  /** In a batch, a compact value that could not be converted to text is null too. */
  private void requireTombstone(ConsumerRecord<?, ?> record) {
    DeserializationException failure =
        SerializationUtils.getExceptionFromHeader(
            record, KafkaUtils.VALUE_DESERIALIZER_EXCEPTION_HEADER, logger);
    if (failure != null && failure.getCause() instanceof BinException) {
      throw failure;
    }
  }

  private @Nullable Object convert(Object value, Type type) {
    if (value instanceof byte[] bytes) {
      return read(bytes, type);
    }
    if (value instanceof Bytes bytes) {
      return read(bytes.get(), type);
    }
    if (value instanceof String string && !ResolvableType.forType(type).isInstance(string)) {
      if (string.startsWith("a") && !isSimple(type)) {
        throw new IllegalStateException(
            "it is not JSON, and a compact record does not survive StringDeserializer");
      }
      return read(string.getBytes(UTF_8), type);
    }
    return value;
  }

  private @Nullable Object read(byte[] bytes, Type type) {
    if (type == String.class) {
      String converted = text.ofCompact(bytes);
      return converted != null ? converted : new String(bytes, UTF_8);
    }
    try {
      return records.read(bytes, type);
    } catch (RuntimeException notJson) {
      if (!isSimple(type) || bytes.length == 0) {
        throw notJson;
      }
      // Without a converter, Spring makes a UUID or an enum of plain text.
      try {
        return conversions.convert(new String(bytes, UTF_8), (Class<?>) type);
      } catch (ConversionException e) {
        notJson.addSuppressed(e);
        throw notJson;
      }
    }
  }

  private static boolean isSimple(Type type) {
    return type instanceof Class<?> raw && BeanUtils.isSimpleValueType(raw);
  }

  /**
   * Spring's error handlers do not retry it. It is not spring-kafka's {@code ConversionException},
   * which a batch would swallow, leaving a null that looks like a tombstone.
   */
  static final class BadRecord extends MessageConversionException {
    private static final long serialVersionUID = 1L;

    final transient ConsumerRecord<?, ?> record;

    BadRecord(ConsumerRecord<?, ?> record, RuntimeException cause) {
      super(
          "Cannot read the record %s-%s@%s: %s"
              .formatted(record.topic(), record.partition(), record.offset(), cause.getMessage()),
          cause);
      this.record = record;
    }
  }
}
