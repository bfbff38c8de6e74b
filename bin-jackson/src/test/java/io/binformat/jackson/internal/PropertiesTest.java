package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.Bin;
import io.binformat.BinKind;
import io.binformat.BinMapper;
import io.binformat.BinStruct;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.Kind;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.StructModel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings({
  "ArrayRecordComponent",
  "UnusedVariable",
  "UnusedMethod"
}) // Fixtures, read by reflection.
class PropertiesTest {
  @Parameter Version version;

  static class Base {
    private String zone = "z";

    public String getZone() {
      return zone;
    }

    public void setZone(String zone) {
      this.zone = zone;
    }
  }

  static class Bean extends Base {
    @JsonProperty("renamed")
    @JsonAlias("former")
    private String middle = "m";

    public @BinKind(Kind.UINT8) int age = 200;
    private boolean isOpen = true;

    public boolean isOpen() {
      return isOpen;
    }

    public void setOpen(boolean open) {
      isOpen = open;
    }
  }

  @Test
  void positionsFollowTheDeclaration() {
    App app = version.app();
    assertThat(app.builder().form(Form.PLAIN).build().write(new Bean()))
        .isEqualTo(Bin.marshal(new Bean()));
    assertThat(app.builder().conventions(Conventions.GO).build().write(new Bean()))
        .isEqualTo(BinMapper.builder().conventions(Conventions.GO).build().write(new Bean()));
    app.assertAgrees(new Bean());
  }

  @Test
  void namesAndAliasesAreJsons() {
    Mapper bin = version.app().bin();
    assertThat(Bin.unmarshalAs(bin.write(new Bean()), BinStruct.class).get("renamed"))
        .isEqualTo("m");
    assertThat(bin.read(App.struct("former"), Bean.class).middle).isEqualTo(SECRET);
    version.app().assertIgnores(Bean.class, "middle");
  }

  record Common(
      String text,
      long count,
      List<Bean> beans,
      Map<String, Integer> counts,
      Optional<String> maybe,
      Instant at,
      ValuesTest.Colour colour,
      Object any) {}

  @Test
  void ordinaryPropertiesAreBareMembers() {
    for (App app : List.of(version.app(), version.including(JsonInclude.Include.NON_NULL))) {
      for (Class<?> type : List.of(Common.class, Bean.class)) {
        for (Direction direction : Direction.values()) {
          StructModel model = (StructModel) app.bin().models().of(JavaType.of(type), direction);
          assertThat(model.properties())
              .filteredOn(each -> !each.name().equals("maybe"))
              .hasSizeGreaterThan(3)
              .allSatisfy(
                  each -> {
                    assertThat(each.access())
                        .isInstanceOfAny(
                            Access.OfField.class, Access.OfMethod.class, Access.Argument.class);
                    assertThat(each.adapter()).isNull();
                    assertThat(each.type().usage()).isNull();
                  });
        }
      }
    }
  }

  static class Defaults {
    public String text = "default";
    public List<String> list = new ArrayList<>(List.of("default"));
    public Optional<String> maybe;
    public Map<String, String> map;
    public int count = 5;

