package io.binformat.kafka.internal;

import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** A mapper of either Jackson. Only the one that the application has is loaded. */
interface JsonMapper {
  JsonRules rules();

  /** Refuses what follows the value, or the text {@code 42 Main Street} would read as 42. */
  @Nullable Object read(byte[] json, Type type);

  static JsonMapper of(Object mapper) {
    for (Class<?> raw = mapper.getClass(); raw != null; raw = raw.getSuperclass()) {
      if (raw.getName().equals("tools.jackson.databind.ObjectMapper")) {
        return new Jackson3((tools.jackson.databind.ObjectMapper) mapper);
      }
      if (raw.getName().equals("com.fasterxml.jackson.databind.ObjectMapper")) {
        return new Jackson2((com.fasterxml.jackson.databind.ObjectMapper) mapper);
      }
    }
    throw new ConfigException(
        "Expected an ObjectMapper of Jackson 2 or 3 but found a " + mapper.getClass().getName());
  }

  record Jackson3(tools.jackson.databind.ObjectMapper mapper) implements JsonMapper {
    @Override
    public JsonRules rules() {
      return Jackson3Rules.of(mapper);
    }

    @Override
    public @Nullable Object read(byte[] json, Type type) {
      return mapper
          .readerFor(mapper.constructType(type))
          .with(tools.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readValue(json);
    }
  }

  record Jackson2(com.fasterxml.jackson.databind.ObjectMapper mapper) implements JsonMapper {
    @Override
    public JsonRules rules() {
      return Jackson2Rules.of(mapper);
    }

    @Override
    public @Nullable Object read(byte[] json, Type type) {
      try {
        return mapper
            .readerFor(mapper.constructType(type))
            .with(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .readValue(json);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
