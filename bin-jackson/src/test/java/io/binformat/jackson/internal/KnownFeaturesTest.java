package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.jackson.internal.codec.KnownFeatures;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A feature of a newer Jackson leaves all the work to Jackson, unless it is sure to do nothing. */
class KnownFeaturesTest {
  enum Feature {
    INDENT_OUTPUT,
    INDENT_OUTPUT_TWICE
  }

  private static String obstacle(List<Feature> on, List<Feature> onByDefault) {
    return KnownFeatures.obstacle(Feature.values(), on::contains, onByDefault::contains, false);
  }

  @Test
  void allowsAKnownFeature() {
    assertThat(obstacle(List.of(Feature.INDENT_OUTPUT), List.of())).isNull();
    assertThat(obstacle(List.of(), List.of(Feature.INDENT_OUTPUT))).isNull();
  }

  @Test
  void allowsAnUnknownFeatureThatIsOffAndOffByDefault() {
    assertThat(obstacle(List.of(), List.of())).isNull();
  }

  @Test
  void namesAnUnknownFeatureThatIsOn() {
    assertThat(obstacle(List.of(Feature.values()), List.of()))
        .isEqualTo("the feature INDENT_OUTPUT_TWICE is newer than this library");
  }

  @Test
  void namesAnUnknownFeatureThatIsOnByDefaultEvenWhenItIsOff() {
    assertThat(obstacle(List.of(), List.of(Feature.INDENT_OUTPUT_TWICE)))
        .isEqualTo("the feature INDENT_OUTPUT_TWICE is newer than this library");
  }

  @Test
  void namesTheDetectionOfDuplicates() {
    assertThat(KnownFeatures.obstacle(Feature.values(), each -> false, each -> false, true))
        .isEqualTo("the mapper has STRICT_DUPLICATE_DETECTION");
  }
}
