package io.binformat.benchmarks.dto;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.fasterxml.jackson.module.jakarta.xmlbind.JakartaXmlBindAnnotationModule;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import io.binformat.jackson2.CompactMapper;
import io.binformat.spring.BinHttpMessageConverter;
import io.binformat.spring.BinMediaTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.openapitools.jackson.nullable.JsonNullableModule;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;

/** Jackson 2 with the modules and settings that Spring Boot 3 gives it. */
record Mapper2(JsonMapper json) implements Mapper {
  private record Compact(ObjectWriter writer, ObjectReader reader) implements Codec {
    @Override
    public void write(Object value, OutputStream out) throws IOException {
      out.write(writer.writeValueAsBytes(value));
    }

    @Override
    public Object read(byte[] bytes) throws IOException {
      return reader.readValue(bytes);
    }
  }

  static Mapper with(Modules modules) {
    JsonMapper.Builder plain =
        JsonMapper.builder()
            .addModules(new Jdk8Module(), new JavaTimeModule(), new ParameterNamesModule())
            .disable(MapperFeature.DEFAULT_VIEW_INCLUSION)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(
                SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS);
    JsonMapper.Builder builder =
        switch (modules) {
          case NONE -> plain;
          case IDLE_MODIFIERS ->
              plain.addModule(
                  new SimpleModule("idle")
                      .setSerializerModifier(new BeanSerializerModifier() {})
                      .setDeserializerModifier(new BeanDeserializerModifier() {}));
          case MONEY_AS_TEXT ->
              plain.addModule(
                  new SimpleModule("money")
                      .addSerializer(Extras.Money.class, new Serializers2.MoneyWriter())
                      .addDeserializer(Extras.Money.class, new Serializers2.MoneyReader()));
          case NULLABLE_AND_JAXB ->
              plain.addModules(new JsonNullableModule(), new JakartaXmlBindAnnotationModule());
        };
    return new Mapper2(builder.build());
  }

  @Override
  @SuppressWarnings("removal") // Spring 7 deprecates the converter that Boot 3 uses.
  public Codec jsonConverter(ResolvableType type) {
    return ConverterCodec.generic(
        new MappingJackson2HttpMessageConverter(json), MediaType.APPLICATION_JSON, type);
  }

  @Override
  public Codec binConverter(ResolvableType type) {
    return ConverterCodec.smart(
        BinHttpMessageConverter.following(json), BinMediaTypes.BIN_COMPACT, type);
  }

  @Override
  public Codec compactMapper(Type type) {
    CompactMapper compact = CompactMapper.following(json);
    return new Compact(
        compact.writerFor(compact.constructType(type)),
        compact.readerFor(compact.constructType(type)));
  }

  @Override
  public String toJson(Object value, Type type) throws IOException {
    return json.writerFor(json.constructType(type)).writeValueAsString(value);
  }

  @Override
  public Object toTree(Object value) {
    return json.valueToTree(value);
  }

  @Override
  public Class<?> treeType() {
    return JsonNode.class;
  }
}
