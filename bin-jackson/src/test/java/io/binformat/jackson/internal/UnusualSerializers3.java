package io.binformat.jackson.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Serializers for Jackson 3 that do what Jackson's own never do. */
final class UnusualSerializers3 {
  private UnusualSerializers3() {}

  /** Reverses the properties of each bean after Jackson has worked out their views. */
  static EitherMapper reversingProperties() {
    SimpleModule module = new SimpleModule("reversing").setSerializerModifier(new Reversing());
    return EitherMapper3.of(builder -> builder.addModule(module));
  }

  @SuppressWarnings("serial")
  private static final class Reversing extends ValueSerializerModifier {
    @Override
    public BeanSerializerBuilder updateBuilder(
        SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
      List<BeanPropertyWriter> properties = new ArrayList<>(builder.getProperties());
      Collections.reverse(properties);
      builder.setProperties(properties);
      return builder;
    }
  }

  /** Switches a feature of the generator on for one value. */
  static final class PlainDecimals extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.configure(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN, true);
      context.writeValue(out, value);
      out.configure(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN, false);
    }
  }

  /** Asks anew for the contextual serializer of each value. */
  static final class LookingUp extends ValueSerializer<Object> {
    private BeanProperty property;

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty place) {
      LookingUp copy = new LookingUp();
      copy.property = place;
      return copy;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context
          .findPrimaryPropertySerializer(value.getClass(), property)
          .serialize(value, out, context);
    }
  }

  /** Writes a number as many times as it says. */
  static final class Repeating extends ValueSerializer<Integer> {
    @Override
    public void serialize(Integer count, JsonGenerator out, SerializationContext context) {
      for (int i = 0; i < count; i++) {
        out.writeNumber(count);
      }
    }
  }

  /** Writes a number as an object with a name that no other number has. */
  static final class Naming extends ValueSerializer<Integer> {
    @Override
    public void serialize(Integer number, JsonGenerator out, SerializationContext context) {
      out.writeStartObject();
      out.writeName("n" + number);
      out.writeNumber(number);
      out.writeName("even");
      out.writeBoolean(number % 2 == 0);
      out.writeEndObject();
    }
  }
}
