package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.BinAnnotations;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/** Sends each {@code BinTag} ahead of its name. The writers of properties stay as they are. */
final class TagOnWrite3 extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final transient LaneState lane;

  TagOnWrite3(LaneState lane) {
    this.lane = lane;
  }

  @Override
  public BeanSerializerBuilder updateBuilder(
      SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
    BinAnnotations marks = BinAnnotations3.of(bean.get());
    TagTable table = new TagTable(bean.getBeanClass());
    for (BeanPropertyWriter writer : builder.getProperties()) {
      if (writer.isUnwrapping()) {
        new BinAnnotations(writer.getType().getRawClass())
            .warnOfTags(bean.getBeanClass().getName() + " unwraps it");
      } else {
        table.add(
            writer.getName(), marks.tag(writer.getName(), BinAnnotations3.raw(writer.getMember())));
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
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
    return serializer instanceof BeanSerializerBase ? serializer : tagged(bean, serializer);
  }

  @Override
  public ValueSerializer<?> modifyKeySerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> serializer) {
    return tagged(bean, serializer);
  }

  @SuppressWarnings("unchecked") // It is given only what the serializer was made for.
  private static ValueSerializer<?> tagged(
      BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
    TagTable table = TagTable.ofEnum(bean.getBeanClass());
    return table != null && table.declaresAny()
        ? new TaggedEnum((ValueSerializer<Object>) serializer, table.declaredTags())
        : serializer;
  }

  static final class TaggedEnum extends ValueSerializer<Object> {
    final ValueSerializer<Object> serializer;
    final Map<String, Integer> tags;

    TaggedEnum(ValueSerializer<Object> serializer, Map<String, Integer> tags) {
      this.serializer = serializer;
      this.tags = tags;
    }

    @Override
    public void serialize(Object constant, JsonGenerator generator, SerializationContext writing) {
      CompactGenerator3 compact = CompactGenerator3.behind(generator);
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
        Object constant,
        JsonGenerator generator,
        SerializationContext writing,
        TypeSerializer typing) {
      serializer.serializeWithType(constant, generator, writing, typing);
    }

    @Override
    public boolean isEmpty(SerializationContext writing, Object constant) {
      return serializer.isEmpty(writing, constant);
    }

    @Override
    public void resolve(SerializationContext writing) {
      serializer.resolve(writing);
    }

    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext writing, BeanProperty property) {
      return new TaggedEnum(writing.handlePrimaryContextualization(serializer, property), tags);
    }
  }
}
