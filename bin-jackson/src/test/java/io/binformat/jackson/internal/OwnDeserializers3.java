package io.binformat.jackson.internal;

import io.binformat.jackson.internal.OwnTypes.Envelope;
import io.binformat.jackson.internal.OwnTypes.Money;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.util.JsonParserSequence;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** Deserializers as users write them, for random classes and mappers to name. */
public final class OwnDeserializers3 {
  private OwnDeserializers3() {}

  /** Learns the type that it serves, so that it fits any property. */
  public abstract static class OfAnyType extends ValueDeserializer<Object> {
    abstract Object read(JsonParser in, DeserializationContext context, JavaType type);

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      return read(in, context, context.constructType(Object.class));
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext building, BeanProperty owner) {
      JavaType type = building.getContextualType();
      return new ValueDeserializer<Object>() {
        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
          return read(in, context, type);
        }

        @Override
        public Object deserializeWithType(
            JsonParser in, DeserializationContext context, TypeDeserializer types) {
          return read(in, context, type);
        }
      };
    }
  }

  public static final class TakingBack extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
      return context.readValue(in, type);
    }
  }

  public static final class ThroughParser extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
      return in.readValueAs(type.getRawClass());
    }
  }

  public static final class ThroughTree extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
      JsonNode tree = context.readTree(in);
      return context.readTreeAsValue(tree, type);
    }
  }

  public static final class Unboxing extends OfAnyType {
    @Override
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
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
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
      TokenStreamContext here = in.streamReadContext();
      Uses.note("name " + in.currentName());
      Uses.currentValue("here: ", in.currentValue());
      Uses.note(Uses.CONTEXT + "path " + here.pathAsPointer());
      if (in instanceof JsonParserSequence
          || in.getClass().getEnclosingClass() == TokenBuffer.class) {
        Uses.note(Uses.CONTEXT + Uses.GARBLED);
      }
      if (here.getParent() != null) {
        Uses.note(Uses.CONTEXT + "parent's name " + here.getParent().currentName());
        Uses.currentValue("of the parent: ", here.getParent().currentValue());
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
    Object read(JsonParser in, DeserializationContext context, JavaType type) {
      if (!in.isExpectedStartObjectToken() && !in.hasToken(JsonToken.PROPERTY_NAME)) {
        return context.handleUnexpectedToken(type, in);
      }
      Object content = null;
      String name = in.hasToken(JsonToken.PROPERTY_NAME) ? in.currentName() : in.nextName();
      for (; name != null; name = in.nextName()) {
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
  public static final class MoneyFromText extends ValueDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser in, DeserializationContext context) {
      return Money.parse(context.readValue(in, String.class));
    }

    @Override
    public Money getNullValue(DeserializationContext context) {
      return new Money(0, "none");
    }
  }

  public static final class StrippedString extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return in.hasToken(JsonToken.VALUE_STRING)
          ? in.getString().strip()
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
