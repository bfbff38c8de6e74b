package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sets Jackson 2 up as Spring Boot 3 does. */
final class Apps2 {
  private Apps2() {}

  static App of(Consumer<JsonMapper.Builder> setUp) {
    JsonMapper.Builder builder =
        JsonMapper.builder()
            .addModules(
                new com.fasterxml.jackson.datatype.jdk8.Jdk8Module(),
                new com.fasterxml.jackson.datatype.jsr310.JavaTimeModule(),
                new com.fasterxml.jackson.module.paramnames.ParameterNamesModule(
                    JsonCreator.Mode.DEFAULT))
            .disable(MapperFeature.DEFAULT_VIEW_INCLUSION)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(
                SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS);
    setUp.accept(builder);
    return of(builder.build());
  }

  static App of(ObjectMapper mapper) {
    return new App(
        Jackson2Rules.of(mapper),
        null,
        (view, value) ->
            (view == null ? mapper.writer() : mapper.writerWithView(view))
                .writeValueAsString(value),
        (view, text, type) ->
            (view == null ? mapper.reader() : mapper.readerWithView(view))
                .forType(mapper.constructType(type))
                .readValue(text),
        mapper::clearCaches);
  }

  static void configure(JsonMapper.Builder builder, String feature, boolean on) {
    if (Stream.of(MapperFeature.values()).anyMatch(each -> each.name().equals(feature))) {
      builder.configure(MapperFeature.valueOf(feature), on);
    } else if (Stream.of(SerializationFeature.values())
        .anyMatch(each -> each.name().equals(feature))) {
      builder.configure(SerializationFeature.valueOf(feature), on);
    } else {
      builder.configure(DeserializationFeature.valueOf(feature), on);
    }
  }
}
