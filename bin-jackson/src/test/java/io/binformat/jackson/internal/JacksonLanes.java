package io.binformat.jackson.internal;

import io.binformat.BinMapper;
import io.binformat.jackson.internal.lane.JsonRules;

/** The lanes with generated code switched off, so that Jackson does all the work. */
final class JacksonLanes {
  private JacksonLanes() {}

  static Lanes of(JsonRules rules, BinMapper settings, Class<?> view) {
    return Lanes.of(rules, settings.toBuilder().generateCodecs(false).build(), view);
  }
}
