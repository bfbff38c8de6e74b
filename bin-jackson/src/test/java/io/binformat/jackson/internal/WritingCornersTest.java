package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.meaning;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.jackson.internal.AgainstJsonTest.Way;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What generated writers must take from Jackson's own objects, or must not keep between values. */
@ParameterizedClass
@EnumSource(Version.class)
class WritingCornersTest {
  @Parameter Version version;

  private EitherMapper plain() {
    return version.either(EitherMapper2.of(two -> {}), EitherMapper3.of(three -> {}));
  }

  private static String text(EitherMapper json, Object value) throws IOException {
    return new String(json.write(value), UTF_8).replace('"', '\'');
  }

  private static String show(byte[] bytes) {
    return meaning(bytes).replace('"', '\'');
  }

  private static void assertWrites(Way way, EitherMapper json, Object value, String expected)
      throws IOException {
    assertThat(show(way.write(json, value))).isEqualTo(text(json, value)).isEqualTo(expected);
  }

  /** Its object id leaves it to Jackson, which gives its level a tag for "name". */
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static class Shop {
    @BinTag(1)
    public String name = "corner";
  }

  static class Account {
    @BinTag(1)
    public String owner;

    private final Map<String, String> extras = new LinkedHashMap<>();

    @JsonAnyGetter
    Map<String, String> extras() {
      return extras;
    }

    @JsonAnySetter
    void put(String key, String value) {
      extras.put(key, value);
    }
  }

  record Sale(Shop shop, Account account) {}

  @ParameterizedTest
  @EnumSource
  void doesNotGiveAMapKeyTheTagOfAnEarlierClass(Way way) throws IOException {
    Account account = new Account();
    account.owner = "Ann";
    account.put("name", "Bob");
    Sale sale = new Sale(new Shop(), account);
    EitherMapper json = plain();

    Sale read = (Sale) way.read(json, way.write(json, sale), Sale.class);

    assertThat(read).usingRecursiveComparison().isEqualTo(json.read(json.write(sale), Sale.class));
    assertThat(read.account().owner).isEqualTo("Ann");
    assertThat(read.account().extras()).isEqualTo(Map.of("name", "Bob"));
  }

  interface Open {}

  static class Profile {
    @JsonView(Open.class)
    public String name = "Ann";

    @BinIgnore
    @JsonView(Open.class)
    public String photo = "ann.png";
  }

  @Test
  void hidesUnderAViewAfterAModifierHasReorderedTheProperties() throws IOException {
    EitherMapper json =
        version
            .either(
                UnusualSerializers2.reversingProperties(),
                UnusualSerializers3.reversingProperties())
            .calledWith(Open.class, null);
    Lanes lanes = Lanes.of(json.rules(), BinMapper.builder().build(), Open.class);
    byte[] onLanes = lanes.write(new Profile(), null, null, lane -> {}, Arrays::copyOf);

    assertThat(text(json, new Profile())).contains("'name':'Ann'", "'photo':'ann.png'");
    assertThat(show(onLanes)).isEqualTo("{'name':'Ann'}");
    assertThat(show(json.following().write(new Profile()))).isEqualTo("{'name':'Ann'}");
  }

  static class Masked {
    @JsonValue
    public String masked() {
      return "****";
    }
  }

  static class Unmasked extends Masked {
    @Override
    @JsonValue(false)
    public String masked() {
      return "****";
    }

    @JsonValue
    public String full() {
      return App.SECRET;
    }
  }

  static class Login {
    @com.fasterxml.jackson.databind.annotation.JsonSerialize(as = Masked.class)
    @tools.jackson.databind.annotation.JsonSerialize(as = Masked.class)
    public Masked password = new Unmasked();
  }

  @ParameterizedTest
  @EnumSource
  void usesTheJsonValueOfTheClassThatAPropertyIsSerializedAs(Way way) throws IOException {
    assertWrites(way, plain(), new Login(), "{'password':'****'}");
  }

  record Price(BigDecimal amount) {}

