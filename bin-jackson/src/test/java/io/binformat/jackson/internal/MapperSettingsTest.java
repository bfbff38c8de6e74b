package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinStruct;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings({
  "ArrayRecordComponent",
  "UnusedVariable",
  "UnusedMethod"
}) // Fixtures, read by reflection.
class MapperSettingsTest {
  @Parameter Version version;

  @Test
  void theMappersOwnViewHolds() {
    App app = version.app(two -> {}, three -> three.defaultView(HidingTest.Open.class));
    if (version == Version.JACKSON_2) {
      var mapper = new com.fasterxml.jackson.databind.json.JsonMapper();
      mapper.setConfig(mapper.getSerializationConfig().withView(HidingTest.Open.class));
      mapper.setConfig(mapper.getDeserializationConfig().withView(HidingTest.Open.class));
      app = Apps2.of(mapper);
    }
    app.assertHides(new HidingTest.ViewedRecord("n", SECRET));
    app.assertIgnores(HidingTest.ViewedRecord.class, "secret");
  }

  record Person(String firstName) {}

  @Test
  void namingStrategyGivesTheNames() {
    App app =
        version.app(
            two ->
                two.propertyNamingStrategy(
                    com.fasterxml.jackson.databind.PropertyNamingStrategies.LOWER_DOT_CASE),
            three -> three.propertyNamingStrategy(PropertyNamingStrategies.LOWER_DOT_CASE));
    app.assertAgrees(new Person("Ann"));
    assertThat(
            Bin.unmarshalAs(app.bin().write(new Person("Ann")), BinStruct.class).get("first.name"))
        .isEqualTo("Ann");
  }

  @Test
  void decoratedGeneratorIsDeclined() {
    App app =
        version == Version.JACKSON_2
            ? Apps2.of(
                new com.fasterxml.jackson.databind.json.JsonMapper(
                    com.fasterxml.jackson.core.JsonFactory.builder()
                        .addDecorator(
                            (factory, out) ->
                                new com.fasterxml.jackson.core.util.JsonGeneratorDelegate(out))
                        .build()))
            : new App(
                Jackson3Rules.of(
                    new JsonMapper(
                        JsonFactory.builder()
                            .addDecorator((factory, out) -> new JsonGeneratorDelegate(out))
                            .build())),
                null,
                null,
                null,
                null);
    app.assertDeclinesToWrite(new Person(SECRET), "decorated generator");
  }

  public static class Fast {
    private String name = "n";
    private int count = 1;
    private List<Person> people = List.of(new Person("Ann"));
    private String secret;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public int getCount() {
      return count;
    }

    public void setCount(int count) {
      this.count = count;
    }

    public List<Person> getPeople() {
      return people;
    }

    public void setPeople(List<Person> people) {
      this.people = people;
    }

    @JsonSerialize(using = Custom3.Mask.class)
    @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
    public String getSecret() {
      return secret;
    }
  }

  @Test
  void blackbirdChangesNothing() {
    App app =
        version.app(
            two -> two.addModule(new com.fasterxml.jackson.module.blackbird.BlackbirdModule()),
            three -> three.addModule(new tools.jackson.module.blackbird.BlackbirdModule()));
    Fast value = new Fast();
    value.secret = SECRET;
    app.assertAgrees(value);
    assertThat(app.bin().write(value)).isEqualTo(version.app().bin().write(value));
  }

  record Dynamic(List<HidingTest.Named> all) {}

