package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.impl.TypeWrappedSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.EnumSerializer;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import com.fasterxml.jackson.databind.ser.std.ReferenceTypeSerializer;
import com.fasterxml.jackson.databind.ser.std.StringSerializer;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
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
import java.io.IOException;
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
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Looks at a serializer that Jackson has built, and makes the writer that does the same. */
final class Writers2 {
  private static final Set<String> TIED_TO_CONTAINERS =
      Set.of("APPLY_JSON_INCLUDE_FOR_CONTAINERS", "ORDER_SET_ELEMENTS");

  private record Sampled(Object serializer, Class<?> type) {}

  /** Jackson copies a bean's serializer for a property, at times for each value. */
  private record Bean(Class<?> type, List<PropertyWriter> properties) {}

  private final WriteCall2 call;
  private final SerializerProvider context;

  Writers2(WriteCall2 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectWriter}. */
  @Nullable ValueWriter root(Type type, boolean isDeclared) throws IOException {
    SerializationConfig config = context.getConfig();
    if (type == Object.class
        || config.useRootWrapping()
        || config.isEnabled(SerializationFeature.CLOSE_CLOSEABLE)
        || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    JsonSerializer<?> serializer = context.findTypedValueSerializer(root, true, null);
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
      JsonSerializer<?> serializer,
      @Nullable TypeSerializer typing,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping)
      throws IOException {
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

  private static String reasonFor(JsonSerializer<?> serializer, @Nullable TypeSerializer typing) {
    if (typing != null) {
      return "its kind of type id";
    }
    return PluggedSerializer2.suits(serializer)
        ? "a filter or an object id"
        : Stock.nameOf(serializer);
  }

  private @Nullable ValueWriter untyped(
      JsonSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping)
      throws IOException {
    if (PluggedSerializer2.suits(serializer)) {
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

  LeafWriters.@Nullable Leaf leaf(JsonSerializer<?> serializer, Class<?> type) {
    if (serializer.getClass() == ToStringSerializer.class) {
      return LeafWriters.TO_STRING;
    }
    JsonSerializer<?> bare =
        serializer instanceof TagOnWrite2.TaggedEnum tagged ? tagged.serializer : serializer;
    Map<String, Integer> tags =
        serializer instanceof TagOnWrite2.TaggedEnum tagged ? tagged.tags : Map.of();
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
    private final JsonSerializer<?> serializer;

    Probe(JsonSerializer<?> serializer) {
      this.serializer = serializer;
    }

    @Override
    @SuppressWarnings("unchecked") // One that does not take the sample refuses it.
    public @Nullable String textOf(Object sample) {
      try (CompactOutput out = call.profile.openSample()) {
        TokenWriter tokens = new TokenWriter(out, Limits.defaults(), false, null);
        ((JsonSerializer<Object>) serializer)
            .serialize(sample, call.generator().writingTo(tokens), context);
        return Samples.textOf(out);
      } catch (Exception refused) {
        return null;
      }
    }
  }

  private @Nullable BeanWriter bean(
      JsonSerializer<?> serializer, PropertyWriter.@Nullable TypeId id) throws IOException {
    PluggedSerializer2 open = new PluggedSerializer2((BeanSerializerBase) serializer, null);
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
      JsonSerializer<?> serializer, TypeSerializer typing, Class<?> type) throws IOException {
    if (!PluggedSerializer2.suits(serializer)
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
      JsonSerializer<?> serializer, TypeSerializer typing, Class<?> type) throws IOException {
    String text = typing.getTypeIdResolver().idFromValueAndType(null, type);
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
    private final JsonSerializer<?> serializer;
    private final TypeSerializer typing;
    private @Nullable ValueWriter chosen;

    WithId(ValueWriter generated, String id, JsonSerializer<?> serializer, TypeSerializer typing) {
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
            id.equals(idOf((WriteCall2) call, bean))
                ? generated
                : new ValueWriter.ByJackson(serializer, typing, "its type id");
        chosen = writer;
      }
      writer.write(call, level, bean);
    }

    private @Nullable Object idOf(WriteCall2 call, Object bean) throws IOException {
      try (CompactOutput out = call.profile.openSample()) {
        JsonGenerator sample =
            call.generator().writingTo(new TokenWriter(out, Limits.defaults(), false, null));
        WritableTypeId written = typing.typeId(bean, JsonToken.START_OBJECT);
        typing.writeTypePrefix(sample, written);
        return written.id;
      }
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      generated.explain(call, report, place);
    }
  }

  private @Nullable ValueWriter list(
      JsonSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping)
      throws IOException {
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
    Slot2 elements;
    if (serializer instanceof ContainerSerializer<?> container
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
      JavaType element = ((ContainerSerializer<?>) serializer).getContentType();
      elements = content(element, null, typingOf(element, contentTyping), property);
    }
    return new ListWriter(elements, name.startsWith("Indexed"));
  }

  private @Nullable TypeSerializer typingOf(JavaType content, @Nullable TypeSerializer ofProperty)
      throws IOException {
    return ofProperty != null ? ofProperty : context.findTypeSerializer(content);
  }

  private Slot2 content(
      JavaType type,
      @Nullable JsonSerializer<?> fixed,
      @Nullable TypeSerializer typing,
      @Nullable BeanProperty property) {
    return new Slot2(
        new Slot2.Site(type, type.hasGenericTypes(), property, false, typing),
        fixed,
        null,
        nullSerializer());
  }

  private @Nullable Object nullSerializer() {
    return Slot2.unlessUsual(context.getDefaultNullValueSerializer());
  }

  private @Nullable ValueWriter map(OpenMap map) throws IOException {
    if (!map.isPlain() || context.isEnabled(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)) {
      return null;
    }
    Set<Class<?>> usualKeys = new HashSet<>();
    for (Class<?> key : MapWriter.USUAL_KEYS) {
      JsonSerializer<?> serializer = map.getKeySerializer();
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
      @Nullable TypeSerializer contentTyping)
      throws IOException {
    JavaType type = serializer.getReferredType();
    AnnotatedMember member = property == null ? null : property.getMember();
    AnnotationIntrospector annotations = context.getAnnotationIntrospector();
    if (serializer.isUnwrappingSerializer()
        || typingOf(type, contentTyping) != null
        || type.getTypeHandler() != null
        || type.getValueHandler() != null
        || type.useStaticType()
        || context.isEnabled(MapperFeature.USE_STATIC_TYPING)
        || (member != null
            && (annotations.findContentSerializer(member) != null
                || annotations.findSerializationContentConverter(member) != null
                || annotations.findSerializationTyping(member) == JsonSerialize.Typing.STATIC))) {
      return null;
    }
    Slot2.Site site = new Slot2.Site(type, type.hasGenericTypes(), property, true, null);
    return new ContentWriter(null, new Slot2(site, null, null, nullSerializer()));
  }

  /** Only where the value is a single one that the member's annotations leave alone. */
  private @Nullable ValueWriter jsonValue(AnnotatedMember accessor, @Nullable BeanProperty property)
      throws IOException {
    JavaType value = accessor.getType();
    if (!value.isFinal()
        || Features.annotations(
                () ->
                    StreamSupport.stream(
                        accessor.getAllAnnotations().annotations().spliterator(), false))
            .anyMatch(
                each ->
                    !(each instanceof JsonValue)
                        && each.annotationType().getName().contains(".jackson."))
        || Samples.of(Samples.boxOf(value.getRawClass())).isEmpty()
        || !Stock.isOpen(accessor.getMember())
        || context.findTypeSerializer(value) != null
        || context.getAnnotationIntrospector().findSerializer(accessor) != null) {
      return null;
    }
    Slot2.Site site = new Slot2.Site(value, false, property, true, null);
    JsonSerializer<?> serializer = context.findPrimaryPropertySerializer(value, property);
    return new ContentWriter(
        accessor.getMember(), new Slot2(site, serializer, null, nullSerializer()));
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
