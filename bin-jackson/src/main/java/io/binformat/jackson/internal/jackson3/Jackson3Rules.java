package io.binformat.jackson.internal.jackson3;

import io.binformat.BinMapper;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.compact3.Jackson3Lane;
import io.binformat.jackson.internal.lane.JsonRules;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.jackson.internal.rules.JsonIntrospector;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** The rules of a Jackson 3 mapper. */
public final class Jackson3Rules implements JsonRules {
  private final ObjectMapper mapper;

  private Jackson3Rules(ObjectMapper mapper) {
    this.mapper = mapper;
  }

  public static JsonRules of(ObjectMapper mapper) {
    return new Jackson3Rules(mapper);
  }

  @Override
  public Introspector introspector(@Nullable Class<?> view) {
    return new JsonIntrospector(new Jackson3(mapper, view));
  }

  @Override
  public Lanes lanes(BinMapper settings, @Nullable Class<?> view) {
    // Through the builder, since a bean may be a proxy.
    return Jackson3Lane.of(mapper, (Mapper) settings.toBuilder().build(), view);
  }
}
