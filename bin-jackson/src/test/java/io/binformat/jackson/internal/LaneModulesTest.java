package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Range;
import io.binformat.BinIgnore;
import io.binformat.BinTag;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openapitools.jackson.nullable.JsonNullable;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import org.openapitools.jackson.nullable.JsonNullableModule;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Other people's modules and generated classes, through the Jackson lane. */
class LaneModulesTest {
  public static class Patch {
    public JsonNullable<String> set = JsonNullable.undefined();
    public JsonNullable<String> cleared = JsonNullable.undefined();
    public JsonNullable<String> untouched = JsonNullable.undefined();
  }

  @ParameterizedTest
  @EnumSource
  void tellsNullFromAbsentWithJsonNullable(Version version) {
    Patch patch = new Patch();
    patch.set = JsonNullable.of("x");
    patch.cleared = JsonNullable.of(null);
    CompactApp app =
        CompactApp.of(
            version.app(
                two -> two.addModule(new JsonNullableModule()),
                three -> three.addModule(new JsonNullableJackson3Module())));
    assertThat(app.assertAgrees(patch)).usingRecursiveComparison().isEqualTo(patch);
    assertThat(app.show(patch)).doesNotContain("untouched");
  }

  record Guava(
      ImmutableList<String> list,
      ImmutableMap<Integer, String> map,
      ImmutableListMultimap<String, Integer> multimap,
      Range<Integer> range) {}

  @ParameterizedTest
  @EnumSource
  void carriesGuavasTypes(Version version) {
    Guava value =
        new Guava(
            ImmutableList.of("a"),
            ImmutableMap.of(1, "b"),
            ImmutableListMultimap.of("k", 1, "k", 2),
            Range.closedOpen(1, 5));
    CompactApp app =
        CompactApp.of(
            version.app(
                two -> two.addModule(new com.fasterxml.jackson.datatype.guava.GuavaModule()),
                three -> three.addModule(new tools.jackson.datatype.guava.GuavaModule())));
    assertThat(app.assertAgrees(value)).isEqualTo(value);
  }

  /** As Immutables has it: the annotations are on an interface, whose accessors have no prefix. */
  @JsonDeserialize(builder = ItemBuilder.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = ItemBuilder.class)
  interface Item {
    @BinTag(1)
    String name();

    @BinIgnore
    String owner();
  }

  record ImmutableItem(@JsonProperty("name") String name, @JsonProperty("owner") String owner)
      implements Item {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static ImmutableItem fromJson(ItemJson json) {
      return new ImmutableItem(json.first, json.second);
    }
  }

  static final class ItemBuilder {
    private String first;
    private String second = "nobody";

    @JsonProperty("name")
    public ItemBuilder name(String name) {
      first = name;
      return this;
    }

    @JsonProperty("owner")
    public ItemBuilder owner(String owner) {
      second = owner;
      return this;
    }

    public ImmutableItem build() {
      return new ImmutableItem(first, second);
    }
  }

  /** What Immutables reads into where no builder is named. */
  @JsonDeserialize
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize
  static final class ItemJson implements Item {
    String first;
    String second = "nobody";

    @JsonProperty("name")
    public void setName(String name) {
      first = name;
    }

    @JsonProperty("owner")
    public void setOwner(String owner) {
      second = owner;
    }

    @Override
    public String name() {
      throw new UnsupportedOperationException();
    }

    @Override
    public String owner() {
      throw new UnsupportedOperationException();
    }
  }

  @JsonDeserialize
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize
  interface WithoutBuilder {}

  record Forged(@BinTag(1) String title, String owner) {}

  @ParameterizedTest
  @EnumSource
  void appliesTheOptInsToGeneratedBuildersAndDelegates(Version version) {
    for (CompactApp app :
        List.of(
            CompactApp.of(version),
            CompactApp.of(version.mixing(ImmutableItem.class, WithoutBuilder.class)))) {
      assertThat(app.show(new ImmutableItem("a", App.SECRET))).isEqualTo("{'name':'a'}");
      assertThat(app.send(new Forged("a", "me"), ImmutableItem.class))
          .isEqualTo(new ImmutableItem("a", "nobody"));
    }
  }
}
