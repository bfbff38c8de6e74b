package io.binformat.jackson.internal;

import io.binformat.BinMapper;
import io.binformat.internal.mapper.Mapper;

/** The Jackson lane alone, whatever the rules would put in front of it. */
final class JacksonLanes {
  private JacksonLanes() {}

  static JacksonLane of(JsonRules rules, BinMapper settings, Class<?> view) {
    return rules instanceof Jackson2Rules two
        ? two.jacksonLane((Mapper) settings, view)
        : ((Jackson3Rules) rules).jacksonLane((Mapper) settings, view);
  }
}
