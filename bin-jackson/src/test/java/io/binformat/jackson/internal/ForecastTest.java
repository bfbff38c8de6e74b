package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Forecast;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link Lanes#choice} tells from a declared type. */
@ParameterizedClass
@EnumSource(Version.class)
class ForecastTest {
  @Parameter Version version;

  interface Animal {
    String getName();
  }

  interface Named {
    String name();
  }

  record Note2(int id, String title, com.fasterxml.jackson.databind.JsonNode details) {}

  record Note3(int id, String title, tools.jackson.databind.JsonNode details) {}

  private Forecast choice(Class<?> type, Direction direction) {
    return CompactApp.of(version).lanes().choice(type, direction);
  }

  @ParameterizedTest
  @ValueSource(classes = {Object.class, Animal.class, Named.class})
  void variesWhereTheClassOfEachValueDecides(Class<?> type) {
    assertThat(choice(type, Direction.WRITE).kind()).isEqualTo(Forecast.Kind.VARIES);
  }

  @ParameterizedTest
  @EnumSource
  void leavesATreeToJackson(Direction direction) {
    Class<?> node =
        version.<Class<?>>either(
            com.fasterxml.jackson.databind.JsonNode.class, tools.jackson.databind.JsonNode.class);
    assertThat(choice(node, direction).kind()).isEqualTo(Forecast.Kind.JACKSON);
  }

  @ParameterizedTest
  @EnumSource
  void namesThePropertyThatJacksonHandlesInAMixedBean(Direction direction) {
    Forecast choice = choice(version.<Class<?>>either(Note2.class, Note3.class), direction);
    assertThat(choice.kind()).isEqualTo(Forecast.Kind.MIXED);
    assertThat(choice.reason()).contains("details").doesNotContain("title");
  }
}
