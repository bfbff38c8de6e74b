package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.generated.Profile;
import io.binformat.jackson.internal.generated.Report;
import io.binformat.jackson.internal.generated.Samples;
import io.binformat.jackson.internal.generated.Stock;
import io.binformat.jackson.internal.shape.Features;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import io.binformat.jackson.internal.tokens.WrittenTags;
import io.binformat.jackson.internal.write.BeanWriter;
import io.binformat.jackson.internal.write.ContentWriter;
import io.binformat.jackson.internal.write.EnumWriter;
import io.binformat.jackson.internal.write.LeafWriters;
import io.binformat.jackson.internal.write.ListWriter;
import io.binformat.jackson.internal.write.MapWriter;
import io.binformat.jackson.internal.write.Omission;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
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
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.TypeWrappedSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.jdk.EnumSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.jdk.StringSerializer;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Looks at a serializer that Jackson has built, and makes the writer that does the same. */
final class Writers3 {
  private static final Set<String> TIED_TO_CONTAINERS =
      Set.of("APPLY_JSON_INCLUDE_FOR_CONTAINERS", "ORDER_SET_ELEMENTS");

  private record Sampled(Object serializer, Class<?> type) {}

  /** Jackson copies a bean's serializer for a property, at times for each value. */
  private record Bean(Class<?> type, List<PropertyWriter> properties) {}

  private final WriteCall3 call;
  private final SerializationContext context;

