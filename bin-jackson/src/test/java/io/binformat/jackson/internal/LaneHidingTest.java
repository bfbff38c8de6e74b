package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.annotation.JsonDeserialize;

/** What has {@code BinIgnore} is neither shown nor set in the Jackson lane. */
class LaneHidingTest {
  private static CompactApp strict(Version version) {
    return CompactApp.of(version.with("FAIL_ON_UNKNOWN_PROPERTIES", true));
  }

  public static class Bean {
    public String name = "n";
    @BinIgnore private String secret = "default";

    @JsonProperty("pw")
    @JsonAlias("password")
    public String getSecret() {
      return secret;
    }

    public void setSecret(String secret) {
      this.secret = secret;
    }
  }

  @ParameterizedTest
  @EnumSource
  void hidesAPropertyByAnyOfItsMembersAndNames(Version version) {
    for (CompactApp app : List.of(strict(version), strict(version).throughText())) {
      assertThat(app.show(Map.of("any", List.of(new Bean())))).isEqualTo("{'any':[{'name':'n'}]}");
      Bean read = app.read("{'pw':'x','password':{'a':[1]},'name':'m'}", Bean.class);
      assertThat(List.of(read.name, read.secret)).containsExactly("m", "default");
      assertThat(app.app().json(new Bean())).contains("default");
    }
  }

  @ParameterizedTest
  @EnumSource
  void hidesUnderAnyMapper(Version version) {
    for (App app :
        List.of(
            version.subclassed(),
            version.with("USE_ANNOTATIONS", false),
            version.with("ACCEPT_CASE_INSENSITIVE_PROPERTIES", true),
            version.app(
                two -> two.addModule(new com.fasterxml.jackson.module.blackbird.BlackbirdModule()),
                three -> three.addModule(new tools.jackson.module.blackbird.BlackbirdModule())))) {
      assertThat(CompactApp.of(app).show(new Bean())).isEqualTo("{'name':'n'}");
      String name = app.json(new Bean()).contains("pw") ? "pw" : "secret";
      assertThat(CompactApp.of(app).read("{'" + name + "':'x'}", Bean.class).secret)
          .isEqualTo("default");
    }
    CompactApp anyCase = CompactApp.of(version.with("ACCEPT_CASE_INSENSITIVE_PROPERTIES", true));
    assertThat(anyCase.read("{'PW':'x'}", Bean.class).secret).isEqualTo("default");
    assertThat(anyCase.read("{'LEVEL':9,'RANK':9}", Account.class).level).isZero();
  }

  record Account(
      String name, @BinIgnore @JsonProperty(required = true) @JsonAlias("rank") int level) {}

  static final class Created {
    public final String name;
    public final String role;

    @JsonCreator
    Created(@JsonProperty("name") String name, @BinIgnore @JsonProperty("role") String given) {
      this.name = name;
      this.role = given;
    }
  }

  @ParameterizedTest
  @EnumSource
  void givesAHiddenArgumentItsZero(Version version) {
    CompactApp app = strict(version);
    assertThat(app.show(new Account("a", 9))).isEqualTo("{'name':'a'}");
    assertThat(app.send(new Account("a", 9), Account.class)).isEqualTo(new Account("a", 0));
    assertThat(app.read("{'level':9,'name':'a'}", Account.class)).isEqualTo(new Account("a", 0));
    assertThat(CompactApp.of(version).read("{'rank':9}", Account.class).level).isZero();
    assertThat(app.show(new Created("a", SECRET))).isEqualTo("{'name':'a'}");
    assertThat(app.read("{'role':'admin','name':'a'}", Created.class).role).isNull();
  }

  static class Open {
    @BinIgnore public String role;
    private final Map<String, Object> extras = new LinkedHashMap<>();

    @JsonAnySetter
    void put(String name, Object value) {
      extras.put(name, value);
    }

    @BinIgnore
    public Object getOwner() {
      return extras.get("owner");
    }
  }

  static class Extras {
    public int id;
    @BinIgnore private final Map<String, Object> extras = new LinkedHashMap<>(Map.of("k", SECRET));

    @JsonAnyGetter
    Map<String, Object> getExtras() {
      return extras;
    }

