package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.jackson.internal.codec.IsoText;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quick parsers give the JDK's value, or null for a text that they leave to Jackson. */
class IsoTextTest {
  private static final int CASES = 20_000;
  private static final String ALPHABET = "00112233456789+-:.,/ TZPHMSDtzsafgAFG\u0663";

  private final Random random = new Random(1);

  enum Kind {
    DATE(IsoText::date, LocalDate::parse),
    LOCAL_TIME(IsoText::localTime, LocalDateTime::parse),
    OFFSET_TIME(IsoText::offsetTime, OffsetDateTime::parse),
    DURATION(IsoText::duration, Duration::parse),
    ID(IsoText::uuid, UUID::fromString);

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final Function<String, Object> quick;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<String, Object> jdk;

    Kind(Function<String, Object> quick, Function<String, Object> jdk) {
      this.quick = quick;
      this.jdk = jdk;
    }

    Object jdkValueOrNull(String text) {
      try {
        return jdk.apply(text);
      } catch (DateTimeException | IllegalArgumentException refused) {
        return null;
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void parsesUsualTextsAsTheJdkDoes(Kind kind) {
    for (int i = 0; i < CASES; i++) {
      String text = usualText(kind);
      assertThat(kind.quick.apply(text)).as(text).isEqualTo(kind.jdk.apply(text));
    }
  }

  @ParameterizedTest
  @EnumSource
  void givesNullOrTheJdksValueForMutatedTexts(Kind kind) {
    int parsed = 0;
    for (int i = 0; i < CASES; i++) {
      String text = mutated(usualText(kind));
      Object value = kind.quick.apply(text);
      if (value != null) {
        assertThat(value).as(text).isEqualTo(kind.jdkValueOrNull(text));
        parsed++;
      }
    }
    assertThat(parsed).as("mutations that still parse").isBetween(CASES / 100, CASES / 2);
  }

  @Test
  void knowsLeapYears() {
    assertThat(IsoText.date("2000-02-29")).isEqualTo(LocalDate.of(2000, 2, 29));
    assertThat(IsoText.date("1900-02-29")).isNull();
  }

  @Test
  void printsMillisecondsAsTheJdkDoes() {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT);
    for (int i = 0; i < CASES; i++) {
      LocalDateTime time = time();
      assertThat(IsoText.withMillis(time, "Z")).isEqualTo(format.format(time));
    }
  }

  private String usualText(Kind kind) {
    return switch (kind) {
      case DATE -> time().toLocalDate().toString();
      case LOCAL_TIME -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time());
      case OFFSET_TIME -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time().atOffset(offset()));
      case DURATION ->
          Duration.ofSeconds(random.nextInt(1 << random.nextInt(31)), nanos()).toString();
      case ID -> {
        String text = new UUID(random.nextLong(), random.nextLong()).toString();
        yield random.nextBoolean() ? text : text.toUpperCase(Locale.ROOT);
      }
    };
  }

  private LocalDateTime time() {
    long day =
        random.nextLong(
            LocalDate.of(1, 1, 1).toEpochDay(), LocalDate.of(10_000, 1, 1).toEpochDay());
    return LocalDate.ofEpochDay(day)
        .atTime(random.nextInt(24), random.nextInt(60), random.nextInt(60), nanos());
  }

  /** A fraction of zero to nine digits. */
  private int nanos() {
    int unit = (int) Math.pow(10, random.nextInt(10));
    return random.nextInt(1_000_000_000) / unit * unit;
  }

  private ZoneOffset offset() {
    int minutes = random.nextInt(4) == 0 ? 0 : random.nextInt(1 - 18 * 60, 18 * 60);
    return ZoneOffset.ofTotalSeconds(60 * minutes);
  }

  private String mutated(String original) {
    StringBuilder text = new StringBuilder(original);
    for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
      int at = random.nextInt(text.length());
      char other = ALPHABET.charAt(random.nextInt(ALPHABET.length()));
      switch (random.nextInt(6)) {
        case 0 -> text.insert(at, other);
        case 1 -> text.deleteCharAt(at);
        case 2 -> text.setLength(at);
        default -> text.setCharAt(at, other);
      }
    }
    return text.toString();
  }
}
