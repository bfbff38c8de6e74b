package io.binformat.kafka.internal;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.jackson.internal.Lanes;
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
    // As over HTTP, only a container goes as its declared type, which knows its elements' type ids.
    Type rootType = type instanceof ParameterizedType && isContainer(value) ? type : null;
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

  private static boolean isContainer(Object value) {
    return value instanceof Collection || value instanceof Map;
  }
}
