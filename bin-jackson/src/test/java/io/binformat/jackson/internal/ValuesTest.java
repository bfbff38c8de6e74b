package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinTag;
import io.binformat.Form;
import io.binformat.TypeRef;
import io.binformat.internal.mapper.Mapper;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.ser.std.ToStringSerializer;

@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings({"ArrayRecordComponent", "JavaUtilDate"})
class ValuesTest {
  private static final ZonedDateTime NOW =
      ZonedDateTime.of(2026, 3, 4, 17, 6, 7, 123_456_789, ZoneId.of("Europe/Paris"));

  @Parameter Version version;

  record Moments(
      Instant instant,
      OffsetDateTime offset,
      ZonedDateTime zoned,
      LocalDateTime local,
      LocalDate day,
      LocalTime time,
      Date date,
      java.sql.Timestamp stamp,
      Duration duration,
      YearMonth month,
      Year year,
      Map<LocalDate, Instant> byDay,
      Map<Date, String> byDate) {
    static Moments now() {
      Instant instant = NOW.toInstant();
      return new Moments(
          instant,
          NOW.toOffsetDateTime(),
          NOW,
          NOW.toLocalDateTime(),
          NOW.toLocalDate(),
          NOW.toLocalTime(),
          Date.from(instant),
          java.sql.Timestamp.from(instant),
          Duration.ofNanos(1_500_000_001),
          YearMonth.from(NOW),
          Year.from(NOW),
          Map.of(NOW.toLocalDate(), instant),
          Map.of(Date.from(instant), "a"));
    }
  }

  private static void assertSameMoments(App app) {
    Object viaJson = app.assertAgrees(Moments.now());
    // Unlike a recursive comparison, equals tells offsets apart.
    assertThat(app.bin().read(app.bin().write(Moments.now()), Moments.class)).isEqualTo(viaJson);
  }

  @Test
  void timesArriveAsInJson() {
    assertSameMoments(version.app());
    assertSameMoments(version.with("ADJUST_DATES_TO_CONTEXT_TIME_ZONE", false));
    assertSameMoments(
        version.app(
            two -> two.defaultTimeZone(TimeZone.getTimeZone("Asia/Tokyo")),
            three -> three.defaultTimeZone(TimeZone.getTimeZone("Asia/Tokyo"))));
    assertSameMoments(version.with("WRITE_DATES_AS_TIMESTAMPS", true));
  }

  @Test
  void localTimesHaveTheTextOfJson() {
    App app = version.app();
    for (String text : List.of("03:04", "03:04:05", "03:04:10", "03:04:05.12", "03:04:00.123")) {
      LocalTime time = LocalTime.parse(text);
      List<Object> times = List.of(time, NOW.toLocalDate().atTime(time));
      assertThat(app.bin().read(app.bin().write(times, Object.class), Object.class))
          .isEqualTo(app.fromJson(app.json(times), Object.class));
    }
  }

  static class Counts extends HashMap<String, Integer> {
    private static final long serialVersionUID = 1L;
  }

  @Test
  void refusesANullKeyWhichJsonCannotSend() {
    byte[] bytes = Bin.marshalDescribed(Collections.singletonMap(null, 1));
    for (Class<?> type : List.of(Object.class, Map.class, Counts.class)) {
      assertThatThrownBy(() -> version.app().bin().read(bytes, type))
          .isInstanceOf(BinException.Mismatch.class)
          .hasMessageContaining("Expected a map key but found null");
    }
  }

  @Test
  void formatsOfTheMapperHidePrecision() {
    JsonFormat.Value minutes = JsonFormat.Value.forPattern("yyyy-MM-dd HH:mm");
    App app =
        version.app(
            two ->
                two.defaultDateFormat(new java.text.SimpleDateFormat("yyyy-MM-dd"))
                    .withConfigOverride(LocalDateTime.class, each -> each.setFormat(minutes)),
            three ->
                three
                    .defaultDateFormat(new java.text.SimpleDateFormat("yyyy-MM-dd"))
                    .withConfigOverride(LocalDateTime.class, each -> each.setFormat(minutes)));
    assertSameMoments(app);
    assertThat(
            app.bin()
                .read(app.bin().write(List.of(NOW.toLocalDateTime()), Object.class), Object.class))
        .isEqualTo(List.of("2026-03-04 17:06"));
  }

