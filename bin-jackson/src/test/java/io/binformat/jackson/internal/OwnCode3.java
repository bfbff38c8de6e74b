package io.binformat.jackson.internal;

import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.io.CharacterEscapes;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonFactoryBuilder;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;

/** What an application writes against Jackson 3 itself. */
@SuppressWarnings("serial")
final class OwnCode3 {
  private OwnCode3() {}

  static final class Printing extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
      generator.writeString(value.toString());
    }
  }

  /** Hands the value back to the mapper. */
  static final class Nesting extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
      generator.writeStartArray();
      generator.writePOJO(value);
      generator.writeEndArray();
    }
  }

  /** Writes a fragment, and hides any failure. */
  static final class Fragment extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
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
  static final class Lenient extends ValueDeserializer<Object> {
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

  static final class ByWayOfATree extends ValueDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      return context.readTreeAsValue(context.readTree(parser), LaneOptInsTest.Swapped.class);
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
            new ValueDeserializerModifier() {
              @Override
              public ValueDeserializer<?> modifyDeserializer(
                  DeserializationConfig config,
                  BeanDescription.Supplier bean,
                  ValueDeserializer<?> found) {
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
    return Jackson3Rules.of(
        JsonMapper.builder(new JsonFactoryBuilder().characterEscapes(html).build()).build());
  }

  static JsonRules masking() {
    JsonFactory factory =
        JsonFactory.builder()
            .addDecorator(
                (unused, generator) ->
                    new JsonGeneratorDelegate(generator, false) {
                      @Override
                      public JsonGenerator writeString(String text) {
                        return super.writeString("***");
                      }
                    })
            .build();
    return Jackson3Rules.of(JsonMapper.builder(factory).build());
  }

  /** Allows a depth of 3, strings and names of 5 characters, numbers of 4 digits, 20 tokens. */
  static JsonRules constrained() {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                tools.jackson.core.StreamReadConstraints.builder()
                    .maxNestingDepth(3)
                    .maxStringLength(5)
                    .maxNameLength(5)
                    .maxNumberLength(4)
                    .maxTokenCount(20)
                    .maxDocumentLength(60)
                    .build())
            .streamWriteConstraints(
                tools.jackson.core.StreamWriteConstraints.builder().maxNestingDepth(3).build())
            .build();
    return Jackson3Rules.of(JsonMapper.builder(factory).build());
  }
}
