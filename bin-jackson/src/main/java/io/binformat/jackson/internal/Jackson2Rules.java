package io.binformat.jackson.internal;

import io.binformat.jackson.internal.jackson2.Jackson2;
import io.binformat.jackson.internal.rules.JsonIntrospector;

/** The rules of a Jackson 2 mapper, which is not to be configured any further. */
public final class Jackson2Rules {
  private Jackson2Rules() {}

  public static JsonRules of(com.fasterxml.jackson.databind.ObjectMapper mapper) {
    return view -> new JsonIntrospector(new Jackson2(mapper, view));
  }
}
