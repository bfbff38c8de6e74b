package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Dates and times. One that its head cannot hold is written as the string that it means. */
@SuppressWarnings({"JavaInstantGetSecondsGetNano", "JavaLocalDateTimeGetNano"}) // Fractions.
public final class Moments {
  private static final long SECONDS_PER_DAY = 86_400;

  // From 0001-01-01 to 9999-12-31.
  private static final long FIRST_DAY = -719_162;
  private static final long LAST_DAY = 2_932_896;
  private static final long FIRST_SECOND = FIRST_DAY * SECONDS_PER_DAY;
  private static final long LAST_SECOND = (LAST_DAY + 1) * SECONDS_PER_DAY - 1;

  private static final int MAX_OFFSET_MINUTES = 18 * 60;
  private static final int OBJECT_BYTES = 24;

  private Moments() {}

  public static void writeInstant(CompactOutput out, Instant value) {
    if (isInRange(value.getEpochSecond())) {
      write(out, Heads.INSTANT, value.getEpochSecond(), value.getNano());
    } else {
      out.writeLiteral(value.toString());
    }
  }

  public static void writeDate(CompactOutput out, LocalDate value) {
    long day = value.toEpochDay();
    if (day >= FIRST_DAY && day <= LAST_DAY) {
      out.writeByte(Heads.DATE);
      out.writeInteger(day);
    } else {
      out.writeLiteral(value.toString());
    }
  }

  public static void writeLocalTime(CompactOutput out, LocalDateTime value) {
    long second = value.toEpochSecond(ZoneOffset.UTC);
    if (isInRange(second)) {
      write(out, Heads.LOCAL_TIME, second, value.getNano());
    } else {
      out.writeLiteral(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value));
    }
  }

  public static void writeOffsetTime(CompactOutput out, OffsetDateTime value) {
    long second = value.toEpochSecond();
    int offset = value.getOffset().getTotalSeconds();
    if (offset % 60 == 0 && isInRange(second) && isInRange(second + offset)) {
      write(out, Heads.OFFSET_TIME, second, value.getNano());
      out.writeInteger(offset / 60);
    } else {
      out.writeLiteral(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(value));
    }
  }

  private static void write(CompactOutput out, int head, long second, int nano) {
    out.writeByte(head);
    out.writeInteger(second);
    out.writeInteger(nano);
  }

  private static boolean isInRange(long second) {
    return second >= FIRST_SECOND && second <= LAST_SECOND;
  }

  /** Reads what follows {@link Heads#INSTANT}. */
  public static Instant readInstant(ScalarInput in) {
    in.charge(OBJECT_BYTES);
    return Instant.ofEpochSecond(readSecond(in, 0), readNano(in));
  }

  /** Reads what follows {@link Heads#DATE}. */
  public static LocalDate readDate(ScalarInput in) {
    in.charge(OBJECT_BYTES);
    return LocalDate.ofEpochDay(
        in.readPart("a day of the years 1 to 9999, that is", FIRST_DAY, LAST_DAY));
  }

  /** Reads what follows {@link Heads#LOCAL_TIME}. */
  public static LocalDateTime readLocalTime(ScalarInput in) {
    in.charge(3L * OBJECT_BYTES);
    return LocalDateTime.ofEpochSecond(readSecond(in, 0), readNano(in), ZoneOffset.UTC);
  }

  /** Reads what follows {@link Heads#OFFSET_TIME}. Its year is the one that its text shows. */
  public static OffsetDateTime readOffsetTime(ScalarInput in) {
    in.charge(8L * OBJECT_BYTES);
    long second = readSecond(in, 60L * MAX_OFFSET_MINUTES);
    int nano = readNano(in);
    int offset =
        60 * (int) in.readPart("an offset in minutes", -MAX_OFFSET_MINUTES, MAX_OFFSET_MINUTES);
    OffsetDateTime value =
        Instant.ofEpochSecond(second, nano).atOffset(ZoneOffset.ofTotalSeconds(offset));
    if (!isInRange(second + offset)) {
      throw Failure.malformed("Expected a time of the years 1 to 9999 but found " + value);
    }
    return value;
  }

  private static long readSecond(ScalarInput in, long slack) {
    return in.readPart(
        "a second of the years 1 to 9999, that is", FIRST_SECOND - slack, LAST_SECOND + slack);
  }

  private static int readNano(ScalarInput in) {
    return (int) in.readPart("nanoseconds", 0, 999_999_999);
  }
}
