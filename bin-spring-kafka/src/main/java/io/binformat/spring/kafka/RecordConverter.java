package io.binformat.spring.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.kafka.internal.Records;
import java.lang.reflect.Type;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.kafka.support.KafkaNull;
import org.springframework.kafka.support.converter.MessagingMessageConverter;
import org.springframework.messaging.converter.MessageConversionException;

/** Reads the value of a record as the type of a listener's parameter. */
final class RecordConverter extends MessagingMessageConverter {
  private final Records records;

  RecordConverter(Records records) {
    this.records = records;
  }

  // The signature of toMessage differs between the lines of spring-kafka; this one does not.
  @Override
  protected Object extractAndConvertValue(ConsumerRecord<?, ?> record, @Nullable Type type) {
    try {
      Object value = convert(record.value(), type == null ? Object.class : type);
      return value == null ? KafkaNull.INSTANCE : value;
    } catch (RuntimeException e) {
      throw new BadRecord(record, e);
    }
  }

  private @Nullable Object convert(@Nullable Object value, Type type) {
    if (value instanceof byte[] bytes) {
      return records.read(bytes, type);
    }
    if (value instanceof Bytes bytes) {
      return records.read(bytes.get(), type);
    }
    if (value instanceof String text && !ResolvableType.forType(type).isInstance(text)) {
      if (text.startsWith("a")) {
        throw new IllegalStateException(
            "a compact record does not survive being read as text; use ByteArrayDeserializer");
      }
      return records.read(text.getBytes(UTF_8), type);
    }
    return value;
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
