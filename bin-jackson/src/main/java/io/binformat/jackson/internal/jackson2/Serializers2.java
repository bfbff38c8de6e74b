package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.AnyGetterWriter;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.util.Converter;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.behavior.NameFilter;
import io.binformat.jackson.internal.behavior.Shown;
import io.binformat.jackson.internal.behavior.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the serializers that a Jackson 2 mapper has built. */
final class Serializers2 {
  /** Not a set, which would hash all that a present optional holds. */
  private static final List<Object> ABSENT_VALUES =
      List.of(Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty());

  private final Jackson2 json;
  private final SerializerProvider context;
  private final SerializationConfig config;
  private final AnnotationIntrospector annotations;

  Serializers2(Jackson2 json, SerializerProvider context) {
    this.json = json;
    this.context = context;
    this.config = context.getConfig();
    this.annotations = context.getAnnotationIntrospector();
  }

  Behavior shape(JavaType type) throws JsonMappingException {
    JsonSerializer<?> serializer = context.findValueSerializer(json.theirs(type));
    Behavior shape = Behavior.of(serializer);
    if (!(shape instanceof Behavior.Coded coded && Behavior.Coded.isJacksons(coded.handler()))) {
      return shape;
    }
    if (serializer instanceof BeanSerializerBase bean) {
      return bean(new OpenBean(bean));
    }
    BeanDescription description = config.introspect(json.theirs(type));
    AnnotatedClass annotated = description.getClassInfo();
    AnnotatedMember value = description.findJsonValueAccessor();
    if (serializer instanceof JsonValueSerializer && value != null) {
      value.fixAccess(true);
      return new Behavior.Delegates(
          Jackson2.ours(value.getType()),
          value.getName(),
          value::getValue,
          site(value)
              .withUnsupported(Features.named(isStatic(value, value.getType()), "static typing")));
    }
    Object definition = annotations.findSerializationConverter(annotated);
    if (definition != null && !coded.isStandard()) {
      Converter<Object, Object> converter = context.converterInstance(annotated, definition);
      return new Behavior.Delegates(
          Jackson2.ours(converter.getOutputType(context.getTypeFactory())),
          converter.getClass().getName(),
          converter::convert,
          Site.PLAIN);
    }
    boolean restricted =
        coded.isContainer()
            && (!site(annotated).isNeutral()
                || isStatic(annotated, json.theirs(type))
                || annotations.findPropertyInclusion(annotated).getContentInclusion()
                    != JsonInclude.Include.USE_DEFAULTS
                || ((Object) context.findPrimaryPropertySerializer(json.theirs(type), null)
                        instanceof MapSerializer map
                    && new OpenMap(map).isFiltered()));
    return restricted ? Behavior.Unsupported.ELEMENT_RULES : coded;
  }

  @SuppressWarnings("ReferenceEquality") // Its equals ignores static typing.
  private boolean isStatic(Annotated annotated, com.fasterxml.jackson.databind.JavaType type)
      throws JsonMappingException {
    return annotations.findSerializationTyping(annotated) == JsonSerialize.Typing.STATIC
        || annotations.refineSerializationType(config, annotated, type) != type;
  }

  private Behavior bean(OpenBean bean) throws JsonMappingException {
    String unsupported = bean.unsupported();
    if (unsupported != null) {
      return new Behavior.Unsupported(unsupported);
    }
    List<Shown> properties = new ArrayList<>();
    Shown extras = null;
    for (int i = 0; i < bean.writers().length; i++) {
      BeanPropertyWriter writer = bean.writers()[i];
      BeanPropertyWriter inView = context.getActiveView() == null ? writer : bean.underViews(i);
      Shown shown = property(writer, inView);
      if (writer instanceof AnyGetterWriter) {
        extras = shown;
      } else {
        properties.add(shown);
      }
    }
    return new Behavior.Shows(properties, extras);
  }

  private Shown property(BeanPropertyWriter writer, @Nullable BeanPropertyWriter inView)
      throws JsonMappingException {
    OpenWriter open = new OpenWriter(writer);
    boolean omitsEmpty = open.suppressed() == BeanPropertyWriter.MARKER_FOR_EMPTY;
    // What is kept must hold the mapper alone, and not this object with its context.
    Jackson2 mapper = json;
    return new Shown(
        writer.getName(),
        writer.getMember().getMember(),
        inView != null && (inView == writer || json.isInView(writer.getViews())),
        site(writer.getMember()).withUnsupported(Features.ofViewWriter(writer, inView)),
        custom(writer, open),
        shownAs(writer),
        new Shown.Inclusion(
            !writer.hasNullSerializer(),
            omitsEmpty
                ? value -> mapper.isEmpty(value, writer)
                : omitsAbsent(writer) ? ABSENT_VALUES::contains : null,
            omitsEmpty ? null : open.suppressed(),
            json.orByFeature(
                writer.findPropertyInclusion(config, Map.class).getContentInclusion())),
        owner ->
            mapper.write(
                (generator, fresh) -> {
                  generator.writeStartObject(owner);
                  writer.serializeAsField(owner, generator, fresh);
                  generator.writeEndObject();
                }),
        value ->
            mapper.write(
                (generator, fresh) ->
                    (writer.hasSerializer()
                            ? writer.getSerializer()
                            : fresh.findPrimaryPropertySerializer(value.getClass(), writer))
                        .serialize(value, generator, fresh)));
  }

