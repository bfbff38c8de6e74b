package io.binformat.cli;

import io.binformat.BinDecoder;
import io.binformat.Limits;
import io.binformat.gob.GobMapper;
import io.binformat.gob.GobStruct;
import io.binformat.gob.GobValue;
import io.binformat.internal.dump.Entries;
import io.binformat.internal.model.Times;
import java.io.InputStream;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a gob stream into the values that {@link JsonOutput} prints. */
final class GobValues {
  /** No Go field can have this name. */
  private static final String TYPE_KEY = "@type";

  private GobValues() {}

  static void read(InputStream stream, Limits limits, Consumer<@Nullable Object> values) {
    BinDecoder decoder = GobMapper.builder().limits(limits).build().decoder(stream);
    while (decoder.hasNext()) {
      values.accept(convert(decoder.read(Object.class)));
    }
  }

  private static @Nullable Object convert(@Nullable Object value) {
    if (value instanceof GobValue named) {
      return withName(named.registeredName(), convert(named.value()), named instanceof GobStruct);
    } else if (value instanceof Map<?, ?> map) {
      Entries entries = new Entries();
      map.forEach((key, each) -> entries.add(convert(key), convert(each)));
      return entries;
    } else if (value instanceof List<?> list) {
      List<@Nullable Object> elements = new ArrayList<>();
      list.forEach(each -> elements.add(convert(each)));
      return elements;
    } else if (value instanceof OffsetDateTime) {
      return Times.OFFSET_DATE_TIME.print(value);
    }
    return value instanceof UUID ? value.toString() : value;
  }

  /** In an interface, the name may be all that tells one value from another. */
  private static @Nullable Object withName(
      @Nullable String name, @Nullable Object value, boolean isStruct) {
    if (name == null) {
      return value;
    }
    Entries named = new Entries();
    named.add(TYPE_KEY, name);
    if (isStruct && value instanceof Entries fields) {
      named.keys().addAll(fields.keys());
      named.values().addAll(fields.values());
    } else {
      named.add("@value", value);
    }
    return named;
  }
}