    @JsonAnySetter
    @BinIgnore
    void put(String name, Object value) {
      extras.put(name, value);
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsAHiddenNameFromAnAnySetter(Version version) {
    Open read = strict(version).read("{'role':'admin','owner':'me','other':1}", Open.class);
    assertThat(read.role).isNull();
    assertThat(read.extras).containsOnlyKeys("other");
  }

  @ParameterizedTest
  @EnumSource
  void hidesAnAnyGetterAndAnAnySetter(Version version) {
    assertThat(strict(version).show(new Extras())).isEqualTo("{'id':0}");
    assertThat(strict(version).read("{'other':1}", Extras.class).extras).containsOnlyKeys("k");
  }

  @JsonDeserialize(builder = Built.Builder.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Built.Builder.class)
  record Built(String name, @BinIgnore String role) {
    static final class Builder {
      private String first;
      private String second = "default";

      Builder withName(String name) {
        first = name;
        return this;
      }

      Builder withRole(String role) {
        second = role;
        return this;
      }

      Built build() {
        return new Built(first, second);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsABuilderFromSettingWhatItsClassHides(Version version) {
    assertThat(strict(version).read("{'role':'admin','name':'a'}", Built.class))
        .isEqualTo(new Built("a", "default"));
  }

  static class Unwrapping {
    @JsonUnwrapped(prefix = "a_")
    public Bean shown = new Bean();

    @JsonUnwrapped(prefix = "b_")
    @BinIgnore
    public Bean hidden;
  }

  @ParameterizedTest
  @EnumSource
  void hidesInAndOfUnwrappedBeans(Version version) {
    Unwrapping value = new Unwrapping();
    value.hidden = new Bean();
    CompactApp app = CompactApp.of(version);
    assertThat(app.show(value)).isEqualTo("{'a_name':'n'}");
    Unwrapping read = app.read("{'a_pw':'x','a_name':'m','b_name':'y'}", Unwrapping.class);
    assertThat(List.of(read.shown.name, read.shown.secret)).containsExactly("m", "default");
    assertThat(read.hidden).isNull();
  }

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"a", "b", "c"})
  static class Row {
    public int a = 1;
    @BinIgnore public int b = 2;
    public int c = 3;
  }

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Tuple(int a, @BinIgnore int b, int c) {}

  @ParameterizedTest
  @EnumSource
  void keepsTheOtherPositionsOfAnArray(Version version) {
    CompactApp app = strict(version);
    assertThat(app.show(new Row())).isEqualTo("[1,null,3]");
    Row row = app.read("[7,8,9]", Row.class);
    assertThat(List.of(row.a, row.b, row.c)).containsExactly(7, 2, 9);
    assertThat(app.send(new Tuple(1, 2, 3), Tuple.class)).isEqualTo(new Tuple(1, 0, 3));
    assertThat(app.read("[7,8,9]", Tuple.class)).isEqualTo(new Tuple(7, 0, 9));
  }

  static class Merging {
    @JsonMerge public final Bean shown = new Bean();
    @JsonMerge @BinIgnore public Bean hidden = new Bean();
    private final List<String> roles = new ArrayList<>();

    @BinIgnore
    @JsonMerge
    public List<String> getRoles() {
      return roles;
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergesNothingHidden(Version version) {
    Merging read =
        CompactApp.of(version)
            .read("{'shown':{'pw':'x'},'hidden':{'name':'x'},'roles':['admin']}", Merging.class);
    assertThat(List.of(read.shown.secret, read.hidden.name)).containsExactly("default", "n");
    assertThat(read.roles).isEmpty();
  }

  static class Typed {
    @BinIgnore
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY)
    @JsonSubTypes(@JsonSubTypes.Type(value = Bean.class, name = "bean"))
    public Object payload;
  }

  @ParameterizedTest
  @EnumSource
  void hidesAPropertyWithItsExternalTypeId(Version version) {
    Typed value = new Typed();
    value.payload = new Bean();
    assertThat(CompactApp.of(version).show(value)).isEqualTo("{}");
    assertThat(CompactApp.of(version).read("{'@type':'bean','payload':{}}", Typed.class).payload)
        .isNull();
  }

  record Viewed(
      @JsonView(String.class) int a, @JsonView(String.class) @BinIgnore int b, int outside) {}

  record Foreign(int a, int b) {}

  abstract static class ForeignMixIn {
    @BinIgnore
    abstract int b();
  }

  @ParameterizedTest
  @EnumSource
  void hidesUnderAViewAndByAMixIn(Version version) {
    assertThat(CompactApp.of(version.app().under(String.class)).show(new Viewed(1, 2, 3)))
        .isEqualTo("{'a':1}");
    CompactApp mixed = CompactApp.of(version.mixing(Foreign.class, ForeignMixIn.class));
    assertThat(mixed.show(new Foreign(1, 2))).isEqualTo("{'a':1}");
    assertThat(mixed.read("{'a':1,'b':2}", Foreign.class)).isEqualTo(new Foreign(1, 0));
  }

  record Wrapper(@BinIgnore @JsonValue String secret) {}

  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  record Identified(@BinIgnore String id) {}

  record Referring(
      @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "pw")
          List<Bean> beans) {}

  @tools.jackson.databind.annotation.JsonSerialize(using = OwnCode3.Printing.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = OwnCode2.Printing.class)
  record Printed(@BinIgnore String secret) {}

  @ParameterizedTest
  @EnumSource
  void refusesWhatItCannotHide(Version version) {
    CompactApp registered =
        CompactApp.of(
            version.app(
                two -> two.addModule(OwnCode2.handling(Account.class)),
                three -> three.addModule(OwnCode3.handling(Account.class))));
    for (CompactApp app : List.of(registered, registered.throughText())) {
      for (Object value :
          List.of(
              new Wrapper(SECRET),
              new Identified(SECRET),
              new Printed(SECRET),
              new Account("a", 1))) {
        assertThatThrownBy(() -> app.write(List.of(value)))
            .isInstanceOf(BinException.Unmappable.class)
            .hasMessageContaining("@BinIgnore cannot hide");
      }
      for (Class<?> type : List.of(Account.class, Identified.class)) {
        assertThatThrownBy(() -> app.read("{}", type)).isInstanceOf(BinException.Unmappable.class);
      }
      Bean bean = new Bean();
      assertThatThrownBy(() -> app.write(new Referring(List.of(bean, bean))))
          .hasMessageContaining("Object Id");
    }
  }
}
