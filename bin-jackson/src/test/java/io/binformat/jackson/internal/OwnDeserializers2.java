package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserSequence;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.binformat.jackson.internal.OwnTypes.Envelope;
import io.binformat.jackson.internal.OwnTypes.Money;
import java.io.IOException;

/** Deserializers as users write them, for random classes and mappers to name. */
public final class OwnDeserializers2 {
  private OwnDeserializers2() {}

  /** Learns the type that it serves, so that it fits any property. */
  public abstract static class OfAnyType extends JsonDeserializer<Object>
      implements ContextualDeserializer {
    abstract Object read(JsonParser in, DeserializationContext context, JavaType type)
        throws IOException;

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return read(in, context, context.constructType(Object.class));
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext building, BeanProperty owner) {
      JavaType type = building.getContextualType();
      return new JsonDeserializer<Object>() {
        @Override
        public Object deserialize(JsonParser in, DeserializationContext context)
            throws IOException {
          return read(in, context, type);
        }

        @Override
        public Object deserializeWithType(
            JsonParser in, DeserializationContext context, TypeDeserializer types)
            throws IOException {
          return read(in, context, type);
        }
      };
    }
  }

  public static final class TakingBack extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      return context.readValue(in, type);
    }
  }

  public static final class ThroughParser extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      return in.readValueAs(type.getRawClass());
    }
  }

  public static final class ThroughTree extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      JsonNode tree = context.readTree(in);
      return context.readTreeAsValue(tree, type);
    }
  }

  public static final class Unboxing extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      if (!in.isExpectedStartArrayToken()) {
        return context.handleUnexpectedToken(type, in);
      }
      Object value = null;
      while (in.nextToken() != JsonToken.END_ARRAY) {
        value = context.readValue(in, type);
      }
      return value;
    }
  }

  public static final class Watching extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      JsonStreamContext here = in.getParsingContext();
      Uses.note("name " + in.currentName());
      Uses.currentValue("here: ", in.currentValue());
      Uses.note(Uses.CONTEXT + "path " + here.pathAsPointer());
      if (in instanceof JsonParserSequence
          || in.getClass().getEnclosingClass() == TokenBuffer.class) {
        Uses.note(Uses.CONTEXT + Uses.GARBLED);
      }
      if (here.getParent() != null) {
        Uses.note(Uses.CONTEXT + "parent's name " + here.getParent().getCurrentName());
        Uses.currentValue("of the parent: ", here.getParent().getCurrentValue());
      }
      Uses.note("view " + context.getActiveView());
      Uses.note("attribute " + context.getAttribute("last"));
      context.setAttribute("last", type.getRawClass().getName());
      Object value = context.readValue(in, type);
      Uses.note("ends at " + in.currentToken());
      return value;
    }
  }

  public static final class Opening extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) throws IOException {
      if (!in.isExpectedStartObjectToken() && !in.hasToken(JsonToken.FIELD_NAME)) {
        return context.handleUnexpectedToken(type, in);
      }
      Object content = null;
      String name = in.hasToken(JsonToken.FIELD_NAME) ? in.currentName() : in.nextFieldName();
      for (; name != null; name = in.nextFieldName()) {
        if (in.nextToken() != JsonToken.VALUE_NULL && name.equals("data")) {
          content = context.readValue(in, type.containedTypeOrUnknown(0));
        } else {
          in.skipChildren();
        }
      }
      return new Envelope<>(content);
    }
  }

  /** Has a value for null, and for a property that is absent. */
  public static final class MoneyFromText extends JsonDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return Money.parse(context.readValue(in, String.class));
    }

    @Override
    public Money getNullValue(DeserializationContext context) {
      return new Money(0, "none");
    }
  }

  public static final class StrippedString extends JsonDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.hasToken(JsonToken.VALUE_STRING)
          ? in.getText().strip()
          : (String) context.handleUnexpectedToken(String.class, in);
    }
  }

  public static final class UndottedKey extends KeyDeserializer {
    @Override
    public Object deserializeKey(String key, DeserializationContext context) {
      return key.replace('.', '_');
    }
  }
}
