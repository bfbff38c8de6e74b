package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import io.binformat.BinMapper;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.compact2.Jackson2Lane;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.JacksonRules;
import io.binformat.jackson.internal.rules.JsonIntrospector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The rules of a Jackson 2 mapper, which is not to be configured any further. */
public final class Jackson2Rules implements JacksonRules {
  private final ObjectMapper mapper;

  private Jackson2Rules(ObjectMapper mapper) {
    this.mapper = mapper;
  }

  public static JacksonRules of(ObjectMapper mapper) {
    return new Jackson2Rules(mapper);
  }

  /** For a caller that cannot name the mapper's class. */
  public static JacksonRules ofAny(Object mapper) {
    return of((ObjectMapper) mapper);
  }

  @Override
  public Introspector introspector(@Nullable Class<?> view) {
    return new JsonIntrospector(new Jackson2(mapper, view));
  }

  @Override
  public JacksonLane lane(BinMapper settings, @Nullable Class<?> view) {
    return Jackson2Lane.of(mapper, Mapper.of(settings), view);
  }

  @Override
  public boolean isContainer(Type type) {
    return mapper.constructType(type).isContainerType();
  }

  @Override
  public byte @Nullable [] textOf(Object value) {
    try {
      return mapper.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  @Override
  public @Nullable Object readText(byte[] json, Type type) {
    try {
      return mapper
          .readerFor(mapper.constructType(type))
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readValue(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes a {@link JacksonFailure} of what this Jackson has thrown. */
  public static JacksonFailure translate(Exception thrown) {
    return thrown instanceof InvalidDefinitionException e
        ? new JacksonFailure(String.valueOf(e.getType()), e, true)
        : new JacksonFailure(
            ((JsonProcessingException) thrown).getOriginalMessage(), thrown, false);
  }
}
