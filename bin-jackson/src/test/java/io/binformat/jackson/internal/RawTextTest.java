package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Serializers that spell their JSON themselves. */
@ParameterizedClass
@EnumSource(Version.class)
class RawTextTest {
  @Parameter Version version;

  record Price(
      @tools.jackson.databind.annotation.JsonSerialize(using = Custom3.Amount.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Amount.class)
          @tools.jackson.databind.annotation.JsonDeserialize(using = Custom3.FromAmount.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
              using = Custom2.FromAmount.class)
          long amount) {}

  record PriceTag(BigDecimal amount) {}

  @Test
  void aNumberKeepsItsTrailingZero() {
    App app = version.app();
    assertThat(app.assertDelivers(app.described(), new Price(1990), PriceTag.class).amount())
        .isEqualTo(new BigDecimal("19.90"));
    assertThat(app.assertDelivers(new Price(1990)).amount()).isEqualTo(1990);
    assertThat(app.assertDelivers(new Price(1995)).amount()).isEqualTo(1995);
  }

  record Holder(Object content) {}

  @Test
  void aTrailingZeroInATreeIsDeclined() {
    BigDecimal amount = new BigDecimal("19.90");
    Object node =
        version.either(
            new com.fasterxml.jackson.databind.node.DecimalNode(amount),
            new tools.jackson.databind.node.DecimalNode(amount));
    version.app().assertDeclines(node, Object.class, "arrive as text");
  }

  private Object raw(String text) {
    return version.either(
        new com.fasterxml.jackson.databind.util.RawValue(text),
        new tools.jackson.databind.util.RawValue(text));
  }

  private Object inTree(String text) {
    return version.either(
        new com.fasterxml.jackson.databind.node.POJONode(raw(text)),
        new tools.jackson.databind.node.POJONode(raw(text)));
  }

  record Cached(@JsonRawValue String content) {}

  @Test
  void rawJsonTravelsAsWhatItSpellsOrIsDeclined() {
    App app = version.app();
    String text = "{\"a\": [true, null]}";
    app.assertDelivers(app.described(), new Holder(inTree(text)), Holder.class);
    app.assertDelivers(app.described(), new Cached(text), Holder.class);
    app.assertDeclines(new Holder(raw(text)), Holder.class, "RawValue");
  }

  @Test
  void rawTextThatIsNotOneJsonValueIsDeclined() {
    for (String text : List.of("not json", "1 2", "", "[1")) {
      version.app().assertDeclines(new Holder(inTree(text)), Holder.class, "not one JSON value");
      version.app().assertDeclines(new Cached(text), Holder.class, "not one JSON value");
    }
  }
}
