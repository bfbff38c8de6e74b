package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** A line of Jackson, with the mapper set up as Spring Boot does it. */
enum Version {
  JACKSON_2,
  JACKSON_3;

  App app() {
    return app(two -> {}, three -> {});
  }

  App app(
      Consumer<com.fasterxml.jackson.databind.json.JsonMapper.Builder> two,
      Consumer<JsonMapper.Builder> three) {
    return this == JACKSON_2 ? Apps2.of(two) : of(three);
  }

  App including(JsonInclude.Include include) {
    JsonInclude.Value value = JsonInclude.Value.construct(include, include);
    return app(
        two -> two.defaultPropertyInclusion(value),
        three -> three.changeDefaultPropertyInclusion(old -> value));
  }

  App mixing(Class<?> target, Class<?> mixIn) {
    return app(two -> two.addMixIn(target, mixIn), three -> three.addMixIn(target, mixIn));
  }

  /** Sets a feature that both lines have under one name. */
  App with(String feature, boolean on) {
    return app(two -> Apps2.configure(two, feature, on), three -> configure(three, feature, on));
  }

  private static void configure(JsonMapper.Builder builder, String feature, boolean on) {
    if (Stream.of(MapperFeature.values()).anyMatch(each -> each.name().equals(feature))) {
      builder.configure(MapperFeature.valueOf(feature), on);
    } else if (Stream.of(EnumFeature.values()).anyMatch(each -> each.name().equals(feature))) {
      builder.configure(EnumFeature.valueOf(feature), on);
    } else if (Stream.of(DateTimeFeature.values()).anyMatch(each -> each.name().equals(feature))) {
      builder.configure(DateTimeFeature.valueOf(feature), on);
    } else if (Stream.of(SerializationFeature.values())
        .anyMatch(each -> each.name().equals(feature))) {
      builder.configure(SerializationFeature.valueOf(feature), on);
    } else {
      builder.configure(DeserializationFeature.valueOf(feature), on);
    }
  }

  /** An application whose mapper is of a class of its own. */
  @SuppressWarnings("serial")
  App subclassed() {
    return this == JACKSON_2
        ? Apps2.of(new com.fasterxml.jackson.databind.ObjectMapper() {})
        : of(new ObjectMapper() {});
  }

  /** Picks the fixture that is written for this line. */
  <T> T either(T two, T three) {
    return this == JACKSON_2 ? two : three;
  }

  private static App of(Consumer<JsonMapper.Builder> setUp) {
    JsonMapper.Builder builder = JsonMapper.builder();
    setUp.accept(builder);
    return of(builder.build());
  }

  private static App of(ObjectMapper mapper) {
    return new App(
        Jackson3Rules.of(mapper),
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
}
