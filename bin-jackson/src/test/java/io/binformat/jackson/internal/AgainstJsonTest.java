package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.meaning;
import static io.binformat.jackson.internal.CompactApp.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.internal.compact.WrittenShapes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mappers and classes that break if bin copies the mapper, or writes a value twice. */
@ParameterizedClass
@EnumSource(Version.class)
class AgainstJsonTest {
  @Parameter Version version;

  /** The two ways from an application's mapper to the compact form. */
  enum Way {
    LANES,
    COMPACT_MAPPER;

    byte[] write(EitherMapper json, Object value) throws IOException {
      return this == LANES ? writeOn(lanes(json), value, null) : json.following().write(value);
    }

    Object read(EitherMapper json, byte[] bytes, Class<?> type) throws IOException {
      return this == LANES
          ? lanes(json).read(bytes, 0, bytes.length, type, null, lane -> {})
          : json.following().read(bytes, type);
    }
  }

  private static Lanes lanes(EitherMapper json) {
    return Lanes.of(json.rules(), BinMapper.builder().build(), null);
  }

  private static byte[] writeOn(Lanes lanes, Object value, WrittenShapes stream) {
    return lanes.write(value, null, stream, lane -> {}, Arrays::copyOf);
  }

  private static String text(EitherMapper json, Object value) throws IOException {
    return new String(json.write(value), UTF_8);
  }

  private EitherMapper plain() {
    return version.either(EitherMapper2.of(two -> {}), EitherMapper3.of(three -> {}));
  }

  record Account(String name, @BinIgnore String photo, @JsonIgnore @BinTag(9) String shard) {}

  record Card(Account owner) {}

  private static final Card CARD = new Card(new Account("Ann", "ann.png", "eu-7"));

  private EitherMapper withResolvingSerializer() {
    return version.either(Awkward2.withResolvingSerializer(), Awkward3.withResolvingSerializer());
  }

  @ParameterizedTest
  @EnumSource
  void leavesJsonAloneWhereASharedSerializerResolvesAHelper(Way way) throws IOException {
    EitherMapper json = withResolvingSerializer();
    String before = text(json, CARD);
    assertThat(before).isEqualTo("{\"name\":\"Ann\",\"photo\":\"ann.png\"}");
    assertThat(meaning(way.write(json, CARD))).contains("Ann");
    assertThat(text(json, CARD)).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void hidesFromTheHelperOfASharedSerializer(Way way) throws IOException {
    EitherMapper json = withResolvingSerializer();
    assertThat(text(json, CARD)).contains("ann.png");
    assertThat(meaning(way.write(json, CARD))).contains("Ann").doesNotContain("ann.png");
  }

  record Session(String user, String token, Object details) {}

  @JsonIgnoreProperties("token")
  interface WithoutToken {}

  @ParameterizedTest
  @EnumSource
  void followsAMixInThatABuilderGotBetweenTwoBuilds(Way way) throws IOException {
    EitherMapper json =
        version.either(
            Awkward2.builtAgainWith(Session.class, WithoutToken.class),
            Awkward3.builtAgainWith(Session.class, WithoutToken.class));
    Class<?> node =
        version.<Class<?>>either(
            com.fasterxml.jackson.databind.JsonNode.class, tools.jackson.databind.JsonNode.class);
    Session session = new Session("Ann", App.SECRET, json.read("{\"a\":1}".getBytes(UTF_8), node));
    assertThat(meaning(way.write(json, session)))
        .isEqualTo(text(json, session))
        .doesNotContain(App.SECRET);
  }

  record Feed(
      Iterator<String> items,
      @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Awkward2.RawElements.class)
          @tools.jackson.databind.annotation.JsonSerialize(using = Awkward3.RawElements.class)
          String scores) {
    static Feed fresh() {
      return new Feed(List.of("a", "b").iterator(), "1,2");
    }
  }

  @Test
  void keepsTheElementsOfAnIteratorBeforeRawText() throws IOException {
    EitherMapper json = plain();
    Lanes lanes = lanes(json);
    byte[] bytes = writeOn(lanes, Feed.fresh(), null);
    assertThat(meaning(bytes)).isEqualTo(text(json, Feed.fresh())).contains("[\"a\",\"b\"]");
  }

  /** The manual says so; what must not happen is a second try, with the iterator spent. */
  @Test
  void compactMapperRefusesRawTextAfterAnIterator() {
    assertThatThrownBy(() -> Way.COMPACT_MAPPER.write(plain(), Feed.fresh()))
        .hasRootCauseInstanceOf(BinException.Unmappable.class);
  }

  record Holder(Object content) {}

  @ParameterizedTest
  @EnumSource
  void appliesAKeyDeserializerForObjectInAnObjectProperty(Way way) throws IOException {
    Extension undotting = Extension.KEY_DESERIALIZER_FOR_OBJECT;
    EitherMapper json =
        version.either(
            EitherMapper2.of(two -> Extensions2.add(undotting, two)),
            EitherMapper3.of(three -> Extensions3.add(undotting, three)));
    String text = "{\"content\":{\"a.b\":[{\"c.d\":1}]}}";
    assertThat(way.read(json, message(text), Holder.class))
        .isEqualTo(json.read(text.getBytes(UTF_8), Holder.class))
        .isEqualTo(new Holder(Map.of("a_b", List.of(Map.of("c_d", 1)))));
  }

  @ParameterizedTest
  @EnumSource
  void worksWithAPoolThatLendsOneRecyclerAtATime(Way way) throws IOException {
    EitherMapper json = version.either(Awkward2.withOneRecycler(), Awkward3.withOneRecycler());
    // The second has a serializer and a deserializer of its own.
    for (Object value : List.of(new Holder("a"), new OwnTypes.Envelope<>("a"))) {
      String before = text(json, value);
      byte[] bytes = way.write(json, value);
      assertThat(meaning(bytes)).isEqualTo(before);
      assertThat(way.read(json, bytes, value.getClass())).isEqualTo(value);
      assertThat(text(json, value)).as("with the recycler given back").isEqualTo(before);
    }
  }

  @Test
  void aStreamOfBeansWithTheirOwnSerializerSendsItsNamesOnce() throws IOException {
    List<?> values =
        Stream.of("a", "b", "c").map(each -> new OwnTypes.Envelope<>(new Holder(each))).toList();
    assertSendsOnce(values, "version", "data", "content");
  }

  record Product(String title, @JsonAnyGetter Map<String, Object> extras) {}

  @Test
  void aStreamOfBeansWithAnAnyGetterSendsItsNamesOnce() throws IOException {
    List<?> empty = Stream.of("a", "b", "c").map(each -> new Product(each, Map.of())).toList();
    assertSendsOnce(empty, "title");
    List<?> filled =
        Stream.of("a", "b", "c").map(each -> new Product(each, Map.of("colour", each))).toList();
    // The keys of the map are data, which may differ for each value.
    assertSendsOnce(filled, "title");
  }

  private void assertSendsOnce(List<?> values, String... names) throws IOException {
    EitherMapper json = plain();
    Lanes lanes = lanes(json);
    WrittenShapes shapes = new WrittenShapes();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    values.forEach(value -> stream.writeBytes(writeOn(lanes, value, shapes)));
    byte[] bytes = stream.toByteArray();
    assertThat(JsonTokens.ofStream(bytes)).isEqualTo(JsonTokens.ofJson(json.writeStream(values)));
    for (String name : names) {
      assertThat(App.text(bytes)).containsOnlyOnce(name);
    }
  }
}
