package io.binformat.benchmarks.dto;

import io.binformat.jackson.CompactMapper;
import io.binformat.spring.BinHttpMessageConverter;
import io.binformat.spring.BinMediaTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.module.jakarta.xmlbind.JakartaXmlBindAnnotationModule;

/** Jackson 3 with its default settings. */
record Mapper3(JsonMapper json) implements Mapper {
  private record Compact(ObjectWriter writer, ObjectReader reader) implements Codec {
    @Override
    public void write(Object value, OutputStream out) throws IOException {
      out.write(writer.writeValueAsBytes(value));
    }

    @Override
    public Object read(byte[] bytes) {
      return reader.readValue(bytes);
    }
  }

  static Mapper with(Modules modules) {
    JsonMapper.Builder plain = JsonMapper.builder();
    JsonMapper.Builder builder =
        switch (modules) {
          case NONE -> plain;
          case IDLE_MODIFIERS ->
              plain.addModule(
                  new SimpleModule("idle")
                      .setSerializerModifier(new ValueSerializerModifier() {})
                      .setDeserializerModifier(new ValueDeserializerModifier() {}));
          case MONEY_AS_TEXT ->
              plain.addModule(
                  new SimpleModule("money")
                      .addSerializer(Extras.Money.class, new Serializers3.MoneyWriter())
                      .addDeserializer(Extras.Money.class, new Serializers3.MoneyReader()));
          case NULLABLE_AND_JAXB ->
              plain.addModules(
                  new JsonNullableJackson3Module(), new JakartaXmlBindAnnotationModule());
        };
    return new Mapper3(builder.build());
  }

  @Override
  public Codec jsonConverter(ResolvableType type) {
    return ConverterCodec.smart(
        new JacksonJsonHttpMessageConverter(json), MediaType.APPLICATION_JSON, type);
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
  public String toJson(Object value, Type type) {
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
