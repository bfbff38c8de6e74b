package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.Marshaller;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.io.IOException;
import java.util.Base64;

/** A {@link Marshaller} as a serializer and a deserializer. */
final class Marshalling2 {
  private Marshalling2() {}

  static final class Writing extends StdScalarSerializer<Object> {
    private static final long serialVersionUID = 1L;

    private final transient Marshaller marshaller;

    Writing(Marshaller marshaller) {
      super(Object.class);
      this.marshaller = marshaller;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider writing)
        throws IOException {
      JsonSerializer<Object> standIn =
          generator instanceof CompactGenerator2
              ? null
              : SharedHandlers2.standIn(writing, writing.constructType(value.getClass()), null);
      if (standIn != null) {
        standIn.serialize(value, generator, writing);
        return;
      }
      byte[] bytes = marshaller.write(value);
      if (generator instanceof CompactGenerator2 compact) {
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
    public Object deserialize(JsonParser parser, DeserializationContext reading)
        throws IOException {
      JsonDeserializer<Object> standIn =
          parser instanceof CompactParser2
              ? null
              : SharedHandlers2.standIn(reading, reading.constructType(handledType()), null);
      if (standIn != null) {
        return standIn.deserialize(parser, reading);
      }
      String base64 = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getText() : null;
      TokenReader tokens = lane.reading();
      return marshaller.read(base64, tokens == null ? null : tokens.kindOf(base64));
    }
  }
}
