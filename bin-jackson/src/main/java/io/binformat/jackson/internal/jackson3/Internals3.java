package io.binformat.jackson.internal.jackson3;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.compact3.Marks3;
import io.binformat.jackson.internal.optin.Marks;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.io.Writer;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonGeneratorBase;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.PropertyWriter;

/** Looks into a Jackson 3 mapper. */
public final class Internals3 implements Internals {
  private final ObjectMapper mapper;
  private final Jackson3 json;
  private final SerializationConfig writing;
  private final DeserializationConfig reading;

  public Internals3(ObjectMapper mapper, @Nullable Class<?> view) {
    this.mapper = mapper;
    this.json = new Jackson3(mapper, view);
    this.writing = mapper.serializationConfig();
    this.reading = mapper.deserializationConfig();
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
      return Stream.of(
              Internals.changed(
                  SerializationFeature.values(),
                  writing::isEnabled,
                  SerializationFeature::enabledByDefault),
              Internals.changed(
                  StreamWriteFeature.values(),
                  generator::isEnabled,
                  StreamWriteFeature::enabledByDefault),
              Internals.changed(
                  JsonWriteFeature.values(),
                  ((JsonGeneratorBase) generator)::isEnabled,
                  JsonWriteFeature::enabledByDefault))
          .flatMap(Function.identity());
    }
  }

  private Stream<String> changedForReading() {
    return Stream.concat(
        Internals.changed(
            DeserializationFeature.values(),
            reading::isEnabled,
            DeserializationFeature::enabledByDefault),
        Internals.changed(
            StreamReadFeature.values(), mapper::isEnabled, StreamReadFeature::enabledByDefault));
  }

  @Override
  public List<Class<?>> extensions(Direction direction) {
    return Internals.classesOf(
        writing.getAnnotationIntrospector().allIntrospectors(), Modifiers3.of(mapper, direction));
  }

  @Override
  public Constraints constraints() {
    StreamReadConstraints read = mapper.tokenStreamFactory().streamReadConstraints();
    return new Constraints(
        read.getMaxNestingDepth(),
        mapper.tokenStreamFactory().streamWriteConstraints().getMaxNestingDepth(),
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
    Marks3.addProperties(marks, Marks3.accepted(reading, json.theirs(type)));
    Marks3.addProperties(marks, Marks3.shown(writing, json.theirs(type)));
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

  private @Nullable JavaType exactly(tools.jackson.databind.JavaType theirs) {
    JavaType ours = Jackson3.ours(theirs);
    return isSame(json.theirs(ours), theirs) ? ours : null;
  }

  /** A raw type has no arguments in Jackson, and their bounds here, which means the same. */
  private static boolean isSame(
      tools.jackson.databind.JavaType again, tools.jackson.databind.JavaType original) {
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
        json.askAbout(owner, context -> context.findValueSerializer(owner)).properties();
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
                    context
                        .findTypeDeserializer(json.theirs(base))
                        .getTypeIdResolver()
                        .typeFromId(context, id)))
        .map(tools.jackson.databind.JavaType::getRawClass)
        .orElse(null);
  }
}
