package io.binformat.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.math.BigDecimal;
import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;

class MoneyTest {
  @Test
  void isSentAsTextAndKeepsItsScale() {
    Money money = new Money(Currency.getInstance("EUR"), new BigDecimal("12.90"));

    assertThat(JsonMapper.shared().writeValueAsString(money)).isEqualTo("\"EUR 12.90\"");
    assertThat(JsonMapper.shared().readValue("\"EUR 12.90\"", Money.class)).isEqualTo(money);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"\"", "\"12.90\"", "\"EUR\"", "\"EUR much\"", "\"euro 1\"", "12.9", "{}"})
  void refusesAnythingElse(String json) {
    assertThatExceptionOfType(MismatchedInputException.class)
        .isThrownBy(() -> JsonMapper.shared().readValue(json, Money.class))
        .withMessageContaining("Money");
  }
}
