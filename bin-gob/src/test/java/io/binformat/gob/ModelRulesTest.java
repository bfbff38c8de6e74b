package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.TypeRef;
import io.binformat.gob.Peers.Point;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.gob.internal.mapper.GobMapperImpl;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * All that an introspector can say about a class holds for gob, as the starter's JSON rules need.
 */
@SuppressWarnings("UnusedVariable")
class ModelRulesTest {
  static class Profile {
    String name;
    String secret = "unset";
    Child child;
    Map<String, Object> others = new LinkedHashMap<>();
  }

  static class Child {
    int age;
    transient Object parent;
  }

  static class Masked extends Profile {}

  record Holder(Profile profile) {}

  private static BothPaths with(BiFunction<StructModel, Direction, TypeModel> rule) {
    Introspector rules =
        (type, direction) -> {
          TypeModel model = new FieldIntrospector().describe(type, direction);
          return Profile.class.isAssignableFrom(type.raw())
              ? rule.apply((StructModel) model, direction)
              : model;
        };
    return new BothPaths(
        new GobMapperBuilder().register("main.Profile", Profile.class).introspector(rules));
  }

  private static StructModel change(
      StructModel model, String name, UnaryOperator<Property> change) {
    return new StructModel(
        model.type(),
        model.properties().stream()
            .map(each -> each.name().equals(name) ? change.apply(each) : each)
            .toList(),
        model.creator());
  }

  private static Property ruled(
      Property of,
      List<String> aliases,
      boolean required,
      Property.Adapter adapter,
      BiConsumer<Object, Object> link) {
    return new Property(
        of.name(),
        aliases,
        of.type(),
        0,
        of.access(),
        of.members(),
        false,
        required,
        adapter,
        link);
  }

  private static StructModel hideSecret(StructModel model) {
    return change(model, "secret", secret -> secret.withAccess(Access.HIDDEN));
  }

  private static Profile profile() {
    Profile profile = new Profile();
    profile.name = "ada";
    profile.secret = "hunter2";
    return profile;
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  @Test
  void neitherShowsNorAcceptsAHiddenProperty() {
    record Sneaky(String secret, @GobName("SECRET") String again) {}
    BothPaths gob = with((model, direction) -> hideSecret(model));
    for (Object value : List.of(profile(), new Holder(profile()), List.of(profile()))) {
      assertThat(text(gob.write(value))).contains("ada").doesNotContain("hunter2", "Secret");
    }
    assertThat(gob.convert(new Sneaky("mine", "mine"), Profile.class).secret).isEqualTo("unset");
  }

  @Test
  void neverWritesASubclassByTheRulesOfItsBase() {
    BothPaths gob =
        with((model, direction) -> model.type().raw() == Masked.class ? hideSecret(model) : model);
    assertThatThrownBy(() -> gob.write(new Holder(new Masked())))
        .isInstanceOf(BinException.Unmappable.class);
    assertThat(text(gob.run(mapper -> mapper.write(new Masked(), Profile.class))))
        .contains("Name")
        .doesNotContain("unset");
  }

  @Test
  void readsAliases() {
    record Old(String loginName) {}
    BothPaths gob =
        with(
            (model, direction) ->
                change(
                    model, "name", name -> ruled(name, List.of("login_name"), false, null, null)));
    assertThat(gob.convert(new Old("ada"), Profile.class).name).isEqualTo("ada");
  }

  @Test
  void wantsARequiredPropertyInTheTypeEvenIfItIsZero() {
    record Named(String name) {}
    record Nameless(String secret) {}
    BothPaths gob =
        with(
            (model, direction) ->
                change(model, "name", name -> ruled(name, List.of(), true, null, null)));
    assertThat(gob.convert(new Named(""), Profile.class).name).isEmpty();
    assertThatThrownBy(() -> gob.convert(new Nameless("x"), Profile.class))
        .hasMessageContaining("required property name");
  }

  @Test
  void appliesAdaptersAndLinks() {
    BothPaths gob =
        with(
            (model, direction) ->
                change(
                    change(
                        model,
                        "secret",
                        secret ->
                            ruled(
                                secret, List.of(), false, value -> value + " " + direction, null)),
                    "child",
                    child ->
                        ruled(
                            child,
                            List.of(),
                            false,
                            null,
                            (owner, value) -> ((Child) value).parent = ((Profile) owner).name)));
    Profile profile = profile();
    profile.child = new Child();
    Profile read = gob.convert(profile, Profile.class);
    assertThat(read.secret).isEqualTo("hunter2 READ");
    assertThat(read.child.parent).isEqualTo("ada");
  }

  @Test
  void carriesAClassAsAnother() {
    BothPaths gob =
        with(
            (model, direction) ->
                new TypeModel.Converted(
                    model.type(),
                    JavaType.of(String.class),
                    value -> ((Profile) value).name,
                    name -> profile(),
                    () -> null));
    assertThat(gob.convert(new Holder(profile()), GobStruct.class).get("Profile")).isEqualTo("ada");
    assertThat(gob.convert(new Holder(profile()), Holder.class).profile().name).isEqualTo("ada");
    assertThat(text(gob.write(List.of(new Masked(), profile()))))
        .contains("ada")
        .doesNotContain("hunter2", "unset");
  }

  @Test
  void failsOnUnknownFieldsWhereTheClassSaysSo() {
    record More(String name, int ignored, int unknown) {}
    BothPaths gob =
        with(
            (model, direction) ->
                new StructModel(
                    model.type(), model.properties(), model.creator(), null, Set.of("ignored")));
    assertThat(gob.convert(new More("ada", 1, 0), Profile.class).name).isEqualTo("ada");
    assertThatThrownBy(() -> gob.convert(new More("ada", 1, 1), Profile.class))
        .hasMessageContainingAll("unknown properties", "Unknown");
  }

  @Test
  void carriesExtrasInAFieldOfTheirOwn() {
    record Sent(int color, int internal, String secret, Map<String, Object> extras) {}
    BothPaths gob =
        with(
            (model, direction) ->
                new StructModel(
                    model.type(),
                    hideSecret(model).properties().subList(0, 3),
                    model.creator(),
                    model.properties().get(3),
                    Set.of("internal")));
    Profile profile = profile();
    profile.others.put("shoe size", 38);
    assertThat(gob.convert(profile, Profile.class).others).isEqualTo(Map.of("shoe size", 38));
    assertThat(gob.convert(new Sent(1, 2, "mine", Map.of("free", 4)), Profile.class).others)
        .isEqualTo(Map.of("Color", 1L, "free", 4));
    assertThatThrownBy(() -> gob.convert(new Sent(1, 0, "", Map.of("Color", 2)), Profile.class))
        .isInstanceOf(BinException.Mismatch.class);
  }

  @Test
  void declinesATypeWhenItIsPrepared() {
    GobMapperImpl gob =
        (GobMapperImpl)
            with((model, direction) -> {
                  throw Failure.unmappable("has a custom serializer");
                })
                .generated;
    for (Direction direction : Direction.values()) {
      gob.prepare(Point.class, direction);
      assertThatThrownBy(() -> gob.prepare(new TypeRef<List<Holder>>() {}, direction))
          .isInstanceOf(BinException.Unmappable.class)
          .hasMessageContainingAll("custom serializer", "$.profile");
    }
    assertThatThrownBy(() -> gob.write(List.of(profile())))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("custom serializer");
  }
}
