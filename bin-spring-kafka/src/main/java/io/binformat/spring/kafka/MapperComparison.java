package io.binformat.spring.kafka;

import io.binformat.BinMapper;
import io.binformat.kafka.internal.Records;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Tries whether two mappers read each other's records. It finds what applies to all classes, such
 * as a naming strategy, and not a module or a mix-in for one of them.
 */
final class MapperComparison {
  enum State {
    NOT_PAID;

    @Override
    public String toString() {
      return "not paid";
    }
  }

  record Sample(long orderId, State state, Instant placedAt, LocalDate dueOn, Duration validFor) {}

  private static final Sample SAMPLE =
      new Sample(
          7,
          State.NOT_PAID,
          Instant.parse("2001-02-03T04:05:06.789Z"),
          LocalDate.of(2001, 2, 3),
          Duration.ofSeconds(90));

  private MapperComparison() {}

  static boolean agree(BinMapper settings, @Nullable Object oneMapper, Object otherMapper) {
    Records one = Records.of(settings, oneMapper);
    Records other = Records.of(settings, otherMapper);
    return reads(one, other) && reads(other, one);
  }

  private static boolean reads(Records reader, Records writer) {
    try {
      return SAMPLE.equals(reader.read(writer.write(SAMPLE, null), Sample.class));
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
