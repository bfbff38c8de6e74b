package io.binformat.kafka.internal;

import io.binformat.BinMapper;
import io.binformat.internal.spi.BodyType;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.jackson.internal.JsonSource;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Records that hold what a Jackson mapper's JSON would. */
final class JacksonRecords extends Records {
  private final JacksonFormat format;

  JacksonRecords(BinMapper settings, Object mapper) {
    if (!JsonSource.isJackson3(mapper) && !JsonSource.isJackson2(mapper)) {
      throw new ConfigException(
          "Expected an ObjectMapper of Jackson 2 or 3 but found a " + mapper.getClass().getName());
    }
    this.format = JsonSource.of(mapper, null).compact(settings);
  }

  @Override
  byte[] writeCompact(Object value, @Nullable Type type) {
    Type rootType = rootType(value, type);
    return format.write(value, rootType == null ? null : BodyType.forJackson(rootType));
  }

  @Override
  @Nullable Object readCompact(byte[] bytes, Type type) {
    return format.read(bytes, BodyType.forJackson(type));
  }

  @Override
  @Nullable Object readJson(byte[] bytes, Type type) {
    return format.readText(bytes, type);
  }

  /**
   * A reader expects the type ids that the arguments of its type call for. But a subclass that is
   * written as its declared type would lose its own properties.
   */
  private static @Nullable Type rootType(Object value, @Nullable Type type) {
    if (type instanceof ParameterizedType generic) {
      boolean isContainer = value instanceof Collection || value instanceof Map;
      return isContainer || generic.getRawType() == value.getClass() ? type : null;
    }
    return type instanceof GenericArrayType ? type : null;
  }
}
