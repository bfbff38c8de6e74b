package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerBuilder;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import io.binformat.jackson.internal.optin.BinAnnotations;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.IOException;
import java.util.Map;

/** Sends each {@code BinTag} ahead of its name. The writers of properties stay as they are. */
final class TagOnWrite2 extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final transient LaneState lane;

  TagOnWrite2(LaneState lane) {
    this.lane = lane;
  }

  @Override
  public BeanSerializerBuilder updateBuilder(
      SerializationConfig config, BeanDescription bean, BeanSerializerBuilder builder) {
    BinAnnotations marks = BinAnnotations2.of(bean);
    TagTable table = new TagTable(bean.getBeanClass());
    for (BeanPropertyWriter writer : builder.getProperties()) {
      if (writer.isUnwrapping()) {
        new BinAnnotations(writer.getType().getRawClass())
            .warnOfTags(bean.getBeanClass().getName() + " unwraps it");
      } else {
        table.add(
            writer.getName(), marks.tag(writer.getName(), BinAnnotations2.raw(writer.getMember())));
      }
    }
    if (table.declaresAny()) {
      lane.writtenTags().add(bean.getBeanClass(), table.declaredTags());
    }
    if (config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, bean.getClassInfo())
        == null) {
      marks.warnOfUnnamedVariant(lane.settings().settings().hierarchies().keySet());
    }
    return builder;
  }

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
    return serializer instanceof BeanSerializerBase ? serializer : tagged(bean, serializer);
  }

  @Override
  public JsonSerializer<?> modifyKeySerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription bean,
      JsonSerializer<?> serializer) {
    return tagged(bean, serializer);
  }

  @SuppressWarnings("unchecked") // It is given only what the serializer was made for.
  private static JsonSerializer<?> tagged(BeanDescription bean, JsonSerializer<?> serializer) {
    TagTable table = TagTable.ofEnum(bean.getBeanClass());
    return table != null && table.declaresAny()
        ? new TaggedEnum((JsonSerializer<Object>) serializer, table.declaredTags())
        : serializer;
  }

  static final class TaggedEnum extends JsonSerializer<Object>
      implements ContextualSerializer, ResolvableSerializer {
    final JsonSerializer<Object> serializer;
    final Map<String, Integer> tags;

    TaggedEnum(JsonSerializer<Object> serializer, Map<String, Integer> tags) {
      this.serializer = serializer;
      this.tags = tags;
    }

    @Override
    public void serialize(Object constant, JsonGenerator generator, SerializerProvider writing)
        throws IOException {
      CompactGenerator2 compact = CompactGenerator2.behind(generator);
      Integer tag = tags.get(((Enum<?>) constant).name());
      if (compact == null || tag == null) {
        serializer.serialize(constant, generator, writing);
        return;
      }
      TokenWriter tokens = compact.tokens();
      tokens.tagNext(tag);
      try {
        serializer.serialize(constant, generator, writing);
      } finally {
        tokens.dropTag();
      }
    }

    @Override
    public void serializeWithType(
        Object constant, JsonGenerator generator, SerializerProvider writing, TypeSerializer typing)
        throws IOException {
      serializer.serializeWithType(constant, generator, writing, typing);
    }

    @Override
    public boolean isEmpty(SerializerProvider writing, Object constant) {
      return serializer.isEmpty(writing, constant);
    }

    @Override
    public void resolve(SerializerProvider writing) throws JsonMappingException {
      if (serializer instanceof ResolvableSerializer resolvable) {
        resolvable.resolve(writing);
      }
    }

    @Override
    @SuppressWarnings("unchecked") // It serves the same type.
    public JsonSerializer<?> createContextual(SerializerProvider writing, BeanProperty property)
        throws JsonMappingException {
      return new TaggedEnum(
          (JsonSerializer<Object>) writing.handlePrimaryContextualization(serializer, property),
          tags);
    }
  }
}
