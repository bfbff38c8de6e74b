package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonTypeResolver;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotationMap;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeIdResolver;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.jsontype.impl.SimpleNameIdResolver;
import com.fasterxml.jackson.databind.jsontype.impl.TypeNameIdResolver;
import com.fasterxml.jackson.databind.ser.DefaultSerializerProvider;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.type.ResolvedRecursiveType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.Runs;
import io.binformat.jackson.internal.behavior.Tree;
import io.binformat.jackson.internal.behavior.TypeInfo;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Asks a Jackson 2 mapper what it does. */
public final class Jackson2 implements Json {
  private static final ObjectMapper NEUTRAL = new JsonMapper();

  private final ObjectMapper mapper;
  private final DeserializationConfig reading;
  private final SerializationConfig config;

  public Jackson2(ObjectMapper mapper, @Nullable Class<?> view) {
    this.mapper = mapper;
    // Where a call names no view, the mapper may have one of its own.
    ObjectReader reader = view == null ? mapper.reader() : mapper.readerWithView(view);
    ObjectWriter writer = view == null ? mapper.writer() : mapper.writerWithView(view);
    this.reading = reader.getConfig().with(new Attributes2(reader.getAttributes()));
    this.config = writer.getConfig().with(new Attributes2(writer.getAttributes()));
  }

  @Override
  public @Nullable String unsupportedSetting() {
    return Features.ofMapper(
        config.getDefaultTyper(config.constructType(Object.class)),
        config.useRootWrapping() || reading.useRootWrapping(),
        config.isEnabled(MapperFeature.USE_STATIC_TYPING),
        ask(context -> context.getDefaultNullValueSerializer() != NullSerializer.instance),
        reading.getDefaultSetterInfo().nonDefaultContentNulls(),
        Stream.of(SerializationFeature.values()).filter(config::isEnabled),
        Stream.of(generatorInUse(), read("", (parser, context) -> parser)));
  }

  @Override
  public boolean hasProblemHandler() {
    return reading.getProblemHandlers() != null;
  }

