package io.binformat.demo;

import java.math.BigDecimal;
import java.util.Currency;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** An amount that is sent as text, such as {@code "EUR 12.90"}, by code that knows only Jackson. */
@JsonSerialize(using = Money.Serializer.class)
@JsonDeserialize(using = Money.Deserializer.class)
public record Money(Currency currency, BigDecimal amount) {
  static final class Serializer extends ValueSerializer<Money> {
    @Override
    public void serialize(Money money, JsonGenerator out, SerializationContext context) {
      out.writeString(money.currency().getCurrencyCode() + " " + money.amount());
    }
  }

  static final class Deserializer extends ValueDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser in, DeserializationContext context) {
      if (!in.hasToken(JsonToken.VALUE_STRING)) {
        return (Money) context.handleUnexpectedToken(Money.class, in);
      }
      String text = in.getString();
      int space = text.indexOf(' ');
      try {
        return new Money(
            Currency.getInstance(text.substring(0, Math.max(space, 0))),
            new BigDecimal(text.substring(space + 1)));
      } catch (IllegalArgumentException e) {
        throw context
            .weirdStringException(
                text, Money.class, "expected a currency and an amount, such as EUR 12.90")
            .withCause(e);
      }
    }
  }
}
