package io.binformat.jackson.internal.codec;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The usual spellings of times, durations and UUIDs, many times quicker than the JDK's formatters.
 * Each parser gives null for anything else, which is then left to Jackson.
 */
public final class IsoText {
  private static final int DATE_CHARS = "2026-01-02".length();
  private static final int SECOND_CHARS = "2026-01-02T03:04:05".length();
  private static final int OFFSET_CHARS = "+01:00".length();
  private static final int UUID_CHARS = 36;
  private static final int NANO_DIGITS = 9;

  private IsoText() {}

  public static @Nullable LocalDate date(String text) {
    return text.length() == DATE_CHARS ? dateAtStart(text) : null;
  }

  private static @Nullable LocalDate dateAtStart(String text) {
    int year = digits(text, 0, 4);
    int month = digits(text, 5, 7);
    int day = digits(text, 8, 10);
    boolean isDate =
        text.charAt(4) == '-' && text.charAt(7) == '-' && year > 0 && month > 0 && month <= 12;
    return isDate && day > 0 && day <= java.time.Month.of(month).length(java.time.Year.isLeap(year))
        ? LocalDate.of(year, month, day)
        : null;
  }

  public static @Nullable LocalDateTime localTime(String text) {
    return localTime(text, text.length());
  }

  private static @Nullable LocalDateTime localTime(String text, int end) {
    if (end < SECOND_CHARS
        || text.charAt(DATE_CHARS) != 'T'
        || text.charAt(13) != ':'
        || text.charAt(16) != ':') {
      return null;
    }
    LocalDate date = dateAtStart(text);
    int hour = digits(text, 11, 13);
    int minute = digits(text, 14, 16);
    int second = digits(text, 17, 19);
    int nano = fraction(text, SECOND_CHARS, end);
    return date == null
            || (hour | minute | second | nano) < 0
            || hour > 23
            || minute > 59
            || second > 59
        ? null
        : date.atTime(hour, minute, second, nano);
  }

  public static @Nullable OffsetDateTime offsetTime(String text) {
    boolean isUtc = text.endsWith("Z");
    int end = text.length() - (isUtc ? 1 : OFFSET_CHARS);
    LocalDateTime local = localTime(text, end);
    if (local == null || isUtc) {
      return local == null ? null : local.atOffset(ZoneOffset.UTC);
    }
    int sign = text.charAt(end) == '+' ? 1 : text.charAt(end) == '-' ? -1 : 0;
    int hours = digits(text, end + 1, end + 3);
    int minutes = digits(text, end + 4, end + 6);
    return sign == 0
            || text.charAt(end + 3) != ':'
            || (hours | minutes) < 0
            || hours > 17
            || minutes > 59
        ? null
        : local.atOffset(ZoneOffset.ofTotalSeconds(sign * 60 * (60 * hours + minutes)));
  }

  /** Hours, minutes and seconds, none of them negative. */
  public static @Nullable Duration duration(String text) {
    if (!text.startsWith("PT") || text.length() == 2) {
      return null;
    }
    int at = 2;
    long seconds = 0;
    int nano = 0;
    for (int unit = 0; unit < 3; unit++) {
      int end = text.indexOf("HMS".charAt(unit), at);
      if (end >= 0) {
        int point = unit == 2 && text.indexOf('.', at) >= 0 ? text.indexOf('.', at) : end;
        int count = point > end ? -1 : digits(text, at, point);
        nano = count < 0 ? -1 : fraction(text, point, end);
        if (nano < 0) {
          return null;
        }
        seconds += count * (unit == 0 ? 3600L : unit == 1 ? 60L : 1L);
        at = end + 1;
      }
    }
    return at == text.length() ? Duration.ofSeconds(seconds, nano) : null;
  }

  public static @Nullable UUID uuid(String text) {
    if (text.length() != UUID_CHARS) {
      return null;
    }
    long high = 0;
    long low = 0;
    for (int i = 0; i < UUID_CHARS; i++) {
      char c = text.charAt(i);
      boolean isDash = i == 8 || i == 13 || i == 18 || i == 23;
      if (isDash ? c != '-' : !java.util.HexFormat.isHexDigit(c)) {
        return null;
      } else if (!isDash) {
        high = high << 4 | low >>> 60;
        low = low << 4 | java.util.HexFormat.fromHexDigit(c);
      }
    }
    return new UUID(high, low);
  }

  /** Prints a time of the years 1 to 9999 with three digits behind the second, and then a zone. */
  public static String withMillis(LocalDateTime time, String zone) {
    char[] text = ("0000-00-00T00:00:00.000" + zone).toCharArray();
    put(text, 4, time.getYear());
    put(text, 7, time.getMonthValue());
    put(text, 10, time.getDayOfMonth());
    put(text, 13, time.getHour());
    put(text, 16, time.getMinute());
    put(text, 19, time.getSecond());
    put(text, 23, time.getNano() / 1_000_000);
    return new String(text);
  }

  private static void put(char[] text, int end, int number) {
    for (int left = number, at = end - 1; left > 0; left /= 10, at--) {
      text[at] = (char) ('0' + left % 10);
    }
  }

  /** The nanoseconds of a point and its digits, or of nothing; negative for anything else. */
  private static int fraction(String text, int from, int to) {
    if (from == to) {
      return 0;
    }
    int nano = text.charAt(from) == '.' ? digits(text, from + 1, to) : -1;
    for (int count = to - from - 1; nano > 0 && count < NANO_DIGITS; count++) {
      nano *= 10;
    }
    return nano;
  }

  /** The number that one to nine digits spell; negative for anything else. */
  private static int digits(String text, int from, int to) {
    int number = to > from && to - from <= NANO_DIGITS ? 0 : -1;
    for (int i = from; i < to && number >= 0; i++) {
      int digit = text.charAt(i) - '0';
      number = digit >= 0 && digit <= 9 ? 10 * number + digit : -1;
    }
    return number;
  }
}
