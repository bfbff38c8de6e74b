package io.binformat.internal.model;

import io.binformat.internal.io.Failure;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The classes that travel as a time: an instant and an offset. */
@SuppressWarnings({"JavaUtilDate", "JavaInstantGetSecondsGetNano"}) // Only fractions are meant.
public enum Times {
  INSTANT,
  OFFSET_DATE_TIME,
  DATE,
  SQL_TIMESTAMP,
  SQL_DATE,
  SQL_TIME;

  /** By name, since the module java.sql may be absent. */
  public static @Nullable Times of(Class<?> raw) {
    return switch (raw.getName()) {
      case "java.time.Instant" -> INSTANT;
      case "java.time.OffsetDateTime" -> OFFSET_DATE_TIME;
      case "java.util.Date" -> DATE;
      case "java.sql.Timestamp" -> SQL_TIMESTAMP;
      case "java.sql.Date" -> SQL_DATE;
      case "java.sql.Time" -> SQL_TIME;
      default -> null;
    };
  }

  public Instant instant(Object value) {
    return switch (this) {
      case INSTANT -> (Instant) value;
      case OFFSET_DATE_TIME -> ((OffsetDateTime) value).toInstant();
      case SQL_TIMESTAMP -> ((Date) value).toInstant();
      case DATE, SQL_DATE, SQL_TIME -> Instant.ofEpochMilli(((Date) value).getTime());
    };
  }

  public int offsetSeconds(Object value) {
    return this == OFFSET_DATE_TIME ? ((OffsetDateTime) value).getOffset().getTotalSeconds() : 0;
  }

  /** Makes a value of this class, or fails if it cannot hold the instant exactly. */
  public Object create(Instant instant, int offsetSeconds) {
    try {
      return switch (this) {
        case INSTANT -> instant;
        case OFFSET_DATE_TIME -> instant.atOffset(ZoneOffset.ofTotalSeconds(offsetSeconds));
        case DATE -> new Date(exactMillis(instant));
        case SQL_TIMESTAMP, SQL_DATE, SQL_TIME -> Sql.create(this, instant);
      };
    } catch (DateTimeException | ArithmeticException e) {
      throw Failure.mismatch(
          "The time " + instant + " does not fit its class: " + e.getMessage(), e);
    }
  }

  /** ISO 8601, as JSON has it. */
  public String print(Object value) {
    return this == OFFSET_DATE_TIME
        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((OffsetDateTime) value)
        : instant(value).toString();
  }

  /** Reads what {@link #print} gives for any of the classes. */
  public Object parse(String text) {
    if (this == OFFSET_DATE_TIME) {
      return OffsetDateTime.parse(text);
    }
    return create(
        text.endsWith("Z") && text.lastIndexOf(':') != text.indexOf(':')
            ? Instant.parse(text)
            : OffsetDateTime.parse(text).toInstant(),
        0);
  }

  private static long exactMillis(Instant instant) {
    if (instant.getNano() % 1_000_000 != 0) {
      throw Failure.mismatch(
          "The time " + instant + " is finer than the milliseconds of a Date; use Instant");
    }
    return instant.toEpochMilli();
  }

  /** A class of its own, so that java.sql is loaded only when it is used. */
  private static final class Sql {
    static Object create(Times sort, Instant instant) {
      if (sort != SQL_TIMESTAMP) {
        return sort == SQL_DATE
            ? new java.sql.Date(exactMillis(instant))
            : new java.sql.Time(exactMillis(instant));
      }
      java.sql.Timestamp timestamp = new java.sql.Timestamp(instant.toEpochMilli());
      timestamp.setNanos(instant.getNano());
      return timestamp;
    }
  }
}
