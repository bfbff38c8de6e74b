package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Moments;
import io.binformat.jackson.internal.codec.IsoText;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads a time, a duration or a UUID: from its own head, or from its usual text. */
@SuppressWarnings("JavaUtilDate")
final class TextReader extends ValueReader {
  private static final int OBJECT_BYTES = 96;

  private final Class<?> type;

  /** The zone that the mapper moves a time to, or null if it keeps the offset. */
  private final @Nullable ZoneId zone;

  private final boolean takesMillis;

  private TextReader(Handler handler, Class<?> type, @Nullable ZoneId zone, boolean takesMillis) {
    super(handler);
    this.type = type;
    this.zone = zone;
    this.takesMillis = takesMillis;
  }

  static Maker standingFor(Class<?> type, LeafReaders.Sampling jackson) {
    List<String> texts = textsFor(type);
    Object first = jackson.read(texts.get(0));
    ZoneId moved = first instanceof ZonedDateTime zoned ? zoned.getZone() : ZoneOffset.UTC;
    boolean takesMillis =
        type == Date.class && jackson.read(-7L) instanceof Date date && date.getTime() == -7;
    for (ZoneId zone : Arrays.asList(null, moved)) {
      if (texts.stream().allMatch(text -> agree(parse(type, zone, text), jackson.read(text)))) {
        return handler -> new TextReader(handler, type, zone, takesMillis);
      }
    }
    return Maker.NONE;
  }

  private static boolean agree(@Nullable Object ours, @Nullable Object jacksons) {
    return ours == null || ours.equals(jacksons);
  }

  private static List<String> textsFor(Class<?> type) {
    if (type == Instant.class || type == Date.class || type == ZonedDateTime.class) {
      return textsFor(OffsetDateTime.class);
    }
    List<String> texts = new ArrayList<>();
    for (Object sample : Samples.of(type)) {
      texts.add(
          sample instanceof OffsetDateTime time
              ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time)
              : sample instanceof LocalDateTime time
                  ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                  : sample.toString());
    }
    if (type == OffsetDateTime.class) {
      texts.add("2026-07-02T03:04:05.120+00:00");
      texts.add("2026-07-02T03:04:05.000Z");
    }
    return texts;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    if (head == Heads.INSTANT && type == Instant.class) {
      return Moments.readInstant(call.in);
    } else if (head == Heads.UUID && type == UUID.class) {
      return call.in.readUuid();
    }
    return readOther(call, level, head);
  }

  private @Nullable Object readOther(ReadCall call, ReadLevel level, int head) throws Exception {
    CompactInput in = call.in;
    if (head == Heads.DATE && type == LocalDate.class) {
      return Moments.readDate(in);
    } else if (head == Heads.LOCAL_TIME && type == LocalDateTime.class) {
      return Moments.readLocalTime(in);
    } else if (head == Heads.OFFSET_TIME || head == Heads.INSTANT) {
      int start = in.position() - 1;
      OffsetDateTime time =
          head == Heads.INSTANT
              ? Moments.readInstant(in).atOffset(ZoneOffset.UTC)
              : Moments.readOffsetTime(in);
      Object value = convert(type, zone, time);
      return value != null ? value : readAgain(call, level, start);
    } else if (takesMillis && in.isLong(head)) {
      in.charge(OBJECT_BYTES);
      return new Date(in.readLong(head));
    } else if (!Heads.isString(head)) {
      return readUnusual(call, level, head);
    }
    in.charge(OBJECT_BYTES);
    Object string = in.readStringOrName(head);
    Object value = string instanceof String text ? parse(type, zone, text) : null;
    return value != null ? value : readString(call, level, string);
  }

  private static @Nullable Object parse(Class<?> type, @Nullable ZoneId zone, String text) {
    if (type == UUID.class) {
      return IsoText.uuid(text);
    } else if (type == Duration.class) {
      return IsoText.duration(text);
    } else if (type == LocalDate.class) {
      return IsoText.date(text);
    } else if (type == LocalDateTime.class) {
      return IsoText.localTime(text);
    }
    OffsetDateTime time = IsoText.offsetTime(text);
    return time == null ? null : convert(type, zone, time);
  }

  private static @Nullable Object convert(
      Class<?> type, @Nullable ZoneId zone, OffsetDateTime time) {
    if (type == Instant.class) {
      return time.toInstant();
    } else if (type == Date.class) {
      long millis = time.toInstant().toEpochMilli();
      return Samples.coverDate(millis) ? new Date(millis) : null;
    } else if (type == OffsetDateTime.class) {
      return zone == null ? time : time.withOffsetSameInstant(ZoneOffset.UTC);
    } else if (type == ZonedDateTime.class) {
      return zone == null ? time.toZonedDateTime() : time.atZoneSameInstant(zone);
    }
    return null;
  }
}
