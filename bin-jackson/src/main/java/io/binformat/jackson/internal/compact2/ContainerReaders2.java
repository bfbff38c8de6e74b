package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.NullValueProvider;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.impl.NullsConstantProvider;
import com.fasterxml.jackson.databind.deser.std.CollectionDeserializer;
import com.fasterxml.jackson.databind.deser.std.ContainerDeserializerBase;
import com.fasterxml.jackson.databind.deser.std.MapDeserializer;
import com.fasterxml.jackson.databind.deser.std.ReferenceTypeDeserializer;
import com.fasterxml.jackson.databind.deser.std.StringDeserializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.read.Handler;
import io.binformat.jackson.internal.read.ListReader;
import io.binformat.jackson.internal.read.MapReader;
import io.binformat.jackson.internal.read.OptionalReader;
import io.binformat.jackson.internal.read.ValueReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** Looks at the deserializer of a value that holds others. Null leaves it to Jackson. */
final class ContainerReaders2 {
  private final Readers2 readers;
  private final DeserializationContext context;

  ContainerReaders2(Readers2 readers, DeserializationContext context) {
    this.readers = readers;
    this.context = context;
  }

  @Nullable ValueReader list(
      Handler handler, ContainerDeserializerBase<?> container, @Nullable BeanProperty property)
      throws IOException {
    JavaType type = container.getValueType();
    ValueInstantiator instantiator = type.isArrayType() ? null : container.getValueInstantiator();
    if ((instantiator != null && !makesEmpty(instantiator)) || type.hasRawClass(Byte[].class)) {
      return null;
    }
    JsonDeserializer<?> content = container.getContentDeserializer();
    TypeDeserializer typing =
        container instanceof CollectionDeserializer collection
            ? new OpenCollection(collection).typing()
            : type.isArrayType() ? readers.typingOf(type.getContentType(), property) : null;
    ValueReader element =
        content(
            container, content != null ? content : StringDeserializer.instance, typing, property);
    return element == null
        ? null
        : new ListReader(
            handler,
            element,
            type.getContentType().getRawClass(),
            unless(ArrayList.class, instantiator),
            type.isArrayType());
  }

  @Nullable ValueReader map(Handler handler, MapDeserializer map, @Nullable BeanProperty property)
      throws IOException {
    return new OpenMap(map).reader(this, handler, property);
  }

  @Nullable ValueReader optional(
      Handler handler, ReferenceTypeDeserializer<?> optional, @Nullable BeanProperty property)
      throws IOException {
    JavaType type = optional.getValueType().getReferencedType();
    AnnotatedMember member = property == null ? null : property.getMember();
    if (optional.getValueInstantiator() != null
        || type.getValueHandler() != null
        || readers.typingOf(type, property) != null
        || (member != null
            && context.getAnnotationIntrospector().findDeserializationContentConverter(member)
                != null)) {
      return null;
    }
    JsonDeserializer<?> content = context.findContextualValueDeserializer(type, property);
    return new OptionalReader(handler, readers.of(content, null, content, false, type, property));
  }

  private @Nullable ValueReader content(
      ContainerDeserializerBase<?> container,
      JsonDeserializer<?> content,
      @Nullable TypeDeserializer typing,
      @Nullable BeanProperty property)
      throws IOException {
    NullValueProvider nulls = new OpenContainer(container).nulls();
    if (NullsConstantProvider.isSkipper(nulls) || content.getObjectIdReader() != null) {
      return null;
    }
    return readers.of(
        content,
        typing,
        nulls != null ? nulls : content,
        true,
        container.getContentType(),
        property);
  }

  private static boolean makesEmpty(ValueInstantiator instantiator) {
    return instantiator.canCreateUsingDefault()
        && !instantiator.canCreateUsingDelegate()
        && !instantiator.canCreateUsingArrayDelegate()
        && !instantiator.canCreateFromObjectWith();
  }

  /** Null for an instantiator that makes just this class. */
  private static @Nullable ValueInstantiator unless(
      Class<?> usual, @Nullable ValueInstantiator instantiator) {
    return instantiator != null
            && Stock.isJacksons(instantiator)
            && instantiator.getValueClass() == usual
        ? null
        : instantiator;
  }

  // These are copies, for what Jackson shows to subclasses alone.

  private static final class OpenContainer extends ContainerDeserializerBase<Object> {
    private static final long serialVersionUID = 1L;

    OpenContainer(ContainerDeserializerBase<?> source) {
      super(source);
    }

    @Nullable NullValueProvider nulls() {
      return _nullProvider;
    }

    @Override
    public JsonDeserializer<Object> getContentDeserializer() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      throw new UnsupportedOperationException();
    }
  }

  private static final class OpenCollection extends CollectionDeserializer {
    private static final long serialVersionUID = 1L;

    OpenCollection(CollectionDeserializer source) {
      super(source);
    }

    @Nullable TypeDeserializer typing() {
      return _valueTypeDeserializer;
    }
  }

  private static final class OpenMap extends MapDeserializer {
    private static final long serialVersionUID = 1L;

    OpenMap(MapDeserializer source) {
      super(source);
    }

    @Nullable ValueReader reader(
        ContainerReaders2 containers, Handler handler, @Nullable BeanProperty property)
        throws IOException {
      ValueReader values =
          makesEmpty(_valueInstantiator) && _inclusionChecker == null
              ? containers.content(this, _valueDeserializer, _valueTypeDeserializer, property)
              : null;
      return values == null
          ? null
          : new MapReader(
              handler,
              unless(LinkedHashMap.class, _valueInstantiator),
              _standardStringKey ? null : _keyDeserializer,
              _containerType.getKeyType().getRawClass(),
              values);
    }
  }
}
