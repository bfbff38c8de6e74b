package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;

/** Each fixture of the suite gets the same model from both lines of Jackson, or from neither. */
class TwinsTest {
  private static final List<Class<?>> SUITE =
      List.of(
          ConstructionTest.class,
          CustomCodeTest.class,
          HidingTest.class,
          HierarchiesTest.class,
          MapperSettingsTest.class,
          MapsTest.class,
          NullsTest.class,
          PropertiesTest.class,
          RawTextTest.class,
          TypeIdsTest.class,
          ValuesTest.class);

  @ParameterizedTest
  @EnumSource(Direction.class)
  void modelEachClassAlike(Direction direction) {
    Map<String, String> two = models(Version.JACKSON_2, direction);
    assertThat(two.values())
        .contains("declined")
        .anyMatch(model -> model.contains("Argument") || model.contains("OfField"));
    assertThat(models(Version.JACKSON_3, direction)).containsExactlyEntriesOf(two);
  }

  private static Map<String, String> models(Version version, Direction direction) {
    // Jackson 3 is given the defaults of Jackson 2 where the two differ.
    App app =
        version.app(
            two -> {},
            three ->
                three
                    .enable(
                        MapperFeature.USE_GETTERS_AS_SETTERS,
                        MapperFeature.ALLOW_FINAL_FIELDS_AS_MUTATORS)
                    .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES));
    Models models = app.bin().models();
    Map<String, String> byClass = new TreeMap<>();
    SUITE.stream()
        .flatMap(test -> Stream.of(test.getDeclaredClasses()))
        // A name that ends in 2 or 3 is that of a fixture for one line alone.
        .filter(fixture -> !fixture.getName().matches(".*[23]"))
        .forEach(fixture -> byClass.put(fixture.getName(), describe(models, fixture, direction)));
    return byClass;
  }

  private static String describe(Models models, Class<?> fixture, Direction direction) {
    try {
      TypeModel model = models.of(JavaType.of(fixture), direction);
      return model instanceof StructModel struct
          ? struct.slots().stream().map(TwinsTest::describe).toList() + " " + struct.knownNames()
          : model.getClass().getSimpleName();
    } catch (Failure e) {
      assertThat(e.isUnmappable()).as("%s", e).isTrue();
      return "declined";
    }
  }

  private static List<Object> describe(Property property) {
    return List.of(
        property.name(),
        property.aliases(),
        property.type().toString(),
        property.access().getClass().getSimpleName(),
        property.hasDefault(),
        property.required(),
        property.adapter() != null);
  }
}
