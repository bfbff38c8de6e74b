package io.binformat.kafka;

import io.binformat.kafka.internal.Setup;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes each value as one compact message that stands alone. Null stays a tombstone, and a {@code
 * byte[]} goes as it is, so that a bad record can be sent on to a dead-letter topic.
 *
 * <p>It is not for keys that choose a partition: the bytes of equal values may change.
 *
 * <p>It takes the properties that {@link BinSerde} lists. To set one up in code, use {@link
 * BinSerde#serializer}.
 *
 * @param <T> the type of the values
 */
public final class BinSerializer<T> implements Serializer<T> {
  private volatile Setup setup;

  /** Creates a serializer that writes each value as its own class, unless a property names one. */
  public BinSerializer() {
    this(Setup.none());
  }

  BinSerializer(Setup setup) {
    this.setup = setup;
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    setup = setup.completedBy(properties, isKey);
    if (isKey) {
      System.getLogger(BinSerializer.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "BinSerializer writes keys. The bytes of equal keys can change with the mapper or the"
                  + " release, and a key then goes to another partition. Where order, joins or"
                  + " compaction matter, use one of Kafka's key serializers.");
    }
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T value) {
    try {
      return value == null ? null : setup.records().write(value, setup.type());
    } catch (RuntimeException e) {
      throw new SerializationException(
          "Cannot write a record for " + topic + ": " + e.getMessage(), e);
    }
  }
}
