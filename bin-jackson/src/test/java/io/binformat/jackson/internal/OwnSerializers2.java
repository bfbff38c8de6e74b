package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.OwnTypes.nameOfClass;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import io.binformat.jackson.internal.OwnTypes.Envelope;
import io.binformat.jackson.internal.OwnTypes.Money;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.LocalDateTime;
import java.util.Locale;

/** Serializers as users write them, for random classes and mappers to name. */
public final class OwnSerializers2 {
  private OwnSerializers2() {}

  /** Fits a property of any type, and leaves a type id out. */
  public static class HandingBack extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      context.defaultSerializeValue(value, out);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializerProvider context, TypeSerializer types)
        throws IOException {
      serialize(value, out, context);
    }
  }

  public static final class ThroughGenerator extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeObject(value);
    }
  }

  /** Finds the serializer itself, as the modules for wrappers do. */
  public static final class LookingUp extends HandingBack implements ContextualSerializer {
    private BeanProperty property;

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, BeanProperty owner) {
      LookingUp contextual = new LookingUp();
      contextual.property = owner;
      return contextual;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      context
          .findPrimaryPropertySerializer(value.getClass(), property)
          .serialize(value, out, context);
    }
  }

  public static final class Boxing extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartArray();
      context.defaultSerializeValue(value, out);
      out.writeEndArray();
    }
  }

  /** Adds a name to the object of its owner, for some values only. */
  public static final class AddingNames extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      context.defaultSerializeValue(value, out);
      if (out.getOutputContext().inObject() && !"a".equals(value) && !Boolean.TRUE.equals(value)) {
        out.writeStringField(out.getOutputContext().getCurrentName() + "Note", "added");
      }
    }
  }

  /** Notes what it sees and leaves the output alone, so that the value can still be read. */
  public static final class LookingAround extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      JsonStreamContext here = out.getOutputContext();
      Uses.note("name " + here.getCurrentName());
      Uses.note("value " + nameOfClass(out.currentValue()));
      Uses.note("path " + here.pathAsPointer());
      if (here.getParent() != null) {
        Uses.note("parent's name " + here.getParent().getCurrentName());
        Uses.note("parent's value " + nameOfClass(here.getParent().getCurrentValue()));
      }
      Uses.note("view " + context.getActiveView());
      Uses.note("attribute " + context.getAttribute("last"));
      context.setAttribute("last", nameOfClass(value));
      context.defaultSerializeValue(value, out);
    }
  }

  public static final class Raw extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeRawValue("{\"id\": [1.50, \"raw\"]}");
    }
  }

  public static final class Dash extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString("-");
    }
  }

  /** For a whole class: writes the frame, and hands each field back. */
  public static final class ByFields extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartObject(value);
      for (Field field : Structs.instanceFields(value.getClass())) {
        Object content = Members.get(Members.open(field), value);
        if (content != null && !Modifier.isTransient(field.getModifiers())) {
          context.defaultSerializeField(field.getName(), content, out);
        }
      }
      out.writeEndObject();
    }
  }

  public static final class Enveloping extends JsonSerializer<Envelope<?>> {
    @Override
    public void serialize(Envelope<?> value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartObject();
      out.writeNumberField("version", 1);
      context.defaultSerializeField("data", value.content(), out);
      out.writeEndObject();
    }

    @Override
    public boolean isEmpty(SerializerProvider context, Envelope<?> value) {
      return value.content() == null;
    }
  }

  /** For the classes that a module takes over. */
  public static final class AsText extends HandingBack {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      if (value instanceof Money money) {
        out.writeString(money.text());
      } else if (value instanceof LocalDateTime time) {
        out.writeString(time.withNano(0).toString());
      } else {
        out.writeString(value.toString().toUpperCase(Locale.ROOT));
      }
    }
  }

  public static final class DottedKey extends JsonSerializer<Object> {
    @Override
    public void serialize(Object key, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeFieldName(key instanceof String ? "key." + key : "0" + key);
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
