package io.binformat.kafka.internal;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.jackson.internal.lane.Lanes;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records that hold what a Jackson mapper's JSON would. */
final class JacksonRecords extends Records {
  private final JsonMapper json;
  private final Lanes lanes;
  private final Lanes throughText;

  JacksonRecords(BinMapper settings, JsonMapper json) {
    this.json = json;
    this.lanes = json.rules().lanes(settings, null);
    this.throughText = lanes.throughText();
  }

  @Override
  byte[] writeCompact(Object value, @Nullable Type type) {
    Type rootType = rootType(value, type);
    try {
      return lanes.write(value, rootType, null, lane -> {}, Arrays::copyOf);
    } catch (BinException.Unmappable onlyAsText) {
      return throughText.write(value, rootType, null, lane -> {}, Arrays::copyOf);
    }
  }

  @Override
  @Nullable Object readCompact(byte[] bytes, Type type) {
    try {
      return lanes.read(bytes, 0, bytes.length, type, null, lane -> {});
    } catch (BinException.Unmappable onlyAsText) {
      return throughText.read(bytes, 0, bytes.length, type, null, lane -> {});
    }
  }

  @Override
  @Nullable Object readJson(byte[] bytes, Type type) {
    return json.read(bytes, type);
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