  private Object generatorInUse() {
    try (JsonGenerator generator = mapper.createGenerator(Writer.nullWriter())) {
      return generator;
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  @Override
  public Behavior shown(JavaType type) {
    return askAbout(theirs(type), context -> new Serializers2(this, context).shape(type));
  }

  @Override
  public Behavior accepted(JavaType type) {
    return read("", (parser, context) -> new Deserializers2(this, context).shape(type));
  }

  @Override
  public @Nullable TypeInfo typeInfo(JavaType type) {
    TypeSerializer typing = ask(context -> context.findTypeSerializer(theirs(type)));
    if (typing == null) {
      return null;
    }
    AnnotatedClass annotated = annotated(type.raw());
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    List<NamedType> listed = annotations.findSubtypes(annotated);
    TypeIdResolver ids = typing.getTypeIdResolver();
    return new TypeInfo(
        annotations.findPolymorphicTypeInfo(config, annotated),
        annotated.getAnnotation(JsonTypeResolver.class) == null
            && Behavior.Coded.isJacksons(typing.getClass())
            && (ids == null
                || ids instanceof TypeNameIdResolver
                || ids instanceof SimpleNameIdResolver),
        typing.getPropertyName(),
        listed == null ? List.of() : listed.stream().<Class<?>>map(NamedType::getType).toList(),
        TypeInfo.namesByClass(
            config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated),
            NamedType::getType,
            NamedType::getName),
        raw -> ids == null ? raw.getSimpleName() : ids.idFromValueAndType(null, raw));
  }

  @Override
  public Map<String, String> javaNames(JavaType type) {
    Map<String, String> names = new HashMap<>();
    for (BeanDescription description :
        List.of(reading.introspect(theirs(type)), config.introspect(theirs(type)))) {
      for (BeanPropertyDefinition each : description.findProperties()) {
        // An ignored component of a record stays behind as an argument of its constructor.
        if (each.couldSerialize()
            || !description.getIgnoredPropertyNames().contains(each.getName())) {
          names.put(each.getName(), each.getInternalName());
        }
      }
    }
    return names;
  }

  @Override
  public Class<?> keyHandler(JavaType type, Direction direction) {
    return direction == Direction.WRITE
        ? ask(context -> context.findKeySerializer(theirs(type), null)).getClass()
        : read("", (parser, context) -> context.findKeyDeserializer(theirs(type), null)).getClass();
  }

  @Override
  public String[] @Nullable [] aliases(Class<?> enumClass) {
    Enum<?>[] constants = (Enum<?>[]) enumClass.getEnumConstants();
    String[][] aliases = new String[constants.length][];
    config
        .getAnnotationIntrospector()
        .findEnumAliases(config, annotated(enumClass), constants, aliases);
    return aliases;
  }

  @Override
  public JsonInclude.Include entryInclusion() {
    return orByFeature(config.getDefaultPropertyInclusion(Map.class).getContentInclusion());
  }

  @SuppressWarnings("deprecation") // Applications still set it.
  JsonInclude.Include orByFeature(JsonInclude.Include entries) {
    return entries == JsonInclude.Include.USE_DEFAULTS
            && !config.isEnabled(SerializationFeature.WRITE_NULL_MAP_VALUES)
        ? JsonInclude.Include.NON_NULL
        : entries;
  }

  @Override
  public boolean sortsEntries() {
    return config.isEnabled(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
  }

  @Override
  public boolean isInView(Class<?>... views) {
    return Features.isInView(
        config.getActiveView(), views, config.isEnabled(MapperFeature.DEFAULT_VIEW_INCLUSION));
  }

  @Override
  public boolean isEmpty(Object value) {
    return isEmpty(value, null);
  }

  boolean isEmpty(Object value, @Nullable BeanProperty property) {
    return ask(
        context ->
            context
                .findPrimaryPropertySerializer(value.getClass(), property)
                .isEmpty(context, value));
  }

  @Override
  public boolean isNode(Class<?> raw) {
    return JsonNode.class.isAssignableFrom(raw);
  }

  @Override
  public String print(Object value) {
    return write((generator, context) -> context.defaultSerializeValue(value, generator));
  }

  @Override
  public @Nullable Object parse(JavaType type, String text) {
    return read(text, (parser, context) -> context.readValue(parser, theirs(type)));
  }

  @Override
  public @Nullable Object toTree(String text, Function<String, Object> number) {
    try (JsonParser parser = NEUTRAL.createParser(text)) {
      return Tree.read(parser::nextToken, parser::getText, number);
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  @Override
  public String fromTree(@Nullable Object tree) {
    try {
      return NEUTRAL.writeValueAsString(tree);
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  com.fasterxml.jackson.databind.JavaType theirs(JavaType type) {
    TypeFactory types = config.getTypeFactory();
    com.fasterxml.jackson.databind.JavaType[] arguments =
        type.arguments().stream()
            .map(this::theirs)
            .toArray(com.fasterxml.jackson.databind.JavaType[]::new);
    if (type.raw().isArray()) {
      return types.constructArrayType(arguments[0]);
    }
    return arguments.length == 0
        ? types.constructType(type.raw())
        : types.constructParametricType(type.raw(), arguments);
  }

  static JavaType ours(com.fasterxml.jackson.databind.JavaType type) {
    if (type.isArrayType()) {
      return JavaType.of(type.getRawClass(), List.of(ours(type.getContentType())));
    }
    List<com.fasterxml.jackson.databind.JavaType> arguments =
        // Narrowing the content of a container leaves its bindings as they were.
        type.getContentType() != null && JdkTypes.isJdk(type.getRawClass())
            ? Stream.of(type.getKeyType(), type.getContentType()).filter(Objects::nonNull).toList()
            : type.getBindings().getTypeParameters();
    return type instanceof ResolvedRecursiveType
            || arguments.size() != type.getRawClass().getTypeParameters().length
        ? JavaType.of(type.getRawClass())
        : JavaType.of(type.getRawClass(), arguments.stream().map(Jackson2::ours).toList());
  }

  static Stream<Annotation> annotationsOf(AnnotatedMember member) {
    AnnotationMap all = member.getAllAnnotations();
    return all == null
        ? Stream.empty()
        : StreamSupport.stream(all.annotations().spliterator(), false);
  }

  AnnotatedClass annotated(Class<?> raw) {
    return config.introspectClassAnnotations(raw).getClassInfo();
  }

  /** A step of writing. */
  interface Writing {
    void to(JsonGenerator generator, SerializerProvider context) throws Exception;
  }

  /** A step of reading. */
  interface Reading<T extends @Nullable Object> {
    T from(JsonParser parser, DeserializationContext context) throws IOException;
  }

  /** A question about writing. */
  interface Question<T extends @Nullable Object> {
    T to(SerializerProvider context) throws IOException;
  }

  /** Runs a step with the context that the mapper would give it, and returns what it wrote. */
  String write(Writing step) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = mapper.createGenerator(text)) {
      step.to(generator, blueprint().createInstance(config, mapper.getSerializerFactory()));
    } catch (Exception e) {
      throw Runs.declineIn(e, Failure.of(e));
    }
    return text.toString();
  }

  /**
   * Jackson caches a container's serializer without regard to static typing. Asked about one, the
   * application's mapper might then show subclasses in a property that hides them, so a scratch
   * cache is used.
   */
  <T> T askAbout(com.fasterxml.jackson.databind.JavaType type, Question<T> question) {
    return ask(
        type.isContainerType() || type.isReferenceType() ? blueprint().copy() : blueprint(),
        question);
  }

  private <T extends @Nullable Object> T ask(Question<T> question) {
    return ask(blueprint(), question);
  }

  private <T extends @Nullable Object> T ask(
      DefaultSerializerProvider blueprint, Question<T> question) {
    try {
      return question.to(blueprint.createInstance(config, mapper.getSerializerFactory()));
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  private DefaultSerializerProvider blueprint() {
    return (DefaultSerializerProvider) mapper.getSerializerProvider();
  }

  /** Runs a step at the first token of a text, with the context that the mapper would give it. */
  <T extends @Nullable Object> T read(String text, Reading<T> step) {
    try (JsonParser parser = mapper.createParser(text)) {
      parser.nextToken();
      DefaultDeserializationContext blueprint =
          (DefaultDeserializationContext) mapper.getDeserializationContext();
      return step.from(
          parser, blueprint.createInstance(reading, parser, mapper.getInjectableValues()));
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(IOException e) {
    return Runs.declineIn(e, new UncheckedIOException(e.getMessage(), e));
  }
}
