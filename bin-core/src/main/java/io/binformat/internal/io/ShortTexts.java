package io.binformat.internal.io;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The usual texts of dates and decimals, straight to and from bytes. The JDK's own printers and
 * parsers take several times as long, and still serve every other text.
 */
public final class ShortTexts {
  /** The length of yyyy-MM-dd. */
  public static final int DATE_BYTES = 10;

  /** So many digits always fit a long. */
  private static final int MAX_DECIMAL_BYTES = 18;

  private ShortTexts() {}

  public static boolean isShort(LocalDate date) {
    return date.getYear() >= 0 && date.getYear() <= 9999;
  }

  /** Writes a date that {@link #isShort} into a buffer that has room. */
  public static void putDate(byte[] buffer, int at, LocalDate date) {
    putTwoDigits(buffer, at, date.getYear() / 100);
    putTwoDigits(buffer, at + 2, date.getYear() % 100);
    buffer[at + 4] = '-';
    putTwoDigits(buffer, at + 5, date.getMonthValue());
    buffer[at + 7] = '-';
    putTwoDigits(buffer, at + 8, date.getDayOfMonth());
  }

  /** Reads a real date in the form yyyy-MM-dd; null for any other text. */
  public static @Nullable LocalDate date(byte[] bytes, int at, int byteCount) {
    if (byteCount != DATE_BYTES || bytes[at + 4] != '-' || bytes[at + 7] != '-') {
      return null;
    }
    int year = twoDigits(bytes, at) * 100 + twoDigits(bytes, at + 2);
    try {
      return year < 0
          ? null
          : LocalDate.of(year, twoDigits(bytes, at + 5), twoDigits(bytes, at + 8));
    } catch (DateTimeException notADate) {
      return null;
    }
  }

  /** Reads a few digits with at most a minus and a point between them; null for any other text. */
  public static @Nullable BigDecimal decimal(byte[] bytes, int at, int byteCount) {
    if (byteCount == 0 || byteCount > MAX_DECIMAL_BYTES) {
      return null;
    }
    int first = byteCount > 1 && bytes[at] == '-' ? at + 1 : at;
    int last = at + byteCount - 1;
    long unscaled = 0;
    int scale = 0;
    for (int i = first; i <= last; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9) {
        unscaled = unscaled * 10 + digit;
      } else if (bytes[i] == '.' && scale == 0 && i < last) {
        scale = last - i;
      } else {
        return null;
      }
    }
    return BigDecimal.valueOf(first == at ? unscaled : -unscaled, scale);
  }

  private static void putTwoDigits(byte[] buffer, int at, int value) {
    buffer[at] = (byte) ('0' + value / 10);
    buffer[at + 1] = (byte) ('0' + value % 10);
  }

  /** For other bytes the result is so negative that a year made with it is negative too. */
  private static int twoDigits(byte[] bytes, int at) {
    int tens = bytes[at] - '0';
    int ones = bytes[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -10_000 : tens * 10 + ones;
  }
}
