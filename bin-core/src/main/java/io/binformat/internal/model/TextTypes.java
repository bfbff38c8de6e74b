package io.binformat.internal.model;

import io.binformat.internal.io.Failure;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JDK values that travel as text. Each prints a text that parses back to an equal value. */
final class TextTypes {
  private static final int MAX_LANGUAGE_TAG_CHARS = 255;

  static final Function<String, Object> PARSE_DATE = LocalDate::parse;

  private TextTypes() {}

  static TypeModel.@Nullable Text model(JavaType type) {
    Class<?> raw = type.raw();
    if (ZoneId.class.isAssignableFrom(raw)) {
      return text(type, raw == ZoneOffset.class ? ZoneOffset::of : ZoneId::of);
    }
    if (Charset.class.isAssignableFrom(raw)) {
      return text(type, Charset::forName);
    }
    if (TimeZone.class.isAssignableFrom(raw)) {
      return new TypeModel.Text(type, TextTypes::printTimeZone, TextTypes::parseTimeZone);
    }
    return switch (raw.getName()) {
      case "java.time.LocalDate" -> text(type, PARSE_DATE);
      case "java.time.LocalTime" -> text(type, LocalTime::parse);
      case "java.time.LocalDateTime" -> text(type, LocalDateTime::parse);
      case "java.time.ZonedDateTime" -> text(type, ZonedDateTime::parse);
      case "java.time.OffsetTime" -> text(type, OffsetTime::parse);
      case "java.time.Year" -> text(type, text -> Year.of(Integer.parseInt(text)));
      case "java.time.YearMonth" -> text(type, TextTypes::parseYearMonth);
      case "java.time.MonthDay" -> text(type, MonthDay::parse);
      case "java.time.Period" -> text(type, Period::parse);
      case "java.net.URI" -> text(type, URI::create);
      case "java.net.URL" -> text(type, TextTypes::parseUrl);
      case "java.util.Currency" -> text(type, Currency::getInstance);
      case "java.util.Locale" ->
          new TypeModel.Text(type, TextTypes::printLocale, TextTypes::parseLocale);
      case "java.lang.StringBuilder" -> text(type, StringBuilder::new);
      default -> null;
    };
  }

  private static TypeModel.Text text(JavaType type, Function<String, Object> parse) {
    return new TypeModel.Text(type, value -> type.raw().cast(value).toString(), parse);
  }

  /** {@code YearMonth.parse} refuses what {@code toString} prints after the year 9999. */
  private static YearMonth parseYearMonth(String text) {
    return YearMonth.parse(text.indexOf('-') > 4 && !text.startsWith("+") ? "+" + text : text);
  }

  private static URL parseUrl(String text) {
    try {
      return new URL(text);
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static String printLocale(Object value) {
    String tag = requireShort(((Locale) value).toLanguageTag());
    if (!Locale.forLanguageTag(tag).equals(value)) {
      throw Failure.mismatch("The locale " + value + " has no exact language tag");
    }
    return tag;
  }

  /** The builder refuses a bad tag, where {@code forLanguageTag} would cut it short. */
  private static Locale parseLocale(String tag) {
    new Locale.Builder().setLanguageTag(requireShort(tag));
    Locale locale = Locale.forLanguageTag(tag);
    // A few odd tags give a locale that could not be written again.
    printLocale(locale);
    return locale;
  }

  /** The JDK takes some sixty times a tag's length in memory to parse it. */
  private static String requireShort(String tag) {
    if (tag.length() > MAX_LANGUAGE_TAG_CHARS) {
      throw Failure.mismatch(
          "Expected a language tag of at most "
              + MAX_LANGUAGE_TAG_CHARS
              + " characters but found "
              + tag.length());
    }
    return tag;
  }

  private static String printTimeZone(Object value) {
    TimeZone zone = (TimeZone) value;
    if (!parseTimeZone(zone.getID()).hasSameRules(zone)) {
      throw Failure.mismatch(
          "The time zone " + zone.getID() + " has rules of its own, which its id does not carry");
    }
    return zone.getID();
  }

  private static TimeZone parseTimeZone(String id) {
    TimeZone zone = TimeZone.getTimeZone(id);
    if (zone.getID().equals("GMT") && !id.equals("GMT")) {
      throw new IllegalArgumentException("unknown time zone");
    }
    return zone;
  }
}
