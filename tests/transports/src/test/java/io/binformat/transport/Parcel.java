package io.binformat.transport;

import com.fasterxml.jackson.annotation.JsonView;
import java.math.BigDecimal;
import java.time.Instant;

/** What the tests of queues send. */
record Parcel(@JsonView(Parcel.Label.class) String sentTo, BigDecimal price, Instant sentAt) {
  interface Label {}

  static Parcel to(String name) {
    return new Parcel(name, new BigDecimal("19.90"), Instant.parse("2026-01-02T03:04:05Z"));
  }
}