  record Ordinary(
      Instant instant,
      OffsetDateTime offset,
      Date date,
      UUID id,
      Duration duration,
      BigDecimal amount,
      long count,
      byte[] bytes,
      Map<Long, String> byId,
      @JsonFormat(pattern = "yyyy-MM-dd") LocalDate day) {}

  @Test
  void ordinaryValuesKeepTheBytesOfTheCore() {
    Ordinary value =
        new Ordinary(
            NOW.toInstant(),
            NOW.toOffsetDateTime(),
            new Date(5),
            new UUID(1, 2),
            Duration.ofDays(1),
            new BigDecimal("1.50"),
            3,
            new byte[] {1},
            Map.of(1L, "a"),
            NOW.toLocalDate());
    assertThat(version.app().bin().write(value)).isEqualTo(Bin.marshalDescribed(value));
    assertThat(version.app().builder().form(Form.PLAIN).build().write(value))
        .isEqualTo(Bin.marshal(value));
    assertThat(version.app().bin().write(List.of(value.instant(), value.id()), Object.class))
        .isEqualTo(Bin.marshalDescribed(List.of(value.instant(), value.id())));
  }

  record Formatted(
      @JsonFormat(pattern = "yyyy-MM-dd HH") LocalDateTime hour,
      @JsonFormat(pattern = "yyyy-MM") Date month,
      @JsonFormat(pattern = "dd/MM/yyyy") List<LocalDate> days,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Instant stamp,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long count,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) boolean flag,
      @JsonSerialize(using = ToStringSerializer.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              using = com.fasterxml.jackson.databind.ser.std.ToStringSerializer.class)
          Long id) {}

  @Test
  void formatsOfAPropertyAreApplied() {
    Formatted value =
        new Formatted(
            NOW.toLocalDateTime(),
            Date.from(NOW.toInstant()),
            List.of(NOW.toLocalDate()),
            NOW.toInstant(),
            Long.MAX_VALUE,
            true,
            7L);
    assertThat(version.app().assertAgrees(value).hour()).isEqualTo("2026-03-04T17:00");
    assertThat(App.text(version.app().bin().write(value)))
        .contains("2026-03-04 17")
        .doesNotContain("17:06");
    version.app().assertAgrees(new Formatted(null, null, null, null, 0, false, null));
  }

  record Lenient(
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Instant at,
      @JsonFormat(shape = JsonFormat.Shape.STRING) List<Duration> waits,
      @JsonFormat(shape = JsonFormat.Shape.STRING) UUID id) {}

  record Unannotated(Instant at, List<Duration> waits, UUID id) {}

  @Test
  void aWriterWithoutTheFormatIsUnderstood() {
    Unannotated sent =
        new Unannotated(NOW.toInstant(), List.of(Duration.ofSeconds(3)), new UUID(1, 2));
    assertThat(version.app().bin().read(Bin.marshalDescribed(sent), Lenient.class))
        .isEqualTo(new Lenient(sent.at(), sent.waits(), sent.id()));
  }

  record Minutes(
      @JsonFormat(pattern = "MINUTES", shape = JsonFormat.Shape.NUMBER_INT) Duration span) {}

  @Test
  void durationAsANumberIsDeclined() {
    version.app().assertDeclinesToWrite(new Minutes(Duration.ofHours(1)), "nanoseconds", "$.span");
  }

  record Node2(
      com.fasterxml.jackson.databind.JsonNode node,
      com.fasterxml.jackson.databind.node.ObjectNode object) {}

  record Node3(JsonNode node, ObjectNode object) {}

  @Test
  void treeNodesTravel() {
    App app = version.app();
    Class<?> type = version == Version.JACKSON_2 ? Node2.class : Node3.class;
    for (String node :
        List.of(
            "[1,-0.0,2.5,12345678901,123456789012345678901,\"1.5\",true,null,{\"a\":{}}]",
            "null")) {
      Object value = app.fromJson("{\"node\":" + node + ",\"object\":{\"b\":[]}}", type);
      for (Mapper bin : app.bins().subList(0, 4)) {
        assertThat(bin.read(bin.write(value), type)).isEqualTo(value);
      }
    }
  }

  enum Colour {
    @JsonProperty("r")
    @JsonAlias("crimson")
    RED,
    GREEN {},
    @JsonEnumDefaultValue
    OTHER
  }

  enum Size {
    SMALL(10),
    LARGE(20);

    @JsonValue final int code;

    Size(int code) {
      this.code = code;
    }
  }

  enum Mode {
    FAST,
    ADMIN;

    @JsonCreator
    static Mode of(String name) {
      return FAST;
    }
  }

  record Choices(
      Colour colour,
      Colour other,
      Size size,
      Mode mode,
      EnumMap<Colour, Size> sizes,
      Map<Size, String> bySize,
      EnumSet<Colour> set) {}

  @Test
  void enumsGoByTheirJsonNames() {
    App app = version.app();
    Choices value =
        new Choices(
            Colour.RED,
            Colour.GREEN,
            Size.LARGE,
            Mode.ADMIN,
            new EnumMap<>(Map.of(Colour.RED, Size.SMALL)),
            Map.of(Size.LARGE, "l"),
            EnumSet.of(Colour.RED));
    assertThat(app.assertAgrees(value).mode()).isEqualTo(Mode.FAST);
    assertThat(App.text(app.bin().write(value))).doesNotContain("RED", "LARGE");
    assertThat(app.bin().read(Bin.marshalDescribed("crimson"), Colour.class)).isEqualTo(Colour.RED);
    assertThatThrownBy(() -> app.bin().read(Bin.marshalDescribed("RED"), Colour.class))
        .isInstanceOf(BinException.Mismatch.class);
  }

  @Test
  void unknownConstantsFollowTheMapper() {
    byte[] blue = Bin.marshalDescribed("blue");
    assertThatThrownBy(() -> version.app().bin().read(blue, Colour.class))
        .hasMessageContaining("blue");
    assertThat(
            version
                .with("READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE", true)
                .bin()
                .read(blue, Colour.class))
        .isEqualTo(Colour.OTHER);
    assertThat(
            version
                .with("READ_UNKNOWN_ENUM_VALUES_AS_NULL", true)
                .bin()
                .read(Bin.marshalDescribed(List.of("blue")), Colour[].class))
        .containsExactly((Colour) null);
    assertThat(
            version
                .with("ACCEPT_CASE_INSENSITIVE_ENUMS", true)
                .bin()
                .read(Bin.marshalDescribed("green"), Colour.class))
        .isEqualTo(Colour.GREEN);
  }

  @Test
  void aNameThatJsonHidesBehindAnIndexIsReadButNotWritten() {
    App app = version.with("WRITE_ENUMS_USING_INDEX", true);
    app.assertDeclines(Colour.RED, Colour.class, "hides its name", "@BinTag");
    assertThat(app.bin().read(Bin.marshalDescribed("GREEN"), Colour.class)).isEqualTo(Colour.GREEN);
    version.app().assertDeclines(Priority.HIGH, Priority.class, "hides its name");
  }

  @JsonFormat(shape = JsonFormat.Shape.NUMBER)
  enum Priority {
    LOW,
    HIGH
  }

  @JsonFormat(shape = JsonFormat.Shape.OBJECT)
  enum Operator {
    PLUS {
      @Override
      public String getSymbol() {
        return "+";
      }
    };

    public abstract String getSymbol();
  }

  record Step(Operator operator) {}

  record Symbol(String symbol) {}

  record SeenStep(Symbol operator) {}

  @Test
  void anEnumInTheShapeOfAnObjectMayHaveBodies() {
    App app = version.app();
    assertThat(app.assertDelivers(app.wires(), new Step(Operator.PLUS), SeenStep.class))
        .isEqualTo(new SeenStep(new Symbol("+")));
    app.assertDelivers(app.wires(), Operator.PLUS, Symbol.class);
  }

  record Lease(Duration term, List<Duration> renewals) {}

  @Test
  void aDurationOfCenturiesTravelsWhereTypesAreWritten() {
    App app = version.app();
    Duration centuries = Duration.ofDays(999 * 365);
    Lease lease = new Lease(centuries, List.of(Duration.ZERO, centuries.negated()));
    assertThat(app.assertDelivers(app.described(), lease, Lease.class)).isEqualTo(lease);
    for (Wire wire : app.wires().stream().skip(2).toList()) {
      // A mismatch without a cause is the format's, and so lets JSON take over.
      assertThatThrownBy(() -> wire.write(lease))
          .isInstanceOf(BinException.Mismatch.class)
          .hasNoCause()
          .hasMessageContainingAll("int64 nanoseconds", "$.term");
    }
  }

  record Email(@JsonValue String address) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Email {
      if (!address.contains("@")) {
        throw new IllegalArgumentException("not an address");
      }
    }
  }

  record Id(@JsonValue UUID value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Id {}
  }

  record Tagged(@JsonValue List<Email> all) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Tagged {}
  }

  record Wrappers(Email email, Id id, Tagged tagged, Map<Email, Id> byEmail) {}

  @Test
  void wrappersTravelAsTheirValue() {
    Email email = new Email("a@b");
    Id id = new Id(new UUID(1, 2));
    App app = version.app();
    app.assertAgrees(new Wrappers(email, id, new Tagged(List.of(email)), Map.of(email, id)));
    assertThat(app.bin().write(email)).isEqualTo(Bin.marshalDescribed("a@b"));
    assertThatThrownBy(() -> app.bin().read(Bin.marshalDescribed("ab"), Email.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("not an address");
  }

  private static final ThreadLocal<String> CALLER = ThreadLocal.withInitial(() -> "admin");

  enum Level {
    HIGH;

    @JsonValue
    String label() {
      return "high for " + CALLER.get();
    }

    @JsonCreator
    static Level of(String label) {
      if (!CALLER.get().equals("admin")) {
        throw new IllegalArgumentException("not for you");
      }
      return HIGH;
    }
  }

  @Test
  void anEnumsOwnCodeRunsForEveryValue() {
    Mapper bin = version.app().bin();
    TypeRef<Map<Level, String>> map = new TypeRef<>() {};
    byte[] value = bin.write(Level.HIGH);
    byte[] key = bin.write(Map.of(Level.HIGH, "a"), map);
    assertThat(bin.read(value, Level.class)).isEqualTo(Level.HIGH);
    assertThat(bin.read(key, map)).containsKey(Level.HIGH);
    CALLER.set("guest");
    try {
      assertThat(bin.write(Level.HIGH)).isEqualTo(Bin.marshalDescribed("high for guest"));
      assertThatThrownBy(() -> bin.read(value, Level.class))
          .isInstanceOf(BinException.Mismatch.class);
      assertThatThrownBy(() -> bin.read(key, map)).isInstanceOf(BinException.Mismatch.class);
    } finally {
      CALLER.remove();
    }
  }

  enum Numbered {
    @BinTag(7)
    @JsonProperty("seven")
    SEVEN
  }

  @Test
  void taggedConstantsKeepTheirTags() {
    Mapper bin = version.app().bin();
    assertThat(bin.write(Numbered.SEVEN)).isEqualTo(Bin.marshalDescribed(Numbered.SEVEN));
    version.app().assertAgrees(Numbered.SEVEN);
  }

  @Test
  void nothingIsCoerced() {
    Mapper bin = version.app().bin();
    assertThatThrownBy(() -> bin.read(Bin.marshalDescribed("1"), int.class))
        .isInstanceOf(BinException.Mismatch.class);
    assertThatThrownBy(
            () -> bin.read(Bin.marshalDescribed(Arrays.asList((Object) null)), int[].class))
        .isInstanceOf(BinException.Mismatch.class);
  }
}
