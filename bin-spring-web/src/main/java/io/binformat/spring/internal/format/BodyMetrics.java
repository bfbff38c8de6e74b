package io.binformat.spring.internal.format;

import io.binformat.internal.model.Direction;

/** Is told of each body. */
public interface BodyMetrics {
  BodyMetrics NONE = (direction, form, lane) -> {};

  /** The form is one of bin's in lower case, {@code gob} or {@code json}. */
  void count(Direction direction, String form, Lane lane);
}
