package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.OwnTypes.nameOfClass;

import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import io.binformat.jackson.internal.OwnTypes.Envelope;
import io.binformat.jackson.internal.OwnTypes.Money;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.LocalDateTime;
import java.util.Locale;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.StdConverter;

/** Serializers as users write them, for random classes and mappers to name. */
public final class OwnSerializers3 {
  private OwnSerializers3() {}

  /** Fits a property of any type, and leaves a type id out. */
  public static class HandingBack extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context.writeValue(out, value);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
      serialize(value, out, context);
    }
  }

  public static final class ThroughGenerator extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writePOJO(value);
    }
  }

  /** Finds the serializer itself, as the modules for wrappers do. */
  public static final class LookingUp extends HandingBack {
    private BeanProperty property;

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty owner) {
      LookingUp contextual = new LookingUp();
      contextual.property = owner;
      return contextual;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context
          .findPrimaryPropertySerializer(value.getClass(), property)
          .serialize(value, out, context);
    }
  }

  public static final class Boxing extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeStartArray();
      context.writeValue(out, value);
      out.writeEndArray();
    }
  }

  /** Adds a name to the object of its owner, for some values only. */
  public static final class AddingNames extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context.writeValue(out, value);
      if (out.streamWriteContext().inObject()
          && !"a".equals(value)
          && !Boolean.TRUE.equals(value)) {
        out.writeStringProperty(out.streamWriteContext().currentName() + "Note", "added");
      }
    }
  }

  /** Notes what it sees and leaves the output alone, so that the value can still be read. */
  public static final class LookingAround extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      TokenStreamContext here = out.streamWriteContext();
      Uses.note("name " + here.currentName());
      Uses.note("value " + nameOfClass(out.currentValue()));
      Uses.note("path " + here.pathAsPointer());
      if (here.getParent() != null) {
        Uses.note("parent's name " + here.getParent().currentName());
        Uses.note("parent's value " + nameOfClass(here.getParent().currentValue()));
      }
      Uses.note("view " + context.getActiveView());
      Uses.note("attribute " + context.getAttribute("last"));
      context.setAttribute("last", nameOfClass(value));
      context.writeValue(out, value);
    }
  }

  public static final class Raw extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeRawValue("{\"id\": [1.50, \"raw\"]}");
    }
  }

  public static final class Dash extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString("-");
    }
  }

  /** For a whole class: writes the frame, and hands each field back. */
  public static final class ByFields extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeStartObject(value);
      for (Field field : Structs.instanceFields(value.getClass())) {
        Object content = Members.get(Members.open(field), value);
        if (content != null && !Modifier.isTransient(field.getModifiers())) {
          context.defaultSerializeProperty(field.getName(), content, out);
        }
      }
      out.writeEndObject();
    }
  }

  public static final class Enveloping extends ValueSerializer<Envelope<?>> {
    @Override
    public void serialize(Envelope<?> value, JsonGenerator out, SerializationContext context) {
      out.writeStartObject();
      out.writeNumberProperty("version", 1);
      context.defaultSerializeProperty("data", value.content(), out);
      out.writeEndObject();
    }

    @Override
    public boolean isEmpty(SerializationContext context, Envelope<?> value) {
      return value.content() == null;
    }
  }

  /** For the classes that a module takes over. */
  public static final class AsText extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      if (value instanceof Money money) {
        out.writeString(money.text());
      } else if (value instanceof LocalDateTime time) {
        out.writeString(time.withNano(0).toString());
      } else {
        out.writeString(value.toString().toUpperCase(Locale.ROOT));
      }
    }
  }

  public static final class DottedKey extends ValueSerializer<Object> {
    @Override
    public void serialize(Object key, JsonGenerator out, SerializationContext context) {
      out.writeName(key instanceof String ? "key." + key : "0" + key);
    }
  }

  public static final class Trimming extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      Uses.note("converter");
      return text.trim();
    }
  }
}
