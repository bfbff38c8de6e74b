package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonMerge;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Merging, any-setters, and the classes that Jackson picks for containers and untyped values. */
@ParameterizedClass
@EnumSource(Version.class)
class ConstructionTest {
  @Parameter Version version;

  record Line(String sku, int quantity) {}

  static class Window {
    public int width = 640;
  }

  static class Screen {
    private final Window own = new Window();

    @JsonMerge
    public Window getWindow() {
      return own;
    }
  }

  static class Screens {
    private final Map<String, Window> own = new HashMap<>(Map.of("main", new Window()));

    @JsonMerge
    public Map<String, Window> getWindows() {
      return own;
    }
  }

  @Test
  void mergingThroughAGetterIsDeclined() {
    version.app().assertDeclines(new Screen(), Screen.class, "Screen.window", "@JsonMerge");
    version.app().assertDeclines(new Screens(), Screens.class, "merges an entry");
  }

  @tools.jackson.databind.annotation.JsonDeserialize(builder = Bag.Builder.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Bag.Builder.class)
  static class Bag {
    private final Map<String, Object> entries;

    Bag(Map<String, Object> entries) {
      this.entries = entries;
    }

    public Object getSku() {
      return entries.get("sku");
    }

    static class Builder {
      private final Map<String, Object> entries = new TreeMap<>();

      @JsonAnySetter
      public void put(String name, Object value) {
        entries.put(name, value);
      }

      public Bag build() {
        return new Bag(entries);
      }
    }
  }

  @Test
  void aBuilderWithOnlyAnAnySetterGetsWhatItsClassShows() {
    assertThat(version.app().assertDelivers(new Bag(Map.of("sku", "pen"))).getSku())
        .isEqualTo("pen");
  }

  static class Computed {
    final Map<String, Object> rest = new TreeMap<>();

    public long getTotal() {
      return 3;
    }

    public BigDecimal[] getPrices() {
      return new BigDecimal[] {new BigDecimal("19.90")};
    }

    @JsonAnySetter
    public void put(String name, Object value) {
      rest.put(name, value);
    }
  }

  @Test
  void aPropertyThatIsOnlyShownReachesTheAnySetterAsItsJson() {
    assertThat(version.app().assertDelivers(new Computed()).rest)
        .isEqualTo(Map.of("total", 3, "prices", List.of(19.9)));
  }

  static class Nesting extends Computed {
    public Line getLine() {
      return new Line("pen", 2);
    }
  }

  @Test
  void anObjectThatOnlyTheAnySetterTakesIsDeclined() {
    version.app().assertDeclines(new Nesting(), Nesting.class, "$.line", "any-setter");
  }

  record OpenLine(String sku, @JsonAnyGetter @JsonAnySetter Map<String, Object> rest) {}

  @Test
  void anAnySetterArgumentIsEmptyWhenNothingIsLeftOver() {
    assertThat(version.app().assertDelivers(new OpenLine("pen", Map.of())).rest()).isEmpty();
    assertThat(version.app().assertDelivers(new OpenLine("pen", Map.of("ink", "red"))).rest())
        .containsEntry("ink", "red");
  }

  record ShowsItsRest(String sku, @JsonAnySetter Map<String, Object> rest) {}

  @Test
  void anAnySetterArgumentThatIsAlsoShownDeclinesOnlyAMessageThatHasIt() {
    App app = version.app();
    assertThat(app.assertDelivers(app.described(), Map.of("sku", "pen"), ShowsItsRest.class))
        .isEqualTo(new ShowsItsRest("pen", Map.of()));
    app.assertDeclines(
        new ShowsItsRest("pen", Map.of("ink", "red")), ShowsItsRest.class, "$.rest", "any-setter");
  }

  @SuppressWarnings("serial")
  @tools.jackson.databind.annotation.JsonDeserialize(contentAs = Line.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(contentAs = Line.class)
  static class Lines extends ArrayList<Object> {}

  record Basket(Lines lines) {}

  @Test
  void contentAsOnAClassIsDeclined() {
    version.app().assertDeclines(new Basket(new Lines()), Basket.class, "Lines", "its elements");
  }

  enum Size {
    SMALL,
    LARGE
  }

  record Stock(Map<Size, Integer> bySize) {}

  @Test
  void aMapWithEnumKeysIsAnEnumMapWhereJacksonMakesOne() {
    App app = version.app();
    Stock stock = new Stock(Map.of(Size.LARGE, 1, Size.SMALL, 4));
    Class<?> made = version.either(LinkedHashMap.class, EnumMap.class);
    assertThat(app.assertDelivers(stock).bySize()).isInstanceOf(made);
    for (Wire wire : app.wires()) {
      assertThat(wire.send(stock, Stock.class).bySize()).isInstanceOf(made);
    }
  }

  record Mapped(Set<String> set, List<String> list, Map<String, Integer> map) {}

  @Test
  void anAbstractTypeMappingPicksTheClass() {
    App app =
        version.app(
            two ->
                two.addModule(
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .addAbstractTypeMapping(Set.class, TreeSet.class)
                        .addAbstractTypeMapping(List.class, LinkedList.class)
                        .addAbstractTypeMapping(Map.class, TreeMap.class)),
            three ->
                three.addModule(
                    new tools.jackson.databind.module.SimpleModule()
                        .addAbstractTypeMapping(Set.class, TreeSet.class)
                        .addAbstractTypeMapping(List.class, LinkedList.class)
                        .addAbstractTypeMapping(Map.class, TreeMap.class)));
    Mapped value = new Mapped(Set.of("b", "a"), List.of("c"), Map.of("d", 1));
    app.assertDelivers(value);
    for (Wire wire : app.wires()) {
      Mapped read = wire.send(value, Mapped.class);
      assertThat(read.set()).isInstanceOf(TreeSet.class);
      assertThat(read.list()).isInstanceOf(LinkedList.class);
      assertThat(read.map()).isInstanceOf(TreeMap.class);
    }
  }

  record Untyped(Object content, Number amount) {}

  @Test
  void settingsPickTheClassesOfUntypedValues() {
    Untyped value = new Untyped(List.of(0.1, 7), 0.1);
    assertThat(version.with("USE_JAVA_ARRAY_FOR_JSON_ARRAY", true).assertDelivers(value).content())
        .isEqualTo(new Object[] {0.1, 7});
    assertThat(version.with("USE_BIG_DECIMAL_FOR_FLOATS", true).assertDelivers(value))
        .isEqualTo(new Untyped(List.of(new BigDecimal("0.1"), 7), new BigDecimal("0.1")));
    assertThat(version.with("USE_LONG_FOR_INTS", true).assertDelivers(value).content())
        .isEqualTo(List.of(0.1, 7L));
  }
}
