package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyMetadata;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.NullValueProvider;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.binformat.internal.model.Members;
import java.io.IOException;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/** Stands in for a hidden property: it has the name, aliases and position, and sets nothing. */
final class Discarded2 extends SettableBeanProperty {
  private static final long serialVersionUID = 1L;

  private final SettableBeanProperty hidden;

  Discarded2(SettableBeanProperty hidden) {
    this(hidden, hidden.getFullName());
  }

  /** Without the metadata, which might make Jackson merge into the present value. */
  private Discarded2(SettableBeanProperty hidden, PropertyName name) {
    super(name, hidden.getType(), PropertyMetadata.STD_OPTIONAL, new Skipping(Object.class));
    this.hidden = hidden;
  }

  @Override
  public SettableBeanProperty withName(PropertyName name) {
    return new Discarded2(hidden, name);
  }

  @Override
  public SettableBeanProperty withValueDeserializer(JsonDeserializer<?> deserializer) {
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
  public void deserializeAndSet(JsonParser parser, DeserializationContext reading, Object bean)
      throws IOException {
    parser.skipChildren();
  }

  @Override
  public Object deserializeSetAndReturn(
      JsonParser parser, DeserializationContext reading, Object bean) throws IOException {
    parser.skipChildren();
    return bean;
  }

  @Override
  public void set(Object bean, Object value) {}

  @Override
  public Object setAndReturn(Object bean, Object value) {
    return bean;
  }

  /** Gives the zero of a type, whatever the message says. */
  static final class Skipping extends JsonDeserializer<Object> {
    private final Class<?> type;

    Skipping(Class<?> type) {
      this.type = type;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext reading)
        throws IOException {
      parser.skipChildren();
      return getNullValue(reading);
    }

    @Override
    public @Nullable Object deserializeWithType(
        JsonParser parser, DeserializationContext reading, TypeDeserializer typing)
        throws IOException {
      return deserialize(parser, reading);
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext reading) {
      return Members.zeroOf(type);
    }

    /** Another instance says that it can be unwrapped. */
    @Override
    public JsonDeserializer<Object> unwrappingDeserializer(NameTransformer names) {
      return new Skipping(type);
    }
  }
}
