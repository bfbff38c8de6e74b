package io.binformat.jackson.internal.jackson3;

import io.binformat.BinMapper;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.compact3.Jackson3Lane;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.JacksonRules;
import io.binformat.jackson.internal.rules.JsonIntrospector;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;

/** The rules of a Jackson 3 mapper. */
public final class Jackson3Rules implements JacksonRules {
  private final ObjectMapper mapper;

  private Jackson3Rules(ObjectMapper mapper) {
    this.mapper = mapper;
  }

  public static JacksonRules of(ObjectMapper mapper) {
    return new Jackson3Rules(mapper);
  }

  /** For a caller that cannot name the mapper's class. */
  public static JacksonRules ofAny(Object mapper) {
    return of((ObjectMapper) mapper);
  }

  @Override
  public Introspector introspector(@Nullable Class<?> view) {
    return new JsonIntrospector(new Jackson3(mapper, view));
  }

  @Override
  public JacksonLane lane(BinMapper settings, @Nullable Class<?> view) {
    return Jackson3Lane.of(mapper, Mapper.of(settings), view);
  }

  @Override
  public boolean isContainer(Type type) {
    return mapper.constructType(type).isContainerType();
  }

  @Override
  public byte @Nullable [] textOf(Object value) {
    try {
      return mapper.writeValueAsBytes(value);
    } catch (RuntimeException e) {
      return null;
    }
  }

  @Override
  public @Nullable Object readText(byte[] json, Type type) {
    return mapper
        .readerFor(mapper.constructType(type))
        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .readValue(json);
  }

  /** Makes a {@link JacksonFailure} of what this Jackson has thrown. */
  public static JacksonFailure translate(Exception thrown) {
    return thrown instanceof InvalidDefinitionException e
        ? new JacksonFailure(String.valueOf(e.getType()), e, true)
        : new JacksonFailure(((JacksonException) thrown).getOriginalMessage(), thrown, false);
  }
}
