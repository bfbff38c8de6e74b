package io.binformat.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.benchmarks.dto.Body;
import io.binformat.benchmarks.dto.Jackson;
import io.binformat.benchmarks.dto.PublicDto;
import io.binformat.benchmarks.dto.RoundTrip;
import io.binformat.benchmarks.dto.Side;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PublicDtosTest {
  static Stream<Arguments> rows() {
    return Stream.of(PublicDto.values())
        .flatMap(
            dto ->
                Stream.of(Jackson.values())
                    .filter(dto::runsOn)
                    .map(jackson -> Arguments.of(dto, jackson)));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void theCompactResultEqualsJsons(PublicDto dto, Jackson jackson) throws IOException {
    Body body = dto.body(jackson);
    RoundTrip json = new RoundTrip(body, Side.JSON);
    for (Side side : List.of(Side.BIN, Side.COMPACT_MAPPER)) {
      assertThat(new RoundTrip(body, side).result()).as("%s", side).isEqualTo(json.result());
    }
  }

  /** Their {@code equals} also sees what JSON does not show: the discriminator's own field. */
  @Test
  void generatedClassesComeBackEqual() throws IOException {
    for (Jackson jackson : Jackson.values()) {
      Body body = PublicDto.OPENAPI.body(jackson);

      assertThat(new RoundTrip(body, Side.BIN).read())
          .isEqualTo(new RoundTrip(body, Side.JSON).read());
    }
  }

  @ParameterizedTest
  @MethodSource("rows")
  void isFilledModeratelyAndAlikeEveryTime(PublicDto dto, Jackson jackson) throws IOException {
    Body body = dto.body(jackson);
    RoundTrip json = new RoundTrip(body, Side.JSON);

    assertThat(json.byteCount() / ((List<?>) body.value()).size()).isBetween(300, 10_000);
    assertThat(new RoundTrip(dto.body(jackson), Side.JSON).result()).isEqualTo(json.result());
  }

  @Test
  void nullablePropertiesAreSetOrNullOrAbsent() throws IOException {
    for (Jackson jackson : Jackson.values()) {
      Body body = PublicDto.OPENAPI.body(jackson);
      String json = new RoundTrip(body, Side.JSON).result();

      assertThat(json).contains("\"coupon\":\"", "\"coupon\":null");
      assertThat(json.split("\"coupon\"", -1)).hasSizeLessThan(((List<?>) body.value()).size());
    }
  }
}
