package io.binformat.jackson.internal.codec;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.jackson.internal.tokens.JsonPrinter;
import io.binformat.jackson.internal.tokens.MessageSource;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Values on which code of ours must agree with the serializer or deserializer that it stands for.
 * Between them they show each way in which a setting or a format can change the spelling.
 */
@SuppressWarnings("JavaUtilDate")
public final class Samples {
  /** From 1600 to 9999. Before that, a {@code Date} follows the Julian calendar. */
  private static final long FIRST_DATE_MILLIS = -11_676_096_000_000L;

  private static final long LAST_DATE_MILLIS = 253_402_128_000_000L;

  private static final List<LocalDateTime> TIMES =
      List.of(
          LocalDateTime.of(1987, 11, 23, 21, 43, 56, 123_456_789),
          LocalDateTime.of(2026, 7, 2, 3, 4, 5, 120_000_000),
          LocalDateTime.of(2024, 12, 30, 13, 0),
          LocalDateTime.of(1, 1, 2, 0, 0, 0, 1000),
          LocalDateTime.of(9999, 12, 30, 23, 59, 59));

  private Samples() {}

  /** Whether the samples of {@code Date} speak for this one. */
  public static boolean coverDate(long epochMillis) {
    return epochMillis >= FIRST_DATE_MILLIS && epochMillis <= LAST_DATE_MILLIS;
  }

  /** Whether the samples of {@code java.time} speak for a time in this year. */
  public static boolean coverYear(int year) {
    return year > 1 && year < 9999;
  }

  public static boolean coverInstant(Instant instant) {
    return instant.getEpochSecond() >= FIRST_DATE_MILLIS / 1000
        && instant.getEpochSecond() <= LAST_DATE_MILLIS / 1000;
  }

  /** None for a class that has no code of ours. */
  public static List<?> of(Class<?> box) {
    return switch (box.getName()) {
      case "java.lang.String" -> List.of("", " a b ");
      case "java.lang.Boolean" -> List.of(true, false);
      case "java.lang.Byte" -> List.of((byte) -7);
      case "java.lang.Short" -> List.of((short) -7);
      case "java.lang.Integer" -> List.of(0, Integer.MIN_VALUE);
      case "java.lang.Long" -> List.of(0L, Long.MAX_VALUE, Long.MIN_VALUE);
      case "java.lang.Float" -> List.of(0.1f, 1e20f);
      case "java.lang.Double" -> List.of(0.1, 1e20);
      case "java.math.BigInteger" -> List.of(BigInteger.TEN.pow(30), BigInteger.TWO);
      case "java.math.BigDecimal" ->
          Stream.of("7", "12.10", "1E+3", "1E-9").map(BigDecimal::new).toList();
      case "java.util.UUID" -> List.of(new UUID(-2, 3));
      case "java.time.Duration" ->
          List.of(Duration.ZERO, Duration.ofSeconds(90_061, 123_456_789), Duration.ofMinutes(2));
      case "java.time.LocalDate" -> TIMES.stream().map(LocalDateTime::toLocalDate).toList();
      case "java.time.LocalDateTime" -> TIMES;
      case "java.time.Instant" -> TIMES.stream().map(it -> it.toInstant(ZoneOffset.UTC)).toList();
      case "java.time.OffsetDateTime" -> zoned().map(ZonedDateTime::toOffsetDateTime).toList();
      case "java.time.ZonedDateTime" -> zoned().toList();
      case "java.util.Date" ->
          Stream.concat(
                  TIMES.stream().map(it -> it.toInstant(ZoneOffset.UTC).toEpochMilli()),
                  Stream.of(FIRST_DATE_MILLIS, 0L))
              .filter(Samples::coverDate)
              .map(Date::new)
              .toList();
      case "[I" -> List.of(new int[] {1}, new int[] {1, -2, 3, 4});
      case "[J" -> List.of(new long[] {1}, new long[] {1, -2, 3, Long.MAX_VALUE});
      case "[F" -> List.of(new float[] {0.1f}, new float[] {0.1f, 1e20f});
      case "[D" -> List.of(new double[] {0.1}, new double[] {0.1, 1e20});
      case "[B" -> {
        // Long enough for a line break, and with all that tells the kinds of base64 apart.
        byte[] bytes = new byte[100];
        Arrays.fill(bytes, (byte) 0xfb);
        yield List.of((Object) bytes);
      }
      default -> List.of();
    };
  }

  private static Stream<ZonedDateTime> zoned() {
    return Stream.of(ZoneOffset.UTC, ZoneOffset.ofHoursMinutes(-3, -30), ZoneId.of("GMT+02:00"))
        .flatMap(zone -> TIMES.stream().map(time -> time.atZone(zone)));
  }

  public static Class<?> boxOf(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** The JSON text that a message means. */
  public static String textOf(CompactOutput message) {
    return JsonPrinter.print(tokensOf(message));
  }

  public static TokenReader tokensOf(CompactOutput message) {
    return new TokenReader(
        MessageSource.ofMessage(
            new CompactInput(message.buffer(), 0, message.position(), Limits.defaults(), null)));
  }
}
