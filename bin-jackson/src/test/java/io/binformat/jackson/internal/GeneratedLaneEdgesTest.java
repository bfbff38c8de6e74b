package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Forecast;
import io.binformat.jackson.internal.codec.Profile;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Classes and mappers that look plain to the generated lane, and of which Jackson makes more. */
@ParameterizedClass
@EnumSource
class GeneratedLaneEdgesTest {
  private final Version version;

  GeneratedLaneEdgesTest(Version version) {
    this.version = version;
  }

  private static void assertShows(App app, Object value, String json) {
    assertThat(app.json(value).replace('"', '\'')).isEqualTo(json);
    assertThat(CompactApp.of(app).show(value)).isEqualTo(json);
  }

  @Test
  void followsAnOverrideForTheClassOfAnEntry() {
    record Counts(Map<String, Long> byName) {}
    JsonInclude.Value filled =
        JsonInclude.Value.construct(JsonInclude.Include.NON_EMPTY, JsonInclude.Include.NON_EMPTY);
    App app =
        version.app(
            two -> two.withConfigOverride(Long.class, each -> each.setInclude(filled)),
            three -> three.withConfigOverride(Long.class, each -> each.setInclude(filled)));
    assertShows(app, new Counts(Collections.singletonMap("a", null)), "{'byName':{}}");
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "kind",
      visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Note.class, name = "note"))
  public interface Entry {}

  public record Note(String kind) implements Entry {}

  @Test
  void takesAnExistingPropertyForTheTypeIdAndNoWrapper() {
    CompactApp app = CompactApp.of(version.app());
    assertThat(app.read("{'kind':'note'}", Entry.class)).isEqualTo(new Note("note"));
    assertThatThrownBy(() -> app.read("{'note':{'kind':'note'}}", Entry.class))
        .hasMessageContaining("missing type id property 'kind'");
  }

  @JsonPropertyOrder("none")
  public static class Blank {}

  @Test
  void refusesAClassWithNoPropertiesWhereAnnotationsAreOff() {
    App app =
        version.app(
            two -> two.disable(com.fasterxml.jackson.databind.MapperFeature.USE_ANNOTATIONS),
            three ->
                three
                    .disable(tools.jackson.databind.MapperFeature.USE_ANNOTATIONS)
                    .enable(tools.jackson.databind.SerializationFeature.FAIL_ON_EMPTY_BEANS));
    assertThatThrownBy(() -> app.json(new Blank())).hasStackTraceContaining("No serializer found");
    assertThatThrownBy(() -> CompactApp.of(app).write(new Blank()))
        .hasStackTraceContaining("No serializer found");
  }

  enum Color {
    RED;

    @JsonCreator
    static Color of(String name) {
      return name.equals("RED") ? RED : null;
    }
  }

  public static class Patch {
    @JsonSetter(nulls = Nulls.SKIP)
    public Color color = Color.RED;

    @JsonSetter(nulls = Nulls.FAIL)
    public Duration timeout;
  }

  @Test
  void treatsAValueThatReadsAsNullAsANull() {
    CompactApp app = CompactApp.of(version.app());
    assertThat(app.read("{'color':'PLAID'}", Patch.class).color).isEqualTo(Color.RED);
    assertThatThrownBy(() -> app.read("{'timeout':''}", Patch.class))
        .hasMessageContaining("Invalid `null` value");
  }

  @Test
  void followsASerializerForAPrimitiveAlone() {
    record Ids(long bare, Long boxed) {}
    App app =
        version.app(
            two ->
                two.addModule(
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .addSerializer(
                            long.class,
                            com.fasterxml.jackson.databind.ser.std.ToStringSerializer.instance)),
            three ->
                three.addModule(
                    new tools.jackson.databind.module.SimpleModule()
                        .addSerializer(
                            long.class,
                            tools.jackson.databind.ser.std.ToStringSerializer.instance)));
    assertShows(app, new Ids(1, 2L), "{'bare':'1','boxed':2}");
  }

  public static class Nothing {
    @Override
    public boolean equals(Object other) {
      return other == null || other instanceof Nothing;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Test
  void asksTheMappersFilterAboutNulls() {
    record Pair(String a, String b) {}
    JsonInclude.Value filter =
        JsonInclude.Value.construct(Include.CUSTOM, Include.ALWAYS, Nothing.class, null);
    App app =
        version.app(
            two -> two.defaultPropertyInclusion(filter),
            three -> three.changeDefaultPropertyInclusion(old -> filter));
    assertShows(app, new Pair(null, "b"), "{'b':'b'}");
  }

  @Test
  @SuppressWarnings("deprecation") // Applications still set it.
  void leavesOutAnAbsentValueThatCountsAsNull() {
    @JsonInclude(Include.NON_NULL)
    record Maybe(Optional<String> text) {}
    App app =
        Apps2.of(
            com.fasterxml.jackson.databind.json.JsonMapper.builder()
                .addModule(new Jdk8Module().configureAbsentsAsNulls(true))
                .build());
    assertShows(app, new Maybe(Optional.empty()), "{}");
  }

  @Test
  void adjustsToAZoneThatLeavesUtcOnlyInSummer() {
    TimeZone zone = TimeZone.getTimeZone("Antarctica/Troll");
    App app = version.app(two -> two.defaultTimeZone(zone), three -> three.defaultTimeZone(zone));
    byte[] noon = CompactApp.of(version.app()).write(OffsetDateTime.parse("2026-08-01T12:00Z"));
    assertThat(CompactApp.of(app).read(noon, OffsetDateTime.class))
        .hasToString("2026-08-01T14:00+02:00");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Cash.class, name = "cash"),
    @JsonSubTypes.Type(value = Card.class, name = "card")
  })
  interface Payment {}

  record Cash(int cents) implements Payment {}

  public static class Card implements Payment {
    @JsonAlias("brand")
    public String kind;
  }

  @Test
  void writesAnArrayInAnArrayByItsOwnClass() {
    Object[][] rows = {new Payment[] {new Cash(1)}, {new Cash(2)}};
    assertShows(version.app(), rows, "[[{'kind':'cash','cents':1}],[{'cents':2}]]");
  }

  @Test
  void setsAPropertyThatIsNamedLikeTheTypeIdByItsAlias() {
    Payment read =
        CompactApp.of(version.app()).read("{'kind':'card','brand':'debit'}", Payment.class);
    assertThat(((Card) read).kind).isEqualTo("debit");
  }

  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Built.Builder.class)
  @tools.jackson.databind.annotation.JsonDeserialize(builder = Built.Builder.class)
  public record Built(String role) {
    public static class Base {
      String value;

      public Built build() {
        return new Built(value);
      }
    }

    public static class Builder extends Base {
      @BinIgnore
      public Builder withRole(String role) {
        value = role;
        return this;
      }
    }
  }

  public static class Paired {
    private String value;

    @BinIgnore
    @JsonProperty("role")
    public String shown() {
      return value;
    }

    @JsonProperty("role")
    public void take(String role) {
      value = role;
    }
  }

  public static class Terse {
    @BinIgnore final String role;

    @JsonCreator
    Terse(@JsonProperty("role") String r) {
      role = r;
    }
  }

  @Test
  void setsNoPropertyOfWhichAnyMemberIsHidden() {
    byte[] request = CompactApp.message("{'role':'" + App.SECRET + "'}");
    for (CompactApp app : List.of(CompactApp.of(version.app()), CompactApp.of(version))) {
      assertThat(app.read(request, Built.class).role()).isNull();
      assertThat(app.read(request, Paired.class).shown()).isNull();
      assertThat(app.read(request, Terse.class).role).isNull();
    }
    Mapper described = version.app().bin();
    byte[] struct = App.struct("role");
    assertThat(described.read(struct, Built.class).role()).isNull();
    assertThat(described.read(struct, Paired.class).shown()).isNull();
    assertThat(described.read(struct, Terse.class).role).isNull();
  }

  /** Jackson cannot choose among its setters. */
  public static class Unreadable {
    private final String value;

    @JsonCreator
    Unreadable(@BinIgnore @JsonProperty("role") String role) {
      value = role;
    }

    public String getRole() {
      return value;
    }

    public void setPayment(Cash cash) {}

    public void setPayment(Card card) {}
  }

  @Test
  void servesNoPropertyOfWhichAnyMemberIsHidden() {
    record Token(@BinIgnore @JsonValue String text) {}
    CompactApp app = CompactApp.of(version.app());
    assertThat(app.show(new Unreadable(App.SECRET))).isEqualTo("{}");
    assertThatThrownBy(() -> app.write(new Token(App.SECRET)))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("@BinIgnore");
  }

  @Test
  void takesAClassThatIsWrittenAsOneValue() {
    record Sku(@JsonValue String code) {}
    App app = version.app();
    assertShows(app, new Sku("pen"), "'pen'");
    assertThat(CompactApp.of(app).lanes().choice(Sku.class, Direction.WRITE).kind())
        .isEqualTo(Forecast.Kind.GENERATED);
  }

  /** As a client's helper makes one for each call: equal to no other. */
  private static final class ListOfStrings implements ParameterizedType {
    boolean wasResolved;

    @Override
    public Type[] getActualTypeArguments() {
      wasResolved = true;
      return new Type[] {String.class};
    }

    @Override
    public Type getRawType() {
      return List.class;
    }

    @Override
    public Type getOwnerType() {
      return null;
    }
  }

  @Test
  void keepsOnlySoManyTypes() {
    CompactApp app = CompactApp.of(version.app());
    byte[] empty = CompactApp.message("[]");
    ListOfStrings first = new ListOfStrings();
    app.read(empty, first);
    first.wasResolved = false;
    app.read(empty, first);
    assertThat(first.wasResolved).isFalse();
    for (int i = 0; i < Profile.MAX_CODECS; i++) {
      app.read(empty, new ListOfStrings());
    }
    app.read(empty, first);
    assertThat(first.wasResolved).isTrue();
  }
}