  record Static(
      @JsonSerialize(typing = JsonSerialize.Typing.STATIC)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              typing = com.fasterxml.jackson.databind.annotation.JsonSerialize.Typing.STATIC)
          List<HidingTest.Named> all) {}

  @Test
  void askingJacksonDoesNotChangeItsJson() {
    App app = version.app();
    app.bin().write(new Dynamic(List.of()));
    app.assertHides(new Static(List.of(new HidingTest.Person())));
  }

  @SuppressWarnings("serial")
  static class NamedMap extends HashMap<String, String> implements HidingTest.Named {
    @Override
    public String getName() {
      return "n";
    }
  }

  @Test
  void staticTypingHidesEvenAMap() {
    NamedMap map = new NamedMap();
    map.put("secret", SECRET);
    App app = version.app();
    assertThat(app.json(new Static(List.of(map)))).doesNotContain(SECRET);
    assertThat(App.text(app.bin().write(new Static(List.of(map))))).doesNotContain(SECRET);
  }

  record Counted(String name, int count) {}

  @Test
  void anAbsentPrimitiveIsRefusedWhereJsonRefusesIt() {
    for (boolean strict : List.of(true, false)) {
      App app = version.with("FAIL_ON_NULL_FOR_PRIMITIVES", strict);
      Throwable json =
          org.assertj.core.api.Assertions.catchThrowable(() -> app.fromJson("{}", Counted.class));
      Throwable bin =
          org.assertj.core.api.Assertions.catchThrowable(
              () -> app.bin().read(App.struct("name"), Counted.class));
      assertThat(bin == null).isEqualTo(json == null);
    }
  }

  @Test
  void registeringDoesNotGoRoundTheBasesDeserializer() {
    @SuppressWarnings("unchecked")
    Class<Object> base = (Class<Object>) (Class<?>) HierarchiesTest.Command.class;
    App app =
        version.app(
            two ->
                two.addModule(
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .addDeserializer(base, new Custom2.Nothing())),
            three ->
                three.addModule(new SimpleModule().addDeserializer(base, new Custom3.Nothing())));
    Mapper bin =
        app.builder()
            .hierarchy(HierarchiesTest.Command.class, List.of(HierarchiesTest.Wipe.class))
            .build();
    assertThatThrownBy(() -> bin.prepare(base, Direction.READ))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("Nothing");
  }

  static class Lenient {
    private String code = "c";

    public String getCode() {
      return code;
    }

    public void setCode(Object code) {
      this.code = "" + code;
    }
  }

  @Test
  void setterOfAnotherTypeIsNotMisread() {
    version.app().assertAgrees(new Lenient());
  }

  @Test
  void aSubclassOfTheMapperIsFollowed() {
    App app = version.subclassed();
    app.assertDelivers(new Person("Ann"));
    app.bin().write(new Dynamic(List.of()));
    app.assertHides(new Static(List.of(new HidingTest.Person())));
  }

  @Test
  void aWrappedRootIsDeclined() {
    for (String feature : List.of("WRAP_ROOT_VALUE", "UNWRAP_ROOT_VALUE")) {
      version.with(feature, true).assertDeclines(new Person("Ann"), Person.class, feature);
    }
  }

  @Test
  void aProblemHandlerDeclinesReadingAlone() {
    App app =
        version.app(
            two ->
                two.addHandler(
                    new com.fasterxml.jackson.databind.deser.DeserializationProblemHandler() {}),
            three ->
                three.addHandler(
                    new tools.jackson.databind.deser.DeserializationProblemHandler() {}));
    app.assertDeclines(new Person("Ann"), Person.class, "DeserializationProblemHandler");
    assertThat(app.bin().write(new Person("Ann")))
        .isEqualTo(Bin.marshalDescribed(new Person("Ann")));
  }

  record Greeting(
      @JsonSerialize(using = Custom3.WithRegion.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.WithRegion.class)
          String text) {}

  @Test
  void theMappersAttributesReachASerializer() {
    App app =
        version.app(
            two ->
                two.defaultAttributes(
                    com.fasterxml.jackson.databind.cfg.ContextAttributes.getEmpty()
                        .withSharedAttribute("region", "eu")),
            three ->
                three.defaultAttributes(
                    tools.jackson.databind.cfg.ContextAttributes.getEmpty()
                        .withSharedAttribute("region", "eu")));
    assertThat(app.assertDelivers(new Greeting("hello")).text()).isEqualTo("hello from eu");
  }

  record Once(
      @JsonSerialize(contentUsing = Custom3.OnlyFirst.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              contentUsing = Custom2.OnlyFirst.class)
          List<String> texts) {}

  record Remembered(
      @tools.jackson.databind.annotation.JsonDeserialize(contentUsing = Custom3.Remembering.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
              contentUsing = Custom2.Remembering.class)
          List<String> texts) {}

  @Test
  void codeThatSetsAnAttributeIsDeclined() {
    version
        .app()
        .assertDeclines(new Once(List.of("a")), Once.class, "context attribute", "$.texts");
    version
        .app()
        .assertDeclines(new Remembered(List.of("a")), Remembered.class, "context attribute");
  }

  record Future(@com.fasterxml.jackson.annotation.JsonFromTheFuture String secret) {}

  @Test
  void anAnnotationOfALaterJacksonIsDeclined() {
    version.app().assertDeclinesToWrite(new Future(SECRET), "Future.secret", "@JsonFromTheFuture");
    version.app().assertDeclinesToRead(Future.class, "Future.secret");
  }
}
