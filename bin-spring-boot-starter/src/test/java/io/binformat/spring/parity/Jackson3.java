package io.binformat.spring.parity;

import io.binformat.spring.parity.Bodies.Line;
import io.binformat.spring.parity.Bodies.Range;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.InjectableValues;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.ContextAttributes;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;
import tools.jackson.databind.util.RawValue;

/** The settings, serializers and deserializers of the cases, for Jackson 3. */
final class Jackson3 implements Jackson {
  @Override
  public Class<?> nodeType() {
    return JsonNode.class;
  }

  @Override
  public HttpMessageConverter<?> converter(ApplicationContext context) {
    return new JacksonJsonHttpMessageConverter(context.getBean(JsonMapper.class));
  }

  @Override
  public Object raw(String json) {
    return new RawValue(json);
  }

  @Override
  public String toString() {
    return "jackson";
  }

  @Override
  public JsonMapperBuilderCustomizer customizer(Case.Settings settings) {
    return mapper -> configure(mapper, settings);
  }

  private static void configure(JsonMapper.Builder mapper, Case.Settings settings) {
    switch (settings) {
      case DEFAULT -> {}
      case CONTEXT ->
          mapper
              .filterProvider(
                  new SimpleFilterProvider()
                      .addFilter("public", SimpleBeanPropertyFilter.serializeAllExcept("email")))
              .defaultAttributes(ContextAttributes.getEmpty().withSharedAttribute("region", "eu"))
              .injectableValues(new InjectableValues.Std().addValue("tenant", "acme"));
      case FEATURES ->
          mapper
              .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
              .enable(
                  DeserializationFeature.USE_JAVA_ARRAY_FOR_JSON_ARRAY,
                  DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
              .addModule(new SimpleModule().addAbstractTypeMapping(Set.class, TreeSet.class));
      case ROOT_NAMES -> mapper.enable(SerializationFeature.WRAP_ROOT_VALUE);
      case PROBLEM_HANDLER -> mapper.addHandler(new Dozens());
      case DEFAULT_TYPING ->
          mapper.activateDefaultTyping(
              BasicPolymorphicTypeValidator.builder().allowIfSubType(Line.class).build(),
              DefaultTyping.JAVA_LANG_OBJECT);
    }
  }

  static final class Dozens extends DeserializationProblemHandler {
    @Override
    public Object handleWeirdStringValue(
        DeserializationContext context, Class<?> type, String text, String message) {
      return text.equals("a dozen") ? 12 : NOT_HANDLED;
    }
  }

  static final class UpperKey extends ValueSerializer<String> {
    @Override
    public void serialize(String key, JsonGenerator out, SerializationContext context) {
      out.writeName(key.toUpperCase(Locale.ROOT));
    }
  }

  static final class RangeWriter extends ValueSerializer<Range> {
    @Override
    public void serialize(Range range, JsonGenerator out, SerializationContext context) {
      out.writeStartObject();
      out.writeNumberProperty("from", range.low());
      out.writeNumberProperty("length", range.high() - range.low());
      out.writeEndObject();
    }
  }

  static final class RangeReader extends ValueDeserializer<Range> {
    @Override
    public Range deserialize(JsonParser in, DeserializationContext context) {
      JsonNode node = context.readTree(in);
      int from = node.get("from").intValue();
      return new Range(from, from + node.get("length").intValue());
    }
  }

  static final class Cents extends ValueSerializer<Long> {
    @Override
    public void serialize(Long cents, JsonGenerator out, SerializationContext context) {
      out.writeNumber(BigDecimal.valueOf(cents, 2).toPlainString());
    }
  }

  static final class RawList extends ValueSerializer<String> {
    @Override
    public void serialize(String items, JsonGenerator out, SerializationContext context) {
      out.writeRawValue("[" + items + "]");
    }
  }

  static final class WithRegion extends ValueSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializationContext context) {
      int seen = context.getAttribute("seen") instanceof Integer before ? before + 1 : 1;
      context.setAttribute("seen", seen);
      out.writeString(seen + ". " + text + " from " + context.getAttribute("region"));
    }
  }
}
