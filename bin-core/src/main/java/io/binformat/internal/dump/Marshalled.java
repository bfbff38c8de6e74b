package io.binformat.internal.dump;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.io.Words;
import io.binformat.internal.model.Times;
import io.binformat.internal.schema.SchemaType;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Tells times and UUIDs from other self-marshalled bytes, since they all share one kind. */
final class Marshalled {
  private static final int UUID_BYTES = 16;

  /** Few other bytes fall by chance between the years 1000 and 10000. */
  private static final Instant EARLIEST = Instant.parse("1000-01-01T00:00:00Z");

  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

  private Marshalled() {}

  /** Returns text or the bytes themselves. Where the schema does not say, their layout decides. */
  static @Nullable Object interpret(byte[] bytes, SchemaType shape) {
    if (shape instanceof SchemaType.Marshalled) {
      return bytes;
    }
    if (bytes.length == 0) {
      return null;
    }
    boolean isTime = shape instanceof SchemaType.Scalar scalar && scalar.isTime();
    if (isTime || (shape != SchemaType.Scalar.UUID && looksLikeTime(bytes))) {
      return time(bytes);
    }
    return bytes.length == UUID_BYTES
        ? new UUID(Words.getBigLong(bytes, 0), Words.getBigLong(bytes, Long.BYTES)).toString()
        : bytes;
  }

  private static boolean looksLikeTime(byte[] bytes) {
    try {
      Instant instant = GoTime.instant(bytes, 0, bytes.length);
      return !instant.isBefore(EARLIEST)
          && !instant.isAfter(LATEST)
          && Math.abs(GoTime.offsetSeconds(bytes, 0, bytes.length))
              <= ZoneOffset.MAX.getTotalSeconds();
    } catch (Failure no) {
      return false;
    }
  }

  private static String time(byte[] bytes) {
    Instant instant = GoTime.instant(bytes, 0, bytes.length);
    int offsetSeconds = GoTime.offsetSeconds(bytes, 0, bytes.length);
    Times times = offsetSeconds == 0 ? Times.INSTANT : Times.OFFSET_DATE_TIME;
    return times.print(times.create(instant, offsetSeconds));
  }
}
