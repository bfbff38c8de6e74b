package io.binformat.jackson.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.Runs;
import io.binformat.jackson.internal.behavior.Site;
import io.binformat.jackson.internal.behavior.Tree;
import io.binformat.jackson.internal.behavior.TypeInfo;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.jsontype.impl.ClassNameIdResolver;
import tools.jackson.databind.ser.std.NullSerializer;
import tools.jackson.databind.type.ResolvedRecursiveType;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.Converter;

/** Asks a Jackson 3 mapper what it does. */
public final class Jackson3 implements Json {
  private static final ObjectMapper NEUTRAL = new JsonMapper();

  private final ObjectWriter writer;
  private final ObjectReader reader;
  private final SerializationConfig config;

  public Jackson3(ObjectMapper mapper, @Nullable Class<?> view) {
    // Where a call names no view, the mapper may have one of its own.
    ObjectWriter writing = view == null ? mapper.writer() : mapper.writerWithView(view);
    ObjectReader reading = view == null ? mapper.reader() : mapper.readerWithView(view);
    this.writer = writing.with(new Attributes3(writing.getAttributes()));
    this.reader = reading.with(new Attributes3(reading.getAttributes()));
    this.config = writer.getConfig();
  }

  @Override
  public @Nullable String unsupportedSetting() {
    return Features.ofMapper(
        config.getDefaultTyper(config.constructType(Object.class)),
        config.useRootWrapping() || reader.getConfig().useRootWrapping(),
        config.isEnabled(MapperFeature.USE_STATIC_TYPING),
        ask(context -> context.getDefaultNullValueSerializer() != NullSerializer.instance),
        reader.getConfig().getDefaultNullHandling().nonDefaultContentNulls(),
        Stream.of(SerializationFeature.values()).filter(config::isEnabled),
        Stream.of(generatorInUse(), read("", (parser, context) -> parser)));
  }

  @Override
  public boolean hasProblemHandler() {
    return reader.getConfig().getProblemHandlers() != null;
  }

  private Object generatorInUse() {
    try (JsonGenerator generator = writer.createGenerator(Writer.nullWriter())) {
      return generator;
    }
  }

  @Override
  public Behavior shown(JavaType type) {
    return askAbout(theirs(type), context -> new Serializers3(this, context).shape(type));
  }

  @Override
  public Behavior accepted(JavaType type) {
    return read("", (parser, context) -> new Deserializers3(this, context).shape(type));
  }

  @Override
  public @Nullable TypeInfo typeInfo(JavaType type) {
    TypeSerializer typing = ask(context -> context.findTypeSerializer(theirs(type)));
    if (typing == null) {
      return null;
    }
    AnnotatedClass annotated = annotated(type.raw());
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    List<NamedType> listed = annotations.findSubtypes(config, annotated);
    TypeIdResolver ids = typing.getTypeIdResolver();
    return new TypeInfo(
        annotations.findPolymorphicTypeInfo(config, annotated),
        !Site.anyOf(
                annotations.findTypeResolverBuilder(config, annotated),
                annotations.findTypeIdResolver(config, annotated))
            && !(ids instanceof ClassNameIdResolver),
        typing.getPropertyName(),
        listed == null ? List.of() : listed.stream().<Class<?>>map(NamedType::getType).toList(),
        TypeInfo.namesByClass(
            config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated),
            NamedType::getType,
            NamedType::getName),
        raw ->
            ids == null
                ? raw.getSimpleName()
                : ask(context -> ids.idFromValueAndType(context, null, raw)));
  }

  @Override
  public Map<String, String> javaNames(JavaType type) {
    Map<String, String> names = new HashMap<>();
    for (BeanDescription description :
        List.<BeanDescription>of(
            read("", (parser, context) -> context.introspectBeanDescription(theirs(type))),
            ask(context -> context.introspectBeanDescription(theirs(type))))) {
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
    return config.getDefaultPropertyInclusion(Map.class).getContentInclusion();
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
    return write((generator, context) -> context.writeValue(generator, value));
  }

  @Override
  public @Nullable Object parse(JavaType type, String text) {
    return read(text, (parser, context) -> context.readValue(parser, theirs(type)));
  }

  @Override
  public @Nullable Object toTree(String text, Function<String, Object> number) {
    try (JsonParser parser = NEUTRAL.createParser(text)) {
      return Tree.read(parser::nextToken, parser::getString, number);
    }
  }

  @Override
  public String fromTree(@Nullable Object tree) {
    return NEUTRAL.writeValueAsString(tree);
  }

  tools.jackson.databind.JavaType theirs(JavaType type) {
    TypeFactory types = config.getTypeFactory();
    tools.jackson.databind.JavaType[] arguments =
        type.arguments().stream().map(this::theirs).toArray(tools.jackson.databind.JavaType[]::new);
    if (type.raw().isArray()) {
      return types.constructArrayType(arguments[0]);
    }
    return arguments.length == 0
        ? types.constructType(type.raw())
        : types.constructParametricType(type.raw(), arguments);
  }

  static JavaType ours(tools.jackson.databind.JavaType type) {
    if (type.isArrayType()) {
      return JavaType.of(type.getRawClass(), List.of(ours(type.getContentType())));
    }
    List<tools.jackson.databind.JavaType> arguments =
        // Narrowing the content of a container leaves its bindings as they were.
        type.getContentType() != null && JdkTypes.isJdk(type.getRawClass())
            ? Stream.of(type.getKeyType(), type.getContentType()).filter(Objects::nonNull).toList()
            : type.getBindings().getTypeParameters();
    return type instanceof ResolvedRecursiveType
            || arguments.size() != type.getRawClass().getTypeParameters().length
        ? JavaType.of(type.getRawClass())
        : JavaType.of(type.getRawClass(), arguments.stream().map(Jackson3::ours).toList());
  }

  @Nullable Object convert(Converter<Object, Object> converter, Object value) {
    return ask(context -> converter.convert(context, value));
  }

  AnnotatedClass annotated(Class<?> raw) {
    return ask(context -> context.introspectClassAnnotations(raw));
  }

  /** A step of writing. */
  interface Writing {
    void to(JsonGenerator generator, SerializationContext context) throws Exception;
  }

  /** Runs a step with the context that the mapper would give it, and returns what it wrote. */
  String write(Writing step) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = writer.createGenerator(text)) {
      step.to(generator, (SerializationContext) generator.objectWriteContext());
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
  <T> T askAbout(tools.jackson.databind.JavaType type, Function<SerializationContext, T> question) {
    boolean scratch = type.isContainerType() || type.isReferenceType();
    return ask(context -> question.apply(scratch ? OpenContext.withOwnCache(context) : context));
  }

  private <T extends @Nullable Object> T ask(Function<SerializationContext, T> question) {
    try (JsonGenerator generator = writer.createGenerator(Writer.nullWriter())) {
      return question.apply((SerializationContext) generator.objectWriteContext());
    }
  }

  /** Runs a step at the first token of a text, with the context that the mapper would give it. */
  <T extends @Nullable Object> T read(
      String text, BiFunction<JsonParser, DeserializationContext, T> step) {
    try (JsonParser parser = reader.createParser(text)) {
      parser.nextToken();
      return step.apply(parser, (DeserializationContext) parser.objectReadContext());
    } catch (JacksonException e) {
      throw Runs.declineIn(e, e);
    }
  }
}
