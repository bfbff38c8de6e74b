package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.Marshaller;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.util.Base64;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** A {@link Marshaller} as a serializer and a deserializer. */
final class Marshalling3 {
  private Marshalling3() {}

  static final class Writing extends StdScalarSerializer<Object> {
    private static final long serialVersionUID = 1L;

    private final transient Marshaller marshaller;

    Writing(Marshaller marshaller) {
      super(Object.class);
      this.marshaller = marshaller;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext writing) {
      ValueSerializer<Object> standIn =
          generator instanceof CompactGenerator3
              ? null
              : SharedHandlers3.standIn(writing, writing.constructType(value.getClass()), null);
      if (standIn != null) {
        standIn.serialize(value, generator, writing);
        return;
      }
      byte[] bytes = marshaller.write(value);
      if (generator instanceof CompactGenerator3 compact) {
        compact.writeMarshalled(marshaller.kind(), bytes);
      } else {
        generator.writeString(Base64.getEncoder().encodeToString(bytes));
      }
    }
  }

  static final class Reading extends StdScalarDeserializer<Object> {
    private static final long serialVersionUID = 1L;

    private final transient Marshaller marshaller;
    private final transient LaneState lane;

    Reading(Class<?> type, Marshaller marshaller, LaneState lane) {
      super(type);
      this.lane = lane;
      this.marshaller = marshaller;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext reading) {
      ValueDeserializer<Object> standIn =
          parser instanceof CompactParser3
              ? null
              : SharedHandlers3.standIn(reading, reading.constructType(handledType()), null);
      if (standIn != null) {
        return standIn.deserialize(parser, reading);
      }
      String base64 = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : null;
      TokenReader tokens = lane.reading();
      return marshaller.read(base64, tokens == null ? null : tokens.kindOf(base64));
    }
  }
}