  record Offer(
      Price before,
      @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              using = UnusualSerializers2.PlainDecimals.class)
          @tools.jackson.databind.annotation.JsonSerialize(
              using = UnusualSerializers3.PlainDecimals.class)
          Price during,
      Price after) {}

  @Test
  void followsAGeneratorFeatureThatIsSwitchedOnWithinAMessage() throws IOException {
    Price price = new Price(new BigDecimal("1E+3"));
    Offer offer = new Offer(price, price, price);
    Offer expected = new Offer(price, new Price(new BigDecimal("1000")), price);
    CompactApp app = CompactApp.of(version);
    EitherMapper compact = plain().following();
    // The writer of a price is made while the feature is off.
    app.write(price);
    compact.write(price);

    assertThat(app.assertAgrees(offer)).isEqualTo(expected);
    assertThat(compact.read(compact.write(offer), Offer.class)).isEqualTo(expected);
  }

  record Event(Date at) {}

  /** The zone is at UTC today, and was an hour ahead during 2018 alone. */
  @ParameterizedTest
  @EnumSource
  void writesADateWithTheOffsetThatItsZoneHadThen(Way way) throws IOException {
    TimeZone zone = TimeZone.getTimeZone("Africa/Sao_Tome");
    EitherMapper json =
        version.either(
            EitherMapper2.of(two -> two.defaultTimeZone(zone)),
            EitherMapper3.of(three -> three.defaultTimeZone(zone)));
    Event event = new Event(Date.from(Instant.parse("2018-06-01T12:00:00Z")));
    assertWrites(way, json, event, "{'at':'2018-06-01T13:00:00.000+01:00'}");
  }

  static class Conflicting {
    @JsonProperty("size")
    public int width() {
      return 1;
    }

    @JsonProperty("size")
    public int height() {
      return 2;
    }
  }

  static class Parcel {
    @com.fasterxml.jackson.databind.annotation.JsonSerialize(as = Conflicting.class)
    @tools.jackson.databind.annotation.JsonSerialize(as = Conflicting.class)
    public Conflicting box;

    public String label = "fragile";
  }

  /** Jackson keeps the half-resolved serializer, so each call has a mapper of its own. */
  @ParameterizedTest
  @EnumSource
  void failsOnTheFirstCallWhereAPropertysClassHasConflictingGetters(Way way) {
    Throwable ofJson = catchThrowable(() -> plain().write(new Parcel()));
    Throwable thrown = catchThrowable(() -> way.write(plain(), new Parcel()));

    assertThat(ofJson).hasMessageContaining("Conflicting getter definitions for property \"size\"");
    assertThat(thrown instanceof UncheckedIOException ? thrown.getCause() : thrown)
        .hasSameClassAs(ofJson)
        .hasMessageContaining("Conflicting getter definitions for property \"size\"");
  }

  record Point(int x, int y) {}

  /** To ignore a property, Jackson copies the serializer of a point at each lookup. */
  record Marker(
      @JsonIgnoreProperties("y")
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              using = UnusualSerializers2.LookingUp.class)
          @tools.jackson.databind.annotation.JsonSerialize(
              using = UnusualSerializers3.LookingUp.class)
          Point at) {}

  @Test
  void doesNotLoadAClassForEachLookupOfAContextualSerializer() {
    CompactApp app = CompactApp.of(version);
    Marker marker = new Marker(new Point(1, 2));
    List<Marker> markers = Collections.nCopies(3_000, marker);
    assertThat(app.show(marker)).isEqualTo("{'at':{'x':1}}");
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();

    long before = classes.getTotalLoadedClassCount();
    byte[] bytes = app.write(markers);

    assertThat(classes.getTotalLoadedClassCount() - before).isLessThan(500);
    assertThat(meaning(bytes)).isEqualTo(app.app().json(markers));
  }

  record Repeats(
      @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              contentUsing = UnusualSerializers2.Repeating.class)
          @tools.jackson.databind.annotation.JsonSerialize(
              contentUsing = UnusualSerializers3.Repeating.class)
          List<Integer> counts,
      String after) {}

  @ParameterizedTest
  @EnumSource
  void allowsASerializerToWriteNoElementOrTwoForOne(Way way) throws IOException {
    EitherMapper json = plain();
    assertWrites(way, json, new Repeats(List.of(0), "z"), "{'counts':[],'after':'z'}");
    assertWrites(way, json, new Repeats(List.of(1, 0, 1), "z"), "{'counts':[1,1],'after':'z'}");
    assertWrites(way, json, new Repeats(List.of(2, 1), "z"), "{'counts':[2,2,1],'after':'z'}");
    assertWrites(way, json, new Repeats(List.of(0, 2), "z"), "{'counts':[2,2],'after':'z'}");
  }
}
