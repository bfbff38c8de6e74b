package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static io.binformat.jackson.internal.CompactApp.meaning;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.jackson.internal.lane.JsonRules;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.annotation.JsonSerialize;

class JacksonLaneTest {
  @SuppressWarnings("ArrayRecordComponent") // It is compared field by field.
  record Everything(
      UUID id,
      byte[] bytes,
      float single,
      BigDecimal price,
      BigInteger big,
      Instant at,
      LocalDate day,
      Duration span,
      Optional<String> note,
      Map<Integer, String> byNumber,
      long[] series,
      double notANumber) {}

  private static final Everything EVERYTHING =
      new Everything(
          new UUID(1, 2),
          new byte[] {-5, -1, 0},
          0.1f,
          new BigDecimal("19.90"),
          BigInteger.TEN.pow(30),
          Instant.ofEpochSecond(1_700_000_000, 5),
          LocalDate.of(2026, 1, 2),
          Duration.ofDays(200_000),
          Optional.empty(),
          Map.of(7, "seven"),
          new long[] {1_000, 1_005},
          Double.NaN);

  @ParameterizedTest
  @EnumSource
  void givesWhatJsonGivesToAnyReader(Version version) {
    for (App app :
        List.of(
            version.app(),
            version.with("WRITE_DATES_AS_TIMESTAMPS", true),
            version.with("INDENT_OUTPUT", true),
            version.with("USE_BIG_DECIMAL_FOR_FLOATS", true),
            version.with("USE_BIG_INTEGER_FOR_INTS", true))) {
      for (Type type :
          List.of(
              Everything.class,
              Object.class,
              version.<Type>either(
                  com.fasterxml.jackson.databind.JsonNode.class,
                  tools.jackson.databind.JsonNode.class))) {
        CompactApp.of(app).assertAgrees(EVERYTHING, type);
      }
    }
    assertThat(CompactApp.of(version).send(0.1f, Object.class)).isEqualTo(0.1);
    assertThat(CompactApp.of(version).send(null, String.class)).isNull();
  }

  record Point(int x, int y) {}

  @ParameterizedTest
  @EnumSource
  void sendsARepeatedNameAsOneByte(Version version) {
    List<Point> points = Collections.nCopies(1_000, new Point(1, 2));
    assertThat(CompactApp.of(version).write(points).length).isLessThan(6 * 1_000 + 200);
  }