    static List<Defaults> samples() {
      Defaults nulls = new Defaults();
      nulls.text = null;
      nulls.list = null;
      Defaults empties = new Defaults();
      empties.text = "";
      empties.list.clear();
      empties.maybe = Optional.empty();
      empties.count = 0;
      empties.map = new HashMap<>(Map.of("empty", "", "full", "a"));
      empties.map.put("null", null);
      return List.of(new Defaults(), nulls, empties);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ALWAYS", "NON_NULL", "NON_ABSENT", "NON_EMPTY", "NON_DEFAULT"})
  void whatJsonLeavesOutIsLeftOut(JsonInclude.Include include) {
    Defaults.samples().forEach(version.including(include)::assertAgreesDescribed);
  }

  @Test
  void thePlainFormKeepsEmptiesThatItCouldNotLeaveOut() {
    Mapper plain =
        version.including(JsonInclude.Include.NON_EMPTY).builder().form(Form.PLAIN).build();
    Defaults read = plain.read(plain.write(Defaults.samples().get(2)), Defaults.class);
    assertThat(read.text).isEmpty();
    assertThat(read.list).isEmpty();
  }

  static class NullRules {
    @JsonSetter(nulls = Nulls.SKIP)
    public String skipped = "kept";

    @JsonSetter(nulls = Nulls.AS_EMPTY)
    public List<String> emptied;

    @JsonSetter(nulls = Nulls.FAIL)
    public String needed = "n";

    @JsonSetter(contentNulls = Nulls.FAIL)
    public List<Base> full;
  }

  @Test
  void nullRulesHold() {
    NullRules value = new NullRules();
    value.skipped = null;
    Mapper bin = version.app().bin();
    assertThat(version.app().assertAgrees(value).emptied).isEmpty();
    value.full = Arrays.asList((Base) null);
    assertThatThrownBy(() -> bin.read(bin.write(value), NullRules.class))
        .hasMessageContaining("$.full");
    value.full = null;
    value.needed = null;
    assertThatThrownBy(() -> bin.read(bin.write(value), NullRules.class))
        .hasMessageContaining("$.needed");
  }

  record Required(@JsonProperty(required = true) String name, String other) {}

  @JsonIgnoreProperties("dropped")
  record Strict(String name) {}

  @Test
  void requiredAndUnknownProperties() {
    assertThatThrownBy(() -> version.app().bin().read(App.struct("other"), Required.class))
        .hasMessageContaining("required property name");
    version.app().assertAgrees(new Required(null, "o"));
    App strict = version.with("FAIL_ON_UNKNOWN_PROPERTIES", true);
    assertThatThrownBy(() -> strict.bin().read(App.struct("other"), Strict.class))
        .hasMessageContaining("unknown properties");
    strict.assertIgnores(Strict.class, "dropped");
    version.app().assertIgnores(Strict.class, "other");
  }

  static class Immutable {
    private final String name;
    private final int size;

    public Immutable(String name, int size) {
      this.name = name;
      this.size = size;
    }

    public String getName() {
      return name;
    }

    public int getSize() {
      return size;
    }
  }

  static class Made<T> {
    private final T value;
    private final List<String> notes = new ArrayList<>();

    private Made(T value) {
      this.value = value;
    }

    @JsonCreator
    static <V> Made<V> of(@JsonProperty("value") V value) {
      return new Made<>(value);
    }

    public T getValue() {
      return value;
    }

    public List<String> getRemarks() {
      return notes;
    }
  }

  @JsonDeserialize(builder = Built.Builder.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Built.Builder.class)
  abstract static class Built {
    public abstract String getName();

    static class Builder {
      private String name = "default";

      public Builder withName(String newName) {
        name = newName;
        return this;
      }

      public Built build() {
        return new BuiltValue(name);
      }
    }
  }

  static final class BuiltValue extends Built {
    private final String name;

    BuiltValue(String name) {
      this.name = name;
    }

    @Override
    public String getName() {
      return name;
    }
  }

  interface Shape {}

  record Square(int side) implements Shape {}

  @JsonDeserialize(as = Line.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = Line.class)
  interface Path {}

  record Line(int length) implements Path {}

  record Creations(
      Immutable immutable,
      Made<Square> made,
      @JsonDeserialize(as = Square.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = Square.class)
          Shape shape,
      @JsonDeserialize(contentAs = Square.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(contentAs = Square.class)
          List<Shape> shapes,
      Path path,
      @JsonDeserialize(as = TreeSet.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = TreeSet.class)
          Set<String> sorted) {}

  @Test
  void creatorsOfEveryKind() {
    Made<Square> made = Made.of(new Square(1));
    made.getRemarks().add("r");
    Creations read =
        version
            .app()
            .assertAgrees(
                new Creations(
                    new Immutable("n", 2),
                    made,
                    new Square(3),
                    List.of(new Square(4)),
                    new Line(5),
                    Set.of("a")));
    assertThat(read.made().getValue()).isEqualTo(new Square(1));
    version.app().assertAgrees(new BuiltValue("b"), Built.class, version.app().bins());
    version
        .app()
        .assertAgrees(new BuiltValue(null), Built.class, version.app().bins().subList(0, 4));
  }

  static class Unreadable {
    public final String a = "a";

    Unreadable(int x) {}

    Unreadable(long y) {}

    Unreadable(String y, int x) {}
  }

  @Test
  void whatJsonCannotMakeIsNotMade() {
    assertThat(version.app().bin().write(new Unreadable(1))).isNotEmpty();
    version.app().assertDeclinesToRead(Unreadable.class, "Unreadable", "@JsonCreator");
  }

  static class Registration {
    public String name = "n";
    private String hash = "unset";

    public void setPassword(String password) {
      hash = "hash of " + password;
    }
  }

  @Test
  void aSetterThatNothingWasSentForIsNotCalled() {
    for (Mapper bin : version.app().bins()) {
      assertThat(bin.read(bin.write(new Registration()), Registration.class).hash)
          .isEqualTo("unset");
    }
  }

  static class Extended extends Base {
    public String more = SECRET;
  }

  record Exactly(
      @JsonSerialize(as = Base.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(as = Base.class)
          Base base) {}

  @Test
  void aSubclassShownAsItsBaseFitsThePlainForm() {
    version.app().assertAgrees(new Exactly(new Extended()));
    version.app().assertHides(new Exactly(new Extended()));
  }
}
