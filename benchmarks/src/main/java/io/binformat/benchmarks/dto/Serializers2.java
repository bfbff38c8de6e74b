package io.binformat.benchmarks.dto;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;

/** An application's own serializers, for Jackson 2. */
final class Serializers2 {
  private Serializers2() {}

  static final class MoneyWriter extends JsonSerializer<Extras.Money> {
    @Override
    public void serialize(Extras.Money money, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(money.text());
    }
  }

  static final class MoneyReader extends JsonDeserializer<Extras.Money> {
    @Override
    public Extras.Money deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      return Extras.Money.parse(in.getText());
    }
  }

  static final class EnvelopeWriter extends JsonSerializer<Orders.Envelope> {
    @Override
    public void serialize(Orders.Envelope envelope, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartObject();
      out.writeNumberField("code", envelope.code());
      context.defaultSerializeField("data", envelope.data(), out);
      out.writeEndObject();
    }
  }
}
