package io.binformat.benchmarks.dto;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;

/** An application's own serializers, for Jackson 3. */
final class Serializers3 {
  private Serializers3() {}

  static final class MoneyWriter extends ValueSerializer<Extras.Money> {
    @Override
    public void serialize(Extras.Money money, JsonGenerator out, SerializationContext context) {
      out.writeString(money.text());
    }
  }

  static final class MoneyReader extends ValueDeserializer<Extras.Money> {
    @Override
    public Extras.Money deserialize(JsonParser in, DeserializationContext context) {
      return Extras.Money.parse(in.getString());
    }
  }

  static final class EnvelopeWriter extends ValueSerializer<Orders.Envelope> {
    @Override
    public void serialize(
        Orders.Envelope envelope, JsonGenerator out, SerializationContext context) {
      out.writeStartObject();
      out.writeNumberProperty("code", envelope.code());
      context.defaultSerializeProperty("data", envelope.data(), out);
      out.writeEndObject();
    }
  }
}
