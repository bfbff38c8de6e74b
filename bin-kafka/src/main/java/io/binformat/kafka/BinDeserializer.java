package io.binformat.kafka;

import io.binformat.kafka.internal.Setup;
import java.lang.reflect.Type;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads compact and JSON records as one type, telling them apart by their first byte. A tombstone
 * stays null, and a bad record is a {@link SerializationException}. No header is looked at.
 *
 * <p>It takes the properties that {@link BinSerde} lists. To set one up in code, use {@link
 * BinSerde#deserializer}.
 *
 * @param <T> the type of the values
 */
public final class BinDeserializer<T> implements Deserializer<T> {
  private volatile Setup setup;

  /** Creates a deserializer whose type a property must name. */
  public BinDeserializer() {
    this(Setup.none());
  }

  BinDeserializer(Setup setup) {
    this.setup = setup;
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    setup = setup.completedBy(properties, isKey);
    setup.requireType(isKey);
  }

  @Override
  @SuppressWarnings("unchecked") // The type is T.
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    Type type = setup.requireType(false);
    try {
      return bytes == null ? null : (T) setup.records().read(bytes, type);
    } catch (RuntimeException e) {
      throw new SerializationException(
          "Cannot read a record of " + topic + " as " + type.getTypeName() + ": " + e.getMessage(),
          e);
    }
  }
}
