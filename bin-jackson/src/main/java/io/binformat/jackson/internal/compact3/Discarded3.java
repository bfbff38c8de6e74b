package io.binformat.jackson.internal.compact3;

import io.binformat.internal.model.Members;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;

/** Stands in for a hidden property: it has the name, aliases and position, and sets nothing. */
final class Discarded3 extends SettableBeanProperty {
  private static final long serialVersionUID = 1L;

  private final SettableBeanProperty hidden;

  Discarded3(SettableBeanProperty hidden) {
    this(hidden, hidden.getFullName());
  }

  /** Without the metadata, which might make Jackson merge into the present value. */
  private Discarded3(SettableBeanProperty hidden, PropertyName name) {
    super(name, hidden.getType(), PropertyMetadata.STD_OPTIONAL, new Skipping(Object.class));
    this.hidden = hidden;
  }

  @Override
  public SettableBeanProperty withName(PropertyName name) {
    return new Discarded3(hidden, name);
  }

  @Override
  public SettableBeanProperty withValueDeserializer(ValueDeserializer<?> deserializer) {
    return this;
  }

  @Override
  public SettableBeanProperty withNullProvider(NullValueProvider nulls) {
    return this;
  }

  @Override
  public AnnotatedMember getMember() {
    return hidden.getMember();
  }

  @Override
  public <A extends Annotation> A getAnnotation(Class<A> type) {
    return hidden.getAnnotation(type);
  }

  @Override
  public void deserializeAndSet(JsonParser parser, DeserializationContext reading, Object bean) {
    parser.skipChildren();
  }

  @Override
  public Object deserializeSetAndReturn(
      JsonParser parser, DeserializationContext reading, Object bean) {
    parser.skipChildren();
    return bean;
  }

  @Override
  public void set(DeserializationContext reading, Object bean, Object value) {}

  @Override
  public Object setAndReturn(DeserializationContext reading, Object bean, Object value) {
    return bean;
  }

  /** Gives the zero of a type, whatever the message says. */
  static final class Skipping extends ValueDeserializer<Object> {
    private final Class<?> type;

    Skipping(Class<?> type) {
      this.type = type;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext reading) {
      parser.skipChildren();
      return getNullValue(reading);
    }

    @Override
    public @Nullable Object deserializeWithType(
        JsonParser parser, DeserializationContext reading, TypeDeserializer typing) {
      return deserialize(parser, reading);
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext reading) {
      return Members.zeroOf(type);
    }

    /** Another instance says that it can be unwrapped. */
    @Override
    public ValueDeserializer<Object> unwrappingDeserializer(
        DeserializationContext reading, NameTransformer names) {
      return new Skipping(type);
    }
  }
}
