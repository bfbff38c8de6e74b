package io.binformat.jackson.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.std.NullSerializer;
import tools.jackson.databind.util.Converter;

/** Describes the serializers that a Jackson 3 mapper has built. */
final class Serializers3 {
  private final Jackson3 json;
  private final SerializationContext context;
  private final SerializationConfig config;
  private final AnnotationIntrospector annotations;

  Serializers3(Jackson3 json, SerializationContext context) {
    this.json = json;
    this.context = context;
    this.config = context.getConfig();
    this.annotations = context.getAnnotationIntrospector();
  }

  Behavior shape(JavaType type) {
    ValueSerializer<?> serializer = context.findValueSerializer(json.theirs(type));
    Behavior shape = Behavior.of(serializer);
    if (!(shape instanceof Behavior.Coded coded && Behavior.Coded.isJacksons(coded.handler()))) {
      return shape;
    }
    if (serializer instanceof BeanSerializerBase bean) {
      return bean(new OpenBean(bean));
    }
    BeanDescription description = context.introspectBeanDescription(json.theirs(type));
    AnnotatedClass annotated = description.getClassInfo();
    AnnotatedMember value = description.findJsonValueAccessor();
    if (serializer instanceof JsonValueSerializer && value != null) {
      value.fixAccess(true);
      return new Behavior.Delegates(
          Jackson3.ours(value.getType()),
          value.getName(),
          value::getValue,
          site(value)
              .withUnsupported(Features.named(isStatic(value, value.getType()), "static typing")));
    }
    Object definition = annotations.findSerializationConverter(config, annotated);
    if (definition != null && !coded.isStandard()) {
      Jackson3 mapper = json;
      Converter<Object, Object> converter = context.converterInstance(annotated, definition);
      return new Behavior.Delegates(
          Jackson3.ours(converter.getOutputType(context.getTypeFactory())),
          converter.getClass().getName(),
          each -> mapper.convert(converter, each),
          Site.PLAIN);
    }
    boolean restricted =
        coded.isContainer()
            && (!site(annotated).isNeutral()
                || isStatic(annotated, json.theirs(type))
                || annotations.findPropertyInclusion(config, annotated).getContentInclusion()
                    != JsonInclude.Include.USE_DEFAULTS
                || ((Object) context.findPrimaryPropertySerializer(json.theirs(type), null)
                        instanceof MapSerializer map
                    && new OpenMap(map).isFiltered()));
    return restricted ? Behavior.Unsupported.ELEMENT_RULES : coded;
  }

  @SuppressWarnings("ReferenceEquality") // Its equals ignores static typing.
  private boolean isStatic(Annotated annotated, tools.jackson.databind.JavaType type) {
    return annotations.findSerializationTyping(config, annotated) == JsonSerialize.Typing.STATIC
        || annotations.refineSerializationType(config, annotated, type) != type;
  }

  private Behavior bean(OpenBean bean) {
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

  private Shown property(BeanPropertyWriter writer, @Nullable BeanPropertyWriter inView) {
    OpenWriter open = new OpenWriter(writer);
    boolean omitsEmpty = open.suppressed() == BeanPropertyWriter.MARKER_FOR_EMPTY;
    // What is kept must hold the mapper alone, and not this object with its context.
    Jackson3 mapper = json;
    return new Shown(
        writer.getName(),
        writer.getMember().getMember(),
        inView != null && (inView == writer || json.isInView(writer.getViews())),
        site(writer.getMember()).withUnsupported(Features.ofViewWriter(writer, inView)),
        custom(writer, open),
        shownAs(writer),
        new Shown.Inclusion(
            !writer.hasNullSerializer(),
            omitsEmpty ? value -> mapper.isEmpty(value, writer) : null,
            omitsEmpty ? null : open.suppressed(),
            writer.findPropertyInclusion(config, Map.class).getContentInclusion()),
        owner ->
            mapper.write(
                (generator, fresh) -> {
                  generator.writeStartObject(owner);
                  writer.serializeAsProperty(owner, generator, fresh);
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

  /** Finds what a module's modifier has put in place, which no annotation tells of. */
  private Behavior.@Nullable Coded custom(BeanPropertyWriter writer, OpenWriter open) {
    if (!Behavior.Coded.isJacksons(writer.getClass())) {
      return new Behavior.Coded(writer.getClass(), false);
    }
    if (writer.hasNullSerializer() && open.forNulls() != NullSerializer.instance) {
      return new Behavior.Coded(open.forNulls().getClass(), false);
    }
    ValueSerializer<?> assigned = writer.getSerializer();
    if (assigned == null || writer instanceof AnyGetterWriter) {
      return null;
    }
    var type = Objects.requireNonNullElse(writer.getSerializationType(), writer.getType());
    Object usual = json.askAbout(type, other -> other.findPrimaryPropertySerializer(type, writer));
    return assigned.getClass() == usual.getClass() ? null : Behavior.Coded.of(assigned);
  }

  private static @Nullable Class<?> shownAs(BeanPropertyWriter writer) {
    tools.jackson.databind.JavaType type = writer.getSerializationType();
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
            annotations.findFilterId(config, annotated),
            annotations.findObjectIdInfo(config, annotated),
            member == null ? null : annotations.findUnwrappingNameTransformer(config, member),
            member == null ? null : annotations.findPolymorphicTypeInfo(config, member),
            member == null ? Stream.empty() : Features.annotations(member::annotations)),
        Site.anyOf(
            annotations.findSerializer(config, annotated),
            annotations.findKeySerializer(config, annotated),
            annotations.findContentSerializer(config, annotated),
            annotations.findSerializationConverter(config, annotated),
            member == null ? null : annotations.findSerializationContentConverter(config, member)),
        annotations.findFormat(config, annotated),
        NameFilter.of(
            annotations.findPropertyIgnoralByName(config, annotated).findIgnoredForSerialization(),
            annotations.findPropertyInclusionByName(config, annotated).getIncluded()),
        false,
        Boolean.TRUE.equals(annotations.findSerializationSortAlphabetically(config, annotated)));
  }

  // Jackson shows the rest to subclasses alone. These copies are looked at and never run.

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

  private static final class OpenWriter extends BeanPropertyWriter {
    OpenWriter(BeanPropertyWriter source) {
      super(source);
    }

    @Nullable Object suppressed() {
      return _suppressableValue;
    }

    ValueSerializer<?> forNulls() {
      return _nullSerializer;
    }
  }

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
