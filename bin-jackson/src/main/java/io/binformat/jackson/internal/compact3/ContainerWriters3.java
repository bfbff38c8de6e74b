package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.write.ContentWriter;
import io.binformat.jackson.internal.write.ListWriter;
import io.binformat.jackson.internal.write.MapWriter;
import io.binformat.jackson.internal.write.Omission;
import io.binformat.jackson.internal.write.ValueWriter;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.jdk.StringSerializer;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;

/** Looks at the serializer of a value that holds others. Null leaves it to Jackson. */
final class ContainerWriters3 {
  private static final Set<String> TIED_TO_CONTAINERS =
      Set.of("APPLY_JSON_INCLUDE_FOR_CONTAINERS", "ORDER_SET_ELEMENTS");

  private final Writers3 writers;
  private final SerializationContext context;

  ContainerWriters3(Writers3 writers, SerializationContext context) {
    this.writers = writers;
    this.context = context;
  }

  @Nullable ValueWriter list(
      ValueSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    // One element shows whether a list is unwrapped, and whether its elements are filtered.
    String name = serializer.getClass().getSimpleName();
    Object sample = name.contains("Array") ? new String[1] : Collections.singletonList(null);
    // An array's serializer forgets its property when it is given type ids.
    if (EnumSet.class.isAssignableFrom(type)
        || (type.isArray() && contentTyping != null)
        || Stream.of(SerializationFeature.values())
            .anyMatch(each -> context.isEnabled(each) && TIED_TO_CONTAINERS.contains(each.name()))
        || nullSerializer() != null
        || !"[null]".equals(writers.new Probe(serializer).textOf(sample))) {
      return null;
    }
    Slot3 elements;
    if (serializer instanceof StdContainerSerializer<?> container
        && container.getContentSerializer() != null) {
      elements =
          content(
              container.getContentType(),
              container.getContentSerializer(),
              typingOf(container.getContentType(), contentTyping),
              property);
    } else if (name.contains("String")) {
      elements =
          content(context.constructType(String.class), new StringSerializer(), null, property);
    } else {
      JavaType element = ((StdContainerSerializer<?>) serializer).getContentType();
      elements = content(element, null, typingOf(element, contentTyping), property);
    }
    return new ListWriter(elements, name.startsWith("Indexed"));
  }

  private @Nullable TypeSerializer typingOf(JavaType content, @Nullable TypeSerializer ofProperty) {
    return ofProperty != null ? ofProperty : context.findTypeSerializer(content);
  }

  private Slot3 content(
      JavaType type,
      @Nullable ValueSerializer<?> fixed,
      @Nullable TypeSerializer typing,
      @Nullable BeanProperty property) {
    return new Slot3(
        new Slot3.Site(type, type.hasGenericTypes(), property, false, typing),
        fixed,
        null,
        nullSerializer());
  }

  private @Nullable Object nullSerializer() {
    return Slot3.unlessUsual(context.getDefaultNullValueSerializer());
  }

  @Nullable ValueWriter map(MapSerializer source) {
    OpenMap map = new OpenMap(source);
    if (!map.isPlain() || context.isEnabled(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)) {
      return null;
    }
    Set<Class<?>> usualKeys = new HashSet<>();
    for (Class<?> key : MapWriter.USUAL_KEYS) {
      ValueSerializer<?> serializer = map.getKeySerializer();
      if (Stock.isNamed(serializer, "Dynamic")) {
        serializer = context.findKeySerializer(key, map.property());
      }
      if (key == String.class
          ? Stock.isNamed(serializer, "StringKeySerializer")
          : Stock.isNamed(serializer, "Default") && serializer.handledType().equals(key)) {
        usualKeys.add(key);
      }
    }
    return new MapWriter(
        new MapWriter.Keys(
            usualKeys,
            map.getKeySerializer(),
            context.findNullKeySerializer(map.keyType(), map.property())),
        content(map.getContentType(), map.getContentSerializer(), map.typing(), map.property()),
        map.omission);
  }

  @Nullable ValueWriter optional(
      ReferenceTypeSerializer<?> serializer,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    JavaType type = serializer.getReferredType();
    AnnotatedMember member = property == null ? null : property.getMember();
    AnnotationIntrospector annotations = context.getAnnotationIntrospector();
    SerializationConfig config = context.getConfig();
    if (serializer.isUnwrappingSerializer()
        || typingOf(type, contentTyping) != null
        || type.getTypeHandler() != null
        || type.getValueHandler() != null
        || type.useStaticType()
        || context.isEnabled(MapperFeature.USE_STATIC_TYPING)
        || (member != null
            && (annotations.findContentSerializer(config, member) != null
                || annotations.findSerializationContentConverter(config, member) != null
                || annotations.findSerializationTyping(config, member)
                    == JsonSerialize.Typing.STATIC))) {
      return null;
    }
    Slot3.Site site = new Slot3.Site(type, type.hasGenericTypes(), property, true, null);
    return new ContentWriter(null, new Slot3(site, null, null, nullSerializer()));
  }

  /** Only where the value is a single one that the member's annotations leave alone. */
  @Nullable ValueWriter jsonValue(JsonValueSerializer source, @Nullable BeanProperty property) {
    AnnotatedMember accessor = new OpenValue(source).accessor();
    SerializationConfig config = context.getConfig();
    JavaType value = accessor.getType();
    if (!value.isFinal()
        || Features.annotations(() -> accessor.annotations())
            .anyMatch(
                each ->
                    !(each instanceof JsonValue)
                        && each.annotationType().getName().contains(".jackson."))
        || Samples.of(Samples.boxOf(value.getRawClass())).isEmpty()
        || !Stock.isOpen(accessor.getMember())
        || context.findTypeSerializer(value) != null
        || context.getAnnotationIntrospector().findSerializer(config, accessor) != null) {
      return null;
    }
    Slot3.Site site = new Slot3.Site(value, false, property, true, null);
    ValueSerializer<?> serializer = context.findPrimaryPropertySerializer(value, property);
    return new ContentWriter(
        accessor.getMember(), new Slot3(site, serializer, null, nullSerializer()));
  }

  /** Jackson shows these to subclasses alone, and each way to copy a serializer drops some. */
  private static final class OpenMap extends MapSerializer {
    final Omission omission;
    private final @Nullable TypeSerializer typing;

    OpenMap(MapSerializer source) {
      super(source, null, null, false);
      OpenMap rest = new OpenMap(source, false);
      this.omission = rest.omission;
      this.typing = rest.typing;
    }

    private OpenMap(MapSerializer source, boolean sortsKeys) {
      super(source, null, sortsKeys);
      this.omission = new Omission(_suppressNulls, _suppressableValue);
      this.typing = _valueTypeSerializer;
    }

    boolean isPlain() {
      return _filterId == null && !_sortKeys && _inclusionChecker == null && _keySerializer != null;
    }

    @Nullable TypeSerializer typing() {
      return typing;
    }

    JavaType keyType() {
      return _keyType;
    }

    @Nullable BeanProperty property() {
      return _property;
    }
  }

  private static final class OpenValue extends JsonValueSerializer {
    private static final long serialVersionUID = 1L;

    OpenValue(JsonValueSerializer source) {
      super(source, null, null, null, false);
    }

    AnnotatedMember accessor() {
      return _accessor;
    }
  }
}