  Writers3(WriteCall3 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectWriter}. */
  @Nullable ValueWriter root(Type type, boolean isDeclared) {
    SerializationConfig config = context.getConfig();
    if (type == Object.class
        || config.useRootWrapping()
        || config.isEnabled(SerializationFeature.CLOSE_CLOSEABLE)
        || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    ValueSerializer<?> serializer = context.findTypedValueSerializer(root, true);
    if (serializer instanceof TypeWrappedSerializer typed) {
      return isDeclared
          ? null
          : of(typed.valueSerializer(), typed.typeSerializer(), root.getRawClass(), null, null);
    }
    return of(serializer, null, root.getRawClass(), null, null);
  }

  /**
   * Makes the writer for the values of one class.
   *
   * @param contentTyping what the property itself says of the type ids in its container
   */
  ValueWriter of(
      ValueSerializer<?> serializer,
      @Nullable TypeSerializer typing,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    try {
      ValueWriter writer =
          typing != null
              ? typed(serializer, typing, type)
              : untyped(serializer, type, property, contentTyping);
      return writer != null
          ? writer
          : new ValueWriter.ByJackson(serializer, typing, reasonFor(serializer, typing));
    } catch (LinkageError | Failure e) {
      return new ValueWriter.ByJackson(serializer, typing, "no code could be made: " + e);
    }
  }

  private static String reasonFor(ValueSerializer<?> serializer, @Nullable TypeSerializer typing) {
    if (typing != null) {
      return "its kind of type id";
    }
    return PluggedSerializer3.suits(serializer)
        ? "a filter or an object id"
        : Stock.nameOf(serializer);
  }

  private @Nullable ValueWriter untyped(
      ValueSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    if (PluggedSerializer3.suits(serializer)) {
      return bean(serializer, null);
    } else if (Stock.isNamed(
        serializer,
        "IndexedListSerializer",
        "CollectionSerializer",
        "ObjectArraySerializer",
        "IndexedStringListSerializer",
        "StringCollectionSerializer",
        "StringArraySerializer")) {
      return list(serializer, type, property, contentTyping);
    } else if (serializer.getClass() == MapSerializer.class) {
      return map(new OpenMap((MapSerializer) serializer));
    } else if (Stock.isNamed(serializer, "Jdk8OptionalSerializer", "OptionalSerializer")) {
      return optional((ReferenceTypeSerializer<?>) serializer, property, contentTyping);
    } else if (serializer.getClass() == JsonValueSerializer.class) {
      return jsonValue(new OpenValue((JsonValueSerializer) serializer).accessor(), property);
    }
    return leaf(serializer, type);
  }

  /** The profile has no place for a null. */
  private record Cached(@Nullable ValueWriter writer) {}

  LeafWriters.@Nullable Leaf leaf(ValueSerializer<?> serializer, Class<?> type) {
    if (serializer.getClass() == ToStringSerializer.class) {
      return LeafWriters.TO_STRING;
    }
    ValueSerializer<?> bare =
        serializer instanceof TagOnWrite3.TaggedEnum tagged ? tagged.serializer : serializer;
    Map<String, Integer> tags =
        serializer instanceof TagOnWrite3.TaggedEnum tagged ? tagged.tags : Map.of();
    // The samples could all miss the years in which a zone has another offset.
    boolean mayShift =
        type == Date.class && !context.getTimeZone().toZoneId().getRules().isFixedOffset();
    if (!Stock.isSelfContained(bare) || mayShift) {
      return null;
    }
    Probe probe = new Probe(bare);
    Profile.Build<Cached, RuntimeException> sample =
        () ->
            new Cached(
                bare.getClass() == EnumSerializer.class && Enum.class.isAssignableFrom(type)
                    ? EnumWriter.standingFor(type, tags, probe)
                    : LeafWriters.standingFor(bare, type, probe, call.profile));
    return (LeafWriters.Leaf)
        call.profile.cached(new Sampled(bare, type), Cached.class, sample).writer;
  }

  private final class Probe implements LeafWriters.Probe {
    private final ValueSerializer<?> serializer;

    Probe(ValueSerializer<?> serializer) {
      this.serializer = serializer;
    }

    @Override
    @SuppressWarnings("unchecked") // One that does not take the sample refuses it.
    public @Nullable String textOf(Object sample) {
      try (CompactOutput out = call.profile.openSample()) {
        TokenWriter tokens = new TokenWriter(out, Limits.defaults(), false, null);
        ((ValueSerializer<Object>) serializer)
            .serialize(sample, call.generator().writingTo(tokens), context);
        return Samples.textOf(out);
      } catch (Exception refused) {
        return null;
      }
    }
  }

  private @Nullable BeanWriter bean(
      ValueSerializer<?> serializer, PropertyWriter.@Nullable TypeId id) {
    PluggedSerializer3 open = new PluggedSerializer3((BeanSerializerBase) serializer, null);
    if (!open.isPlain()) {
      return null;
    }
    List<PropertyWriter> properties = new ArrayList<>(open.properties(call));
    if (id != null) {
      properties.add(0, id);
    }
    return call.profile.cached(
        new Bean(open.handledType(), properties),
        BeanWriter.class,
        () -> BeanWriter.of(open.handledType(), properties, open.unwraps()));
  }

  private @Nullable ValueWriter typed(
      ValueSerializer<?> serializer, TypeSerializer typing, Class<?> type) {
    if (!PluggedSerializer3.suits(serializer)
        || !Stock.isNamed(
            typing,
            "AsPropertyTypeSerializer",
            "AsExistingPropertyTypeSerializer",
            "AsWrapperTypeSerializer")
        || !Stock.isNamed(
            typing.getTypeIdResolver(),
            "TypeNameIdResolver",
            "SimpleNameIdResolver",
            "ClassNameIdResolver",
            "MinimalClassNameIdResolver")) {
      return null;
    }
    return withId(serializer, typing, type);
  }

  private @Nullable ValueWriter withId(
      ValueSerializer<?> serializer, TypeSerializer typing, Class<?> type) {
    String text = typing.getTypeIdResolver().idFromValueAndType(context, null, type);
    if (text == null || Enum.class.isAssignableFrom(type)) {
      return null;
    }
    Symbol id =
        new Symbol(new Name(text, call.tags() == null ? null : WrittenTags.ofSubtype(type)));
    boolean isProperty = typing.getTypeInclusion() == JsonTypeInfo.As.PROPERTY;
    ValueWriter bean =
        bean(
            serializer,
            isProperty
                ? new PropertyWriter.TypeId(
                    new Symbol(new Name(typing.getPropertyName(), null)), id)
                : null);
    if (bean == null) {
      return null;
    }
    boolean isWrapped = typing.getTypeInclusion() == JsonTypeInfo.As.WRAPPER_OBJECT;
    return new WithId(
        isWrapped ? new BeanWriter.Wrapped(id, bean) : bean, text, serializer, typing);
  }

  /** Only an instance shows whether Jackson gives its class the id, so the first one is tried. */
  private static final class WithId extends ValueWriter {
    private final ValueWriter generated;
    private final String id;
    private final ValueSerializer<?> serializer;
    private final TypeSerializer typing;
    private @Nullable ValueWriter chosen;

    WithId(ValueWriter generated, String id, ValueSerializer<?> serializer, TypeSerializer typing) {
      this.generated = generated;
      this.id = id;
      this.serializer = serializer;
      this.typing = typing;
    }

    @Override
    public void write(WriteCall call, WriteLevel level, Object bean) throws Exception {
      ValueWriter writer = chosen;
      if (writer == null) {
        writer =
            id.equals(idOf((WriteCall3) call, bean))
                ? generated
                : new ValueWriter.ByJackson(serializer, typing, "its type id");
        chosen = writer;
      }
      writer.write(call, level, bean);
    }

    private @Nullable Object idOf(WriteCall3 call, Object bean) {
      try (CompactOutput out = call.profile.openSample()) {
        JsonGenerator sample =
            call.generator().writingTo(new TokenWriter(out, Limits.defaults(), false, null));
        WritableTypeId written = typing.typeId(bean, JsonToken.START_OBJECT);
        typing.writeTypePrefix(sample, call.context(), written);
        return written.id;
      }
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      generated.explain(call, report, place);
    }
  }

  private @Nullable ValueWriter list(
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
        || !"[null]".equals(new Probe(serializer).textOf(sample))) {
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

  private @Nullable ValueWriter map(OpenMap map) {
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

  private @Nullable ValueWriter optional(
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
  private @Nullable ValueWriter jsonValue(
      AnnotatedMember accessor, @Nullable BeanProperty property) {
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
