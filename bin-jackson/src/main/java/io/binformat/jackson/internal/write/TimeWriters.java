package io.binformat.jackson.internal.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Moments;
import io.binformat.jackson.internal.codec.IsoText;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The usual spellings of dates and times. */
@SuppressWarnings("JavaUtilDate")
final class TimeWriters {
  private TimeWriters() {}

  static List<LeafWriters.Leaf> candidates(Class<?> type, Object serializer) {
    if (type == Instant.class) {
      return List.of(new OfInstant(serializer));
    } else if (type == LocalDate.class || type == LocalDateTime.class) {
      return List.of(new OfLocal(serializer));
    } else if (type == OffsetDateTime.class || type == ZonedDateTime.class) {
      return List.of(new WithOffset(serializer));
    }
    return type == Date.class
        ? List.of(
            new OfDate(serializer, null),
            new OfDate(serializer, "Z"),
            new OfDate(serializer, "+00:00"))
        : List.of();
  }

  /** Leaves to the serializer each value that the samples do not speak for. */
  private abstract static class Sampled extends LeafWriters.Leaf {
    private final Object serializer;

    Sampled(Object serializer) {
      this.serializer = serializer;
    }

    abstract boolean isCovered(Object time);

    @Override
    final boolean needsLevel() {
      return true;
    }

    @Override
    public final void write(WriteCall call, WriteLevel level, Object time) throws Exception {
      if (isCovered(time)) {
        write(call.out, time);
      } else {
        call.lendValue(level, serializer, null, time);
      }
    }
  }

  private static final class OfInstant extends Sampled {
    OfInstant(Object serializer) {
      super(serializer);
    }

    @Override
    boolean isCovered(Object time) {
      return Samples.coverInstant((Instant) time);
    }

    @Override
    void write(CompactOutput out, Object time) {
      Moments.writeInstant(out, (Instant) time);
    }
  }

  private static final class OfLocal extends Sampled {
    OfLocal(Object serializer) {
      super(serializer);
    }

    @Override
    boolean isCovered(Object time) {
      return Samples.coverYear(
          time instanceof LocalDate date ? date.getYear() : ((LocalDateTime) time).getYear());
    }

    @Override
    void write(CompactOutput out, Object time) {
      if (time instanceof LocalDate date) {
        Moments.writeDate(out, date);
      } else {
        Moments.writeLocalTime(out, (LocalDateTime) time);
      }
    }
  }

  private static final class WithOffset extends Sampled {
    WithOffset(Object serializer) {
      super(serializer);
    }

    private static OffsetDateTime offsetTime(Object time) {
      return time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : (OffsetDateTime) time;
    }

    @Override
    boolean isCovered(Object time) {
      OffsetDateTime at = offsetTime(time);
      return Samples.coverYear(at.getYear()) && at.getOffset().getTotalSeconds() % 60 == 0;
    }

    @Override
    void write(CompactOutput out, Object time) {
      Moments.writeOffsetTime(out, offsetTime(time));
    }
  }

  private static final class OfDate extends Sampled {
    private final @Nullable String zone;

    /** Takes the text for UTC, or null to write the milliseconds since 1970. */
    OfDate(Object serializer, @Nullable String zone) {
      super(serializer);
      this.zone = zone;
    }

    @Override
    boolean isCovered(Object date) {
      return date.getClass() == Date.class && Samples.coverDate(((Date) date).getTime());
    }

    @Override
    void write(CompactOutput out, Object date) {
      long millis = ((Date) date).getTime();
      if (zone == null) {
        out.writeInteger(millis);
        return;
      }
      int nano = Math.floorMod(millis, 1000) * 1_000_000;
      LocalDateTime time =
          LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000), nano, ZoneOffset.UTC);
      out.writeString(IsoText.withMillis(time, zone));
    }
  }
}
