package io.binformat.kafka;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.kafka.internal.Setup;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/**
 * A {@link BinSerializer} and a {@link BinDeserializer} for one type. Values go by their fields,
 * unless the serde is {@link #following} a Jackson mapper.
 *
 * <p>What is not set in code may come from Kafka's properties:
 *
 * <ul>
 *   <li>{@code bin.key.type}, {@code bin.value.type}: a class or its name, or a {@link TypeRef}
 *   <li>{@code bin.json.mapper}: a Jackson mapper, or its class or the name of that
 *   <li>{@code bin.mapper}: a {@link BinMapper}
 * </ul>
 *
 * @param <T> the type of the values
 */
public final class BinSerde<T> implements Serde<T> {
  private final Setup setup;
  private final BinSerializer<T> serializer;
  private final BinDeserializer<T> deserializer;

  /** Creates a serde whose type a property must name. */
  public BinSerde() {
    this(Setup.none());
  }

  /** Creates a serde for a class, or for the base of a hierarchy. */
  public BinSerde(Class<T> type) {
    this(Setup.none().withType(requireNonNull(type, "type")));
  }

  /** Creates a serde for a generic type. */
  public BinSerde(TypeRef<T> type) {
    this(Setup.none().withType(Setup.typeOf(type)));
  }

  private BinSerde(Setup setup) {
    this.setup = setup;
    this.serializer = new BinSerializer<>(setup);
    this.deserializer = new BinDeserializer<>(setup);
  }

  /**
   * Returns a serde whose records hold just what a mapper's JSON would, and that reads JSON records
   * with it.
   *
   * @param jsonMapper an {@code ObjectMapper} of Jackson 2 or 3
   */
  public BinSerde<T> following(Object jsonMapper) {
    return new BinSerde<>(setup.withJsonMapper(requireNonNull(jsonMapper, "jsonMapper")));
  }

  /** Returns a serde with the limits, codecs and hierarchies of a mapper. */
  public BinSerde<T> with(BinMapper settings) {
    return new BinSerde<>(setup.withSettings(requireNonNull(settings, "settings")));
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    serializer.configure(properties, isKey);
    deserializer.configure(properties, isKey);
  }

  @Override
  public BinSerializer<T> serializer() {
    return serializer;
  }

  @Override
  public BinDeserializer<T> deserializer() {
    return deserializer;
  }
}
