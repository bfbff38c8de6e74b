package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.ser.BasicSerializerFactory;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.compact2.Marks2;
import io.binformat.jackson.internal.optin.Marks;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into a Jackson 2 mapper. */
public final class Internals2 implements Internals {
  private final ObjectMapper mapper;
  private final Jackson2 json;
  private final SerializationConfig writing;
  private final DeserializationConfig reading;

  public Internals2(ObjectMapper mapper, @Nullable Class<?> view) {
    this.mapper = mapper;
    this.json = new Jackson2(mapper, view);
    this.writing = mapper.getSerializationConfig();
    this.reading = mapper.getDeserializationConfig();
  }

  @Override
  public Json json() {
    return json;
  }

  @Override
  public List<String> changedFeatures(Direction direction) {
    return Stream.concat(
            Internals.changed(
                MapperFeature.values(), writing::isEnabled, MapperFeature::enabledByDefault),
            direction == Direction.WRITE ? changedForWriting() : changedForReading())
        .toList();
  }

  private Stream<String> changedForWriting() {
    try (JsonGenerator generator = mapper.createGenerator(Writer.nullWriter())) {
      return Stream.concat(
          Internals.changed(
              SerializationFeature.values(),
              writing::isEnabled,
              SerializationFeature::enabledByDefault),
          Internals.changed(
              JsonGenerator.Feature.values(),
              generator::isEnabled,
              JsonGenerator.Feature::enabledByDefault));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Stream<String> changedForReading() {
    return Stream.concat(
        Internals.changed(
            DeserializationFeature.values(),
            reading::isEnabled,
            DeserializationFeature::enabledByDefault),
        Internals.changed(
            JsonParser.Feature.values(), mapper::isEnabled, JsonParser.Feature::enabledByDefault));
  }

  @Override
  public List<Class<?>> extensions(Direction direction) {
    Object factory =
        direction == Direction.WRITE
            ? mapper.getSerializerFactory()
            : mapper.getDeserializationContext().getFactory();
    return Internals.classesOf(
        List.of(factory, mapper.getSerializerProvider(), mapper.getDeserializationContext()),
        writing.getAnnotationIntrospector().allIntrospectors(),
        factory instanceof BasicSerializerFactory serializers
            ? serializers.getFactoryConfig().serializerModifiers()
            : factory instanceof BasicDeserializerFactory deserializers
                ? deserializers.getFactoryConfig().deserializerModifiers()
                : List.of());
  }

  @Override
  public Constraints constraints() {
    StreamReadConstraints read = mapper.getFactory().streamReadConstraints();
    return new Constraints(
        read.getMaxNestingDepth(),
        mapper.getFactory().streamWriteConstraints().getMaxNestingDepth(),
        read.getMaxNumberLength(),
        Math.min(read.getMaxStringLength(), read.getMaxNameLength()),
        read.hasMaxDocumentLength() || read.hasMaxTokenCount());
  }

  @Override
  public boolean hasOverride(Class<?> raw) {
    return writing.findConfigOverride(raw) != null;
  }

  @Override
  public @Nullable Class<?> mixInFor(Class<?> raw) {
    return writing.findMixInClassFor(raw);
  }

  @Override
  public void addProperties(Marks marks, JavaType type) {
    Marks2.addProperties(marks, reading.introspect(json.theirs(type)));
    Marks2.addProperties(marks, writing.introspect(json.theirs(type)));
  }

  @Override
  public @Nullable JavaType typeOf(Type type) {
    return exactly(mapper.constructType(type));
  }

  @Override
  public @Nullable JavaType typeOf(Place place, Direction direction) {
    return exactly(
        direction == Direction.WRITE ? writer(place).getType() : setter(place).getType());
  }

  @Override
  public @Nullable JavaType specialize(JavaType declared, Class<?> subclass) {
    return exactly(
        mapper.getTypeFactory().constructSpecializedType(json.theirs(declared), subclass, true));
  }

  private @Nullable JavaType exactly(com.fasterxml.jackson.databind.JavaType theirs) {
    JavaType ours = Jackson2.ours(theirs);
    return isSame(json.theirs(ours), theirs) ? ours : null;
  }

  /** A raw type has no arguments in Jackson, and their bounds here, which means the same. */
  private static boolean isSame(
      com.fasterxml.jackson.databind.JavaType again,
      com.fasterxml.jackson.databind.JavaType original) {
    return again.toCanonical().equals(original.toCanonical())
        || (original.getBindings().isEmpty() && again.hasRawClass(original.getRawClass()));
  }

  @Override
  public Object serializer(JavaType type, @Nullable Place place) {
    BeanPropertyWriter writer = place == null ? null : writer(place);
    return writer != null && writer.hasSerializer()
        ? writer.getSerializer()
        : json.askAbout(
            json.theirs(type),
            context -> context.findPrimaryPropertySerializer(json.theirs(type), writer));
  }

  private BeanPropertyWriter writer(Place place) {
    var owner = json.theirs(place.owner());
    Iterator<PropertyWriter> all =
        json.askAbout(owner, context -> context.findValueSerializer(owner, null)).properties();
    PropertyWriter writer = all.next();
    while (!writer.getName().equals(place.name())) {
      writer = all.next();
    }
    return (BeanPropertyWriter) writer;
  }

  @Override
  public Object deserializer(JavaType type, @Nullable Place place) {
    return place != null
        ? setter(place).getValueDeserializer()
        : json.read(
            "",
            (parser, context) -> context.findContextualValueDeserializer(json.theirs(type), null));
  }

  @Override
  public @Nullable Object absentValue(Place place) {
    return json.read(
            "",
            (parser, context) ->
                Optional.ofNullable(setter(place).getNullValueProvider().getAbsentValue(context)))
        .orElse(null);
  }

  @Override
  public boolean mindsAbsence(JavaType type, int argument) {
    SettableBeanProperty property =
        bean(type).getValueInstantiator().getFromObjectArguments(reading)[argument];
    return property.isRequired() || property.getMetadata().getValueNulls() != null;
  }

  @Override
  public boolean hasOwnInstantiator(JavaType type) {
    return !Shape.Coded.isJacksons(bean(type).getValueInstantiator().getClass());
  }

  private SettableBeanProperty setter(Place place) {
    Iterator<SettableBeanProperty> all = bean(place.owner()).properties();
    SettableBeanProperty property = all.next();
    while (!property.getName().equals(place.name())) {
      property = all.next();
    }
    return property;
  }

  private BeanDeserializerBase bean(JavaType type) {
    return (BeanDeserializerBase) deserializer(type, null);
  }

  @Override
  public @Nullable Class<?> classOfId(JavaType base, String id) {
    return json.read(
            "",
            (parser, context) ->
                Optional.ofNullable(
                    reading
                        .findTypeDeserializer(json.theirs(base))
                        .getTypeIdResolver()
                        .typeFromId(context, id)))
        .map(com.fasterxml.jackson.databind.JavaType::getRawClass)
        .orElse(null);
  }
}
