package com.example.rollout;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

record Order(long id, String customer, Instant placed, List<BigDecimal> prices) {
  static final Order USUAL = numbered(7);

  static Order numbered(long id) {
    return new Order(
        id, "Zoë", Instant.parse("2026-03-01T10:15:30Z"), List.of(new BigDecimal("19.90")));
  }
}
