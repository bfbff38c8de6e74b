package io.binformat.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.benchmarks.dto.Body;
import io.binformat.benchmarks.dto.Feature;
import io.binformat.benchmarks.dto.Jackson;
import io.binformat.benchmarks.dto.RoundTrip;
import io.binformat.benchmarks.dto.Side;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FeaturesTest {
  @ParameterizedTest
  @EnumSource
  void everySideBringsBackWhatJsonDoes(Feature feature) throws IOException {
    for (Jackson jackson : Jackson.values()) {
      Body body = feature.body(jackson);
      String written = body.mapper().toJson(body.value(), body.type().getType());
      for (Side side : Side.values()) {
        assertThat(new RoundTrip(body, side).result())
            .as("%s, %s", jackson, side)
            .isEqualTo(written);
      }
    }
  }

  /** With the wrong Jackson's annotation, a row would measure plain orders. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MONEY       | "extra":"EUR 0.37"
          NODE        | "extra":{"source":"web","try":1}
          ANY         | "extra":{"name":"n1","try":1}
          PATTERN     | "extra":{"at":"2026-01-01 00:16:17"}
          ZONED       | "took":"PT0.001S"
          LONG_STRING | "extra":{"id":"1800000000000000001"}
          UNWRAPPED   | "city":"Oslo","zip":"01"
          IGNORE      | "extra":{"address":{"city":"Oslo"}}
          TYPE_ID     | "extra":{"digits":"41","kind":"card"}
          """)
  void theFeatureShowsInTheJsonOfBothJacksons(Feature feature, String part) throws IOException {
    for (Jackson jackson : Jackson.values()) {
      assertThat(new RoundTrip(feature.body(jackson), Side.JSON).result()).contains(part);
    }
  }
}
