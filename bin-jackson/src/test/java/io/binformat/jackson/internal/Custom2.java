package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** An application's own serializers and deserializers, for Jackson 2. */
final class Custom2 {
  private Custom2() {}

  static class Mask extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString("***");
    }
  }

  @SuppressWarnings("serial")
  static class ScalarMask extends StdScalarSerializer<Object> {
    ScalarMask() {
      super(Object.class);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString("***");
    }
  }

  static class KeyMask extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeFieldName("***");
    }
  }

  /** Masks the strings of every property whose name starts with "pass". */
  static class MaskByName extends JsonSerializer<Object> implements ContextualSerializer {
    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, BeanProperty property) {
      return property != null && property.getName().startsWith("pass") ? new Mask() : this;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(value.toString());
    }
  }

  static class Cents extends JsonSerializer<BigDecimal> {
    @Override
    public void serialize(BigDecimal value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeNumber(value.setScale(2, RoundingMode.HALF_UP));
    }
  }

  /** Writes a count of cents as a number with two decimals. */
  static class Amount extends JsonSerializer<Long> {
    @Override
    public void serialize(Long cents, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeNumber(BigDecimal.valueOf(cents, 2).toPlainString());
    }
  }

  static class FromAmount extends JsonDeserializer<Long> {
    @Override
    public Long deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.getDecimalValue().movePointRight(2).longValueExact();
    }
  }

  static class WithRegion extends JsonSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(text + " from " + context.getAttribute("region"));
    }
  }

  /** Shows only the first string of a body. */
  static class OnlyFirst extends JsonSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(context.getAttribute("seen") == null ? text : "***");
      context.setAttribute("seen", true);
    }
  }

  static class Remembering extends JsonDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      Object earlier = context.getAttribute("seen");
      context.setAttribute("seen", true);
      return String.valueOf(earlier);
    }
  }

  static class Scrub extends JsonDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (in.getText().contains("<")) {
        throw new IllegalArgumentException("no markup");
      }
      return in.getText().replace(App.SECRET, "").trim();
    }
  }

  static class Nothing extends JsonDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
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

  static SimpleModule writing(Class<?> type, JsonSerializer<Object> serializer) {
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
            new BeanSerializerModifier() {
              @Override
              public List<BeanPropertyWriter> changeProperties(
                  SerializationConfig config,
                  BeanDescription bean,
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
            new BeanDeserializerModifier() {
              @Override
              public List<BeanPropertyDefinition> updateProperties(
                  DeserializationConfig config,
                  BeanDescription bean,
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
    public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider context) {}
  }
}
