package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.BinMapper;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.compact2.Jackson2Lane;
import io.binformat.jackson.internal.lane.JsonRules;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.jackson.internal.rules.JsonIntrospector;
import org.jspecify.annotations.Nullable;

/** The rules of a Jackson 2 mapper, which is not to be configured any further. */
public final class Jackson2Rules implements JsonRules {
  private final ObjectMapper mapper;

  private Jackson2Rules(ObjectMapper mapper) {
    this.mapper = mapper;
  }

  public static JsonRules of(ObjectMapper mapper) {
    return new Jackson2Rules(mapper);
  }

  @Override
  public Introspector introspector(@Nullable Class<?> view) {
    return new JsonIntrospector(new Jackson2(mapper, view));
  }

  @Override
  public Lanes lanes(BinMapper settings, @Nullable Class<?> view) {
    // Through the builder, since a bean may be a proxy.
    return Jackson2Lane.of(mapper, (Mapper) settings.toBuilder().build(), view);
  }
}
