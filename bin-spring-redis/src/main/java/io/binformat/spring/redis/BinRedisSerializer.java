package io.binformat.spring.redis;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;

/**
 * Stores the values of one type in the compact form. It goes by fields, whatever JSON shows or
 * hides. Immutable and thread-safe.
 *
 * @param <T> the type of the values
 */
public final class BinRedisSerializer<T> implements RedisSerializer<T> {
  private final BodyType type;
  private final CoreFormat format;

  /** Creates a serializer for a class, or for the base of a hierarchy. */
  public BinRedisSerializer(Class<T> type) {
    this(type, BinMapper.builder().build());
  }

  /** Creates a serializer for a generic type. */
  public BinRedisSerializer(TypeRef<T> type) {
    this(type, BinMapper.builder().build());
  }

  /** Creates a serializer with the limits, codecs and hierarchies of a mapper. */
  public BinRedisSerializer(Class<T> type, BinMapper settings) {
    this(JavaType.of(type), settings);
  }

  /** Creates a serializer with the limits, codecs and hierarchies of a mapper. */
  public BinRedisSerializer(TypeRef<T> type, BinMapper settings) {
    this(JavaType.of(type), settings);
  }

  private BinRedisSerializer(JavaType type, BinMapper settings) {
    this.type = BodyType.of(type);
    this.format = CoreFormat.byFields(settings);
  }

  /** Gives no bytes for null, as Spring's own serializers do. */
  @Override
  public byte[] serialize(@Nullable T value) {
    try {
      return value == null ? new byte[0] : format.write(value, type);
    } catch (BinException e) {
      throw new SerializationException("Cannot write " + type.model() + ": " + e.getMessage(), e);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The reader is that of T.
  public @Nullable T deserialize(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length == 0) {
      return null;
    }
    try {
      return (T) format.read(bytes, type);
    } catch (BinException e) {
      throw new SerializationException("Cannot read " + type.model() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Class<?> getTargetType() {
    return type.model().boxed();
  }
}
