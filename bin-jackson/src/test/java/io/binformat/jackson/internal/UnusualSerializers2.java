package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerBuilder;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Serializers for Jackson 2 that do what Jackson's own never do. */
final class UnusualSerializers2 {
  private UnusualSerializers2() {}

  /** Reverses the properties of each bean after Jackson has worked out their views. */
  static EitherMapper reversingProperties() {
    SimpleModule module = new SimpleModule("reversing").setSerializerModifier(new Reversing());
    return EitherMapper2.of(builder -> builder.addModule(module));
  }

  @SuppressWarnings("serial")
  private static final class Reversing extends BeanSerializerModifier {
    @Override
    public BeanSerializerBuilder updateBuilder(
        SerializationConfig config, BeanDescription bean, BeanSerializerBuilder builder) {
      List<BeanPropertyWriter> properties = new ArrayList<>(builder.getProperties());
      Collections.reverse(properties);
      builder.setProperties(properties);
      return builder;
    }
  }

  /** Switches a feature of the generator on for one value. */
  static final class PlainDecimals extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.configure(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN, true);
      context.defaultSerializeValue(value, out);
      out.configure(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN, false);
    }
  }

  /** Asks anew for the contextual serializer of each value. */
  static final class LookingUp extends JsonSerializer<Object> implements ContextualSerializer {
    private BeanProperty property;

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, BeanProperty place) {
      LookingUp copy = new LookingUp();
      copy.property = place;
      return copy;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      context
          .findPrimaryPropertySerializer(value.getClass(), property)
          .serialize(value, out, context);
    }
  }

  /** Writes a number as many times as it says. */
  static final class Repeating extends JsonSerializer<Integer> {
    @Override
    public void serialize(Integer count, JsonGenerator out, SerializerProvider context)
        throws IOException {
      for (int i = 0; i < count; i++) {
        out.writeNumber(count);
      }
    }
  }

  /** Writes a number as an object with a name that no other number has. */
  static final class Naming extends JsonSerializer<Integer> {
    @Override
    public void serialize(Integer number, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartObject();
      out.writeFieldName("n" + number);
      out.writeNumber(number);
      out.writeFieldName("even");
      out.writeBoolean(number % 2 == 0);
      out.writeEndObject();
    }
  }
}
