package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import java.io.IOException;
import java.util.List;

/** What an application writes against Jackson 2 itself. */
@SuppressWarnings("serial")
final class OwnCode2 {
  private OwnCode2() {}

  static final class Printing extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider context)
        throws IOException {
      generator.writeString(value.toString());
    }
  }

  /** Hands the value back to the mapper. */
  static final class Nesting extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider context)
        throws IOException {
      generator.writeStartArray();
      generator.writePOJO(value);
      generator.writeEndArray();
    }
  }

  /** Writes a fragment, and hides any failure. */
  static final class Fragment extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider context)
        throws IOException {
      generator.writeStartArray();
      try {
        generator.writeRaw("1,2");
      } catch (Exception e) {
        generator.writeNull();
      }
      generator.writeEndArray();
    }
  }

  /** Skips the value, and hides any failure. */
  static final class Lenient extends JsonDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      try {
        parser.skipChildren();
        return null;
      } catch (Exception e) {
        return null;
      }
    }
  }

  static final class ByWayOfATree extends JsonDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.getCodec().treeToValue(parser.readValueAsTree(), LaneOptInsTest.Swapped.class);
    }
  }

  @SuppressWarnings("unchecked")
  static SimpleModule handling(Class<?> type) {
    return new SimpleModule()
        .addSerializer(type, new Printing())
        .addDeserializer((Class<Object>) type, new Lenient());
  }

  /** Notes each class for which it meets Jackson's own deserializer of beans. */
  static SimpleModule noting(List<Class<?>> beans) {
    return new SimpleModule()
        .setDeserializerModifier(
            new BeanDeserializerModifier() {
              @Override
              public JsonDeserializer<?> modifyDeserializer(
                  DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> found) {
                if (found instanceof BeanDeserializer) {
                  beans.add(bean.getBeanClass());
                }
                return found;
              }
            });
  }

  static Object only(String property) {
    return new SimpleFilterProvider()
        .setDefaultFilter(SimpleBeanPropertyFilter.filterOutAllExcept(property));
  }

  static JsonRules escaping() {
    CharacterEscapes html =
        new CharacterEscapes() {
          @Override
          public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_CUSTOM;
            return codes;
          }

          @Override
          public SerializedString getEscapeSequence(int c) {
            return c == '<' ? new SerializedString("&lt;") : null;
          }
        };
    return Jackson2Rules.of(
        JsonMapper.builder(new JsonFactoryBuilder().characterEscapes(html).build()).build());
  }

  static JsonRules masking() {
    JsonFactory factory =
        JsonFactory.builder()
            .addDecorator(
                (unused, generator) ->
                    new JsonGeneratorDelegate(generator, false) {
                      @Override
                      public void writeString(String text) throws IOException {
                        super.writeString("***");
                      }
                    })
            .build();
    return Jackson2Rules.of(JsonMapper.builder(factory).build());
  }

  /** Allows a depth of 3, strings and names of 5 characters, numbers of 4 digits, 20 tokens. */
  static JsonRules constrained() {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                com.fasterxml.jackson.core.StreamReadConstraints.builder()
                    .maxNestingDepth(3)
                    .maxStringLength(5)
                    .maxNameLength(5)
                    .maxNumberLength(4)
                    .maxTokenCount(20)
                    .maxDocumentLength(60)
                    .build())
            .streamWriteConstraints(
                com.fasterxml.jackson.core.StreamWriteConstraints.builder()
                    .maxNestingDepth(3)
                    .build())
            .build();
    return Jackson2Rules.of(JsonMapper.builder(factory).build());
  }
}