  /** With {@code configureAbsentsAsNulls}, an empty optional is left out wherever a null is. */
  private static boolean omitsAbsent(BeanPropertyWriter writer) {
    return !writer.hasNullSerializer()
        && writer.getClass().getSimpleName().equals("Jdk8OptionalBeanPropertyWriter");
  }

  /** Finds what a module's modifier has put in place, which no annotation tells of. */
  private Behavior.@Nullable Coded custom(BeanPropertyWriter writer, OpenWriter open)
      throws JsonMappingException {
    if (!Behavior.Coded.isJacksons(writer.getClass())) {
      return new Behavior.Coded(writer.getClass(), false);
    }
    if (writer.hasNullSerializer() && open.forNulls() != NullSerializer.instance) {
      return new Behavior.Coded(open.forNulls().getClass(), false);
    }
    JsonSerializer<?> assigned = writer.getSerializer();
    if (assigned == null || writer instanceof AnyGetterWriter) {
      return null;
    }
    var type = Objects.requireNonNullElse(writer.getSerializationType(), writer.getType());
    Object usual = json.askAbout(type, other -> other.findPrimaryPropertySerializer(type, writer));
    return assigned.getClass() == usual.getClass() ? null : Behavior.Coded.of(assigned);
  }

  private static @Nullable Class<?> shownAs(BeanPropertyWriter writer) {
    com.fasterxml.jackson.databind.JavaType type = writer.getSerializationType();
    if (type == null || !type.useStaticType()) {
      return null;
    }
    while (type.getContentType() != null) {
      type = type.getContentType();
    }
    return type.getRawClass();
  }

  private Site site(Annotated annotated) {
    AnnotatedMember member = annotated instanceof AnnotatedMember each ? each : null;
    return new Site(
        Features.ofSite(
            annotations.findFilterId(annotated),
            annotations.findObjectIdInfo(annotated),
            member == null ? null : annotations.findUnwrappingNameTransformer(member),
            member == null ? null : annotations.findPolymorphicTypeInfo(config, member),
            member == null ? Stream.empty() : Jackson2.annotationsOf(member)),
        Site.anyOf(
            annotations.findSerializer(annotated),
            annotations.findKeySerializer(annotated),
            annotations.findContentSerializer(annotated),
            annotations.findSerializationConverter(annotated),
            member == null ? null : annotations.findSerializationContentConverter(member)),
        annotations.findFormat(annotated),
        NameFilter.of(
            annotations.findPropertyIgnoralByName(config, annotated).findIgnoredForSerialization(),
            annotations.findPropertyInclusionByName(config, annotated).getIncluded()),
        false,
        Boolean.TRUE.equals(annotations.findSerializationSortAlphabetically(annotated)));
  }

  // Jackson shows the rest to subclasses alone. These copies are looked at and never run.

  @SuppressWarnings("serial")
  private static final class OpenBean extends BeanSerializer {
    OpenBean(BeanSerializerBase source) {
      super(source);
    }

    BeanPropertyWriter[] writers() {
      return _props;
    }

    @Nullable BeanPropertyWriter underViews(int index) {
      return (_filteredProps == null ? _props : _filteredProps)[index];
    }

    @Nullable String unsupported() {
      return Features.ofSerializer(
          _propertyFilterId,
          _objectIdWriter,
          _typeId,
          _serializationShape,
          Stream.of(_props)
              .anyMatch(each -> each.getMember() == null || each.getMember().getMember() == null));
    }
  }

  @SuppressWarnings("serial")
  private static final class OpenWriter extends BeanPropertyWriter {
    OpenWriter(BeanPropertyWriter source) {
      super(source);
    }

    @Nullable Object suppressed() {
      return _suppressableValue;
    }

    JsonSerializer<?> forNulls() {
      return _nullSerializer;
    }
  }

  @SuppressWarnings("serial")
  private static final class OpenMap extends MapSerializer {
    OpenMap(MapSerializer source) {
      super(source, (TypeSerializer) null, null, false);
    }

    boolean isFiltered() {
      return _filterId != null
          || !NameFilter.of(_ignoredEntries, _includedEntries).equals(NameFilter.ALL);
    }
  }
}
