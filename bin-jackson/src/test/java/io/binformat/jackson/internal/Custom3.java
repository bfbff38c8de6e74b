package io.binformat.jackson.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.StdScalarSerializer;
import tools.jackson.databind.util.StdConverter;

/** An application's own serializers and deserializers, for Jackson 3. */
final class Custom3 {
  private Custom3() {}

  static class Mask extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString("***");
    }
  }

  static class ScalarMask extends StdScalarSerializer<Object> {
    ScalarMask() {
      super(Object.class);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString("***");
    }
  }

  static class KeyMask extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeName("***");
    }
  }

  /** Masks the strings of every property whose name starts with "pass". */
  static class MaskByName extends ValueSerializer<Object> {
    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext context, BeanProperty property) {
      return property != null && property.getName().startsWith("pass") ? new Mask() : this;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString(value.toString());
    }
  }

  static class Cents extends ValueSerializer<BigDecimal> {
    @Override
    public void serialize(BigDecimal value, JsonGenerator out, SerializationContext context) {
      out.writeNumber(value.setScale(2, RoundingMode.HALF_UP));
    }
  }

  /** Writes a count of cents as a number with two decimals. */
  static class Amount extends ValueSerializer<Long> {
    @Override
    public void serialize(Long cents, JsonGenerator out, SerializationContext context) {
      out.writeNumber(BigDecimal.valueOf(cents, 2).toPlainString());
    }
  }

  static class FromAmount extends ValueDeserializer<Long> {
    @Override
    public Long deserialize(JsonParser in, DeserializationContext context) {
      return in.getDecimalValue().movePointRight(2).longValueExact();
    }
  }

  static class WithRegion extends ValueSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializationContext context) {
      out.writeString(text + " from " + context.getAttribute("region"));
    }
  }

  /** Shows only the first string of a body. */
  static class OnlyFirst extends ValueSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializationContext context) {
      out.writeString(context.getAttribute("seen") == null ? text : "***");
      context.setAttribute("seen", true);
    }
  }

  static class Remembering extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      Object earlier = context.getAttribute("seen");
      context.setAttribute("seen", true);
      return String.valueOf(earlier);
    }
  }

  static class Scrub extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      if (in.getString().contains("<")) {
        throw new IllegalArgumentException("no markup");
      }
      return in.getString().replace(App.SECRET, "").trim();
    }
  }

  static class Nothing extends ValueDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      in.skipChildren();
      return null;
    }
  }

  static class NoKeys extends KeyDeserializer {
    @Override
    public Object deserializeKey(String key, DeserializationContext context) {
      return "";
    }
  }

  static class Length extends StdConverter<StringBuilder, Integer> {
    @Override
    public Integer convert(StringBuilder value) {
      return value.length();
    }
  }

  static class Name extends StdConverter<Object, String> {
    @Override
    public String convert(Object value) {
      return value.getClass().getSimpleName();
    }
  }

  static SimpleModule writing(Class<?> type, ValueSerializer<Object> serializer) {
    return new SimpleModule().addSerializer(type, serializer);
  }

  static SimpleModule scrubbing() {
    return new SimpleModule().addDeserializer(String.class, new Scrub());
  }

  static SimpleModule keys() {
    return new SimpleModule()
        .addKeySerializer(String.class, new KeyMask())
        .addKeyDeserializer(String.class, new NoKeys());
  }

  /** Removes "removed", masks "masked", and gives "wrapped" a writer that never writes. */
  @SuppressWarnings("serial")
  static SimpleModule modifying() {
    return new SimpleModule()
        .setSerializerModifier(
            new ValueSerializerModifier() {
              @Override
              public List<BeanPropertyWriter> changeProperties(
                  SerializationConfig config,
                  BeanDescription.Supplier bean,
                  List<BeanPropertyWriter> writers) {
                writers.removeIf(each -> each.getName().equals("removed"));
                writers.stream()
                    .filter(each -> each.getName().equals("masked"))
                    .forEach(each -> each.assignSerializer(new Mask()));
                writers.replaceAll(
                    each -> each.getName().equals("wrapped") ? new Silent(each) : each);
                return writers;
              }
            })
        .setDeserializerModifier(
            new ValueDeserializerModifier() {
              @Override
              public List<BeanPropertyDefinition> updateProperties(
                  DeserializationConfig config,
                  BeanDescription.Supplier bean,
                  List<BeanPropertyDefinition> all) {
                return all.stream().filter(each -> !each.getName().equals("removed")).toList();
              }
            });
  }

  @SuppressWarnings("serial")
  private static class Silent extends BeanPropertyWriter {
    Silent(BeanPropertyWriter base) {
      super(base);
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) {}
  }
}
