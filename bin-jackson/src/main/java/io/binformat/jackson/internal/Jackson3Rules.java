package io.binformat.jackson.internal;

import io.binformat.jackson.internal.jackson3.Jackson3;
import io.binformat.jackson.internal.rules.JsonIntrospector;

/** The rules of a Jackson 3 mapper. */
public final class Jackson3Rules {
  private Jackson3Rules() {}

  public static JsonRules of(tools.jackson.databind.ObjectMapper mapper) {
    return view -> new JsonIntrospector(new Jackson3(mapper, view));
  }
}