  @ParameterizedTest
  @EnumSource
  void spellsOutTheNamesThatDoNotFitTheTable(Version version) {
    Map<String, Point> many = new LinkedHashMap<>();
    IntStream.range(0, 5_000).forEach(i -> many.put("key" + i, new Point(i, i)));
    CompactApp app = CompactApp.of(version);
    assertThat(meaning(app.write(List.of(many, many))))
        .isEqualTo(app.app().json(List.of(many, many)));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Figure {}

  record Circle(BigDecimal radius, float ratio) implements Figure {}

  record Figures(List<Figure> all) {}

  @ParameterizedTest
  @EnumSource
  void writesAsTheRootType(Version version) {
    CompactApp app = CompactApp.of(version);
    Type type = Figures.class.getRecordComponents()[0].getGenericType();
    List<Figure> figures = List.of(new Circle(BigDecimal.ONE, 0.1f));
    assertThat(app.read(app.write(figures, type), type)).isEqualTo(figures);
    assertThat(app.show(figures)).doesNotContain("circle");
    assertThat(app.read("{'radius':1.10,'ratio':0.1,'@type':'circle'}", Figure.class))
        .isEqualTo(new Circle(new BigDecimal("1.10"), 0.1f));
  }

  @ParameterizedTest
  @EnumSource
  void throwsWhatJacksonThrowsForJson(Version version) {
    CompactApp app = CompactApp.of(version);
    for (String json : List.of("{\"x\":\"one\"}", "{\"x\":3000000000}", "[]")) {
      Throwable expected = catchThrowable(() -> app.app().fromJson(json, Point.class));
      Throwable actual = catchThrowable(() -> app.read(json, Point.class));
      assertThat(actual).hasSameClassAs(expected);
      assertThat(version.either(actual.getCause(), actual))
          .hasSameClassAs(version.either(expected.getCause(), expected));
    }
  }

  @JsonFilter("any")
  record Filtered(int a, int b, @BinIgnore int c) {}

  @ParameterizedTest
  @EnumSource
  void appliesTheFiltersOfOneCall(Version version) {
    CompactApp app = CompactApp.of(version);
    for (String kept : List.of("b", "c")) {
      Lanes filtered =
          app.lanes().withFilters(version.either(OwnCode2.only(kept), OwnCode3.only(kept)));
      assertThat(new CompactApp(app.app(), filtered).show(new Filtered(1, 2, 3)))
          .isEqualTo(kept.equals("b") ? "{'b':2}" : "{}");
    }
  }

  record Secretive(String name, @BinIgnore String secret) {}

  record Nested(
      @JsonSerialize(using = OwnCode3.Nesting.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = OwnCode2.Nesting.class)
          Object value) {}

  @ParameterizedTest
  @EnumSource
  void hidesInWhatASerializerHandsBack(Version version) {
    CompactApp app = CompactApp.of(version);
    Nested value = new Nested(new Secretive("a", App.SECRET));
    assertThat(app.show(value)).isEqualTo("{'value':[{'name':'a'}]}");
    assertThat(app.throughText().show(value)).isEqualTo(app.show(value));
  }

  record Raw(@JsonRawValue String json) {}

  record Fragmented(
      @JsonSerialize(using = OwnCode3.Fragment.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = OwnCode2.Fragment.class)
          int value) {}

  @ParameterizedTest
  @EnumSource
  void writesRawFragmentsAsTheTextHasThem(Version version) {
    CompactApp app = CompactApp.of(version);
    assertThat(app.show(new Raw("{\"a\": [19.90]}"))).isEqualTo("{'json':{'a':[19.90]}}");
    for (Object value : List.of(new Raw("1,\"more\":2"), new Fragmented(0))) {
      assertThat(meaning(app.write(value))).isEqualTo(app.app().json(value));
      assertThat(meaning(app.throughText().write(value))).isEqualTo(app.app().json(value));
    }
  }

  @ParameterizedTest
  @EnumSource
  void leavesDecoratorsToTheText(Version version) {
    JsonRules rules = version.either(OwnCode2.masking(), OwnCode3.masking());
    CompactApp app =
        new CompactApp(null, JacksonLanes.of(rules, BinMapper.builder().build(), null));
    Secretive value = new Secretive("a", App.SECRET);
    assertThatThrownBy(() -> app.write(value)).isInstanceOf(BinException.Unmappable.class);
    assertThat(app.throughText().show(value)).isEqualTo("{'name':'***'}");
  }

  @ParameterizedTest
  @EnumSource
  void leavesEscapesToTheTextOnlyOnWriting(Version version) {
    JsonRules rules = version.either(OwnCode2.escaping(), OwnCode3.escaping());
    CompactApp app =
        new CompactApp(null, JacksonLanes.of(rules, BinMapper.builder().build(), null));
    assertThatThrownBy(() -> app.write("<")).isInstanceOf(BinException.Unmappable.class);
    assertThat(app.throughText().show("<")).isEqualTo("'&lt;'");
    assertThat(app.read("'<'", String.class)).isEqualTo("<");
  }

  record Renamed(@BinTag(20_000) int x) {}

  @ParameterizedTest
  @EnumSource
  void keepsTheShapesOfAStream(Version version) {
    Lanes lanes = CompactApp.of(version).lanes();
    ReadShapes stream = new ReadShapes();
    List<Object> read = new ArrayList<>();
    // The second is read twice for its tag, and the third uses the shapes of both.
    for (String message :
        List.of(
            "61 f304 4178 4179 0102",
            "62 f308 eda09c014178 4179 0304",
            "62 a1 0506",
            "62 a0 0708")) {
      byte[] bytes = hex(message);
      read.add(lanes.read(bytes, 0, bytes.length, Point.class, stream, lane -> {}));
    }
    assertThat(read)
        .containsExactly(new Point(1, 2), new Point(3, 4), new Point(5, 6), new Point(7, 8));
  }

  private static CompactApp canonical(Version version) {
    return CompactApp.of(version.app(), BinMapper.builder().canonical(true));
  }

  private static Map<String, Object> inOrder(List<String> keys) {
    Map<String, Object> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key, List.of(new LinkedHashSet<>(keys), new Renamed(1))));
    return map;
  }

  @ParameterizedTest
  @EnumSource
  void sortsMapsAndSetsWhenCanonical(Version version) {
    CompactApp app = canonical(version);
    List<String> keys = new ArrayList<>(IntStream.range(0, 30).mapToObj(i -> "k" + i).toList());
    byte[] sorted = app.write(inOrder(keys));
    Collections.reverse(keys);
    assertThat(app.write(inOrder(keys))).isEqualTo(sorted);
    assertThat(app.show(List.of(2, 1, inOrder(List.of("b", "a")))))
        .isEqualTo("[2,1,{'a':[['a','b'],{'x':1}],'b':[['a','b'],{'x':1}]}]");
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static class Node {
    public int value;
  }

  @ParameterizedTest
  @EnumSource
  void neverSortsAReferenceAheadOfItsObject(Version version) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    nodes.put("b", new Node());
    nodes.put("a", nodes.get("b"));
    assertThat(canonical(version).show(nodes)).isEqualTo("{'b':{'@id':1,'value':0},'a':1}");
  }
}
