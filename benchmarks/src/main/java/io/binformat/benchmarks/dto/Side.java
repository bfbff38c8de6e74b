package io.binformat.benchmarks.dto;

/** The ways of sending a body that are compared. */
public enum Side {
  JSON,
  BIN,
  COMPACT_MAPPER;

  Codec codec(Body body) {
    return switch (this) {
      case JSON -> body.mapper().jsonConverter(body.type());
      case BIN -> body.mapper().binConverter(body.type());
      case COMPACT_MAPPER -> body.mapper().compactMapper(body.type().getType());
    };
  }
}
