package io.binformat.spring.parity;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.InjectableValues;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.util.RawValue;
import io.binformat.spring.parity.Bodies.Line;
import io.binformat.spring.parity.Bodies.Range;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;

/** The settings, serializers and deserializers of the cases, for Jackson 2. */
@SuppressWarnings("removal")
final class Jackson2 implements Jackson {
  @Override
  public Class<?> nodeType() {
    return JsonNode.class;
  }

  @Override
  public HttpMessageConverter<?> converter(ApplicationContext context) {
    return new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter(
        context.getBean(ObjectMapper.class));
  }

  @Override
  public Object raw(String json) {
    return new RawValue(json);
  }

  @Override
  public String toString() {
    return "jackson2";
  }

  @Override
  public org.springframework.boot.jackson2.autoconfigure.Jackson2ObjectMapperBuilderCustomizer
      customizer(Case.Settings settings) {
    return builder -> builder.postConfigurer(mapper -> configure(mapper, settings));
  }

  private static void configure(ObjectMapper mapper, Case.Settings settings) {
    switch (settings) {
      case DEFAULT -> {}
      case CONTEXT ->
          mapper
              .setFilterProvider(
                  new SimpleFilterProvider()
                      .addFilter("public", SimpleBeanPropertyFilter.serializeAllExcept("email")))
              .setDefaultAttributes(
                  ContextAttributes.getEmpty().withSharedAttribute("region", "eu"))
              .setInjectableValues(new InjectableValues.Std().addValue("tenant", "acme"));
      case FEATURES ->
          mapper
              .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
              .enable(
                  DeserializationFeature.USE_JAVA_ARRAY_FOR_JSON_ARRAY,
                  DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
              .registerModule(new SimpleModule().addAbstractTypeMapping(Set.class, TreeSet.class));
      case ROOT_NAMES -> mapper.enable(SerializationFeature.WRAP_ROOT_VALUE);
      case PROBLEM_HANDLER -> mapper.addHandler(new Dozens());
      case DEFAULT_TYPING ->
          mapper.activateDefaultTyping(
              BasicPolymorphicTypeValidator.builder().allowIfSubType(Line.class).build(),
              ObjectMapper.DefaultTyping.JAVA_LANG_OBJECT);
    }
  }

  static final class Dozens extends DeserializationProblemHandler {
    @Override
    public Object handleWeirdStringValue(
        DeserializationContext context, Class<?> type, String text, String message) {
      return text.equals("a dozen") ? 12 : NOT_HANDLED;
    }
  }

  static final class UpperKey extends JsonSerializer<String> {
    @Override
    public void serialize(String key, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeFieldName(key.toUpperCase(Locale.ROOT));
    }
  }

  static final class RangeWriter extends JsonSerializer<Range> {
    @Override
    public void serialize(Range range, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeStartObject();
      out.writeNumberField("from", range.low());
      out.writeNumberField("length", range.high() - range.low());
      out.writeEndObject();
    }
  }

  static final class RangeReader extends JsonDeserializer<Range> {
    @Override
    public Range deserialize(JsonParser in, DeserializationContext context) throws IOException {
      JsonNode node = context.readTree(in);
      int from = node.get("from").intValue();
      return new Range(from, from + node.get("length").intValue());
    }
  }

  static final class Cents extends JsonSerializer<Long> {
    @Override
    public void serialize(Long cents, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeNumber(BigDecimal.valueOf(cents, 2).toPlainString());
    }
  }

  static final class RawList extends JsonSerializer<String> {
    @Override
    public void serialize(String items, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeRawValue("[" + items + "]");
    }
  }

  static final class WithRegion extends JsonSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializerProvider context)
        throws IOException {
      int seen = context.getAttribute("seen") instanceof Integer before ? before + 1 : 1;
      context.setAttribute("seen", seen);
      out.writeString(seen + ". " + text + " from " + context.getAttribute("region"));
    }
  }
}
