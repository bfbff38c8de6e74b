package io.binformat.jackson.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.BeanState;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.behavior.NameFilter;
import io.binformat.jackson.internal.behavior.Site;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableAnyProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.jdk.ThrowableDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/** Describes the deserializers that a Jackson 3 mapper has built. */
final class Deserializers3 {
  private final Jackson3 json;
  private final DeserializationContext context;
  private final DeserializationConfig config;
  private final AnnotationIntrospector annotations;

  Deserializers3(Jackson3 json, DeserializationContext context) {
    this.json = json;
    this.context = context;
    this.config = context.getConfig();
    this.annotations = context.getAnnotationIntrospector();
  }

  Behavior shape(JavaType type) {
    ValueDeserializer<?> deserializer =
        context.findNonContextualValueDeserializer(json.theirs(type));
    Class<?> handler = deserializer.getClass();
    if (deserializer instanceof BeanDeserializer bean
        && Behavior.Coded.isJacksons(handler)
        && handler != ThrowableDeserializer.class) {
      return bean(bean, new OpenBean(bean).state(), type);
    }
    if (handler == BuilderBasedDeserializer.class) {
      BuilderBasedDeserializer builder = (BuilderBasedDeserializer) deserializer;
      return bean(builder, new OpenBuilder(builder).state(), type);
    }
    Behavior shape = Behavior.of(deserializer);
    boolean restricted =
        shape instanceof Behavior.Coded coded
            && coded.isContainer()
            && (!site(json.annotated(type.raw())).isNeutral()
                || isRetyped(type)
                || (Map.class.isAssignableFrom(type.raw())
                    && config.getDefaultPropertyIgnorals(Map.class) != null)
                || (deserializer instanceof ContainerDeserializerBase<?> container
                    && hasCreator(container.getValueInstantiator())));
    return restricted ? Behavior.Unsupported.ELEMENT_RULES : shape;
  }

  /** By {@code as}, {@code keyAs} or {@code contentAs} on its class. */
  private boolean isRetyped(JavaType type) {
    var declared = json.theirs(type);
    var refined =
        annotations.refineDeserializationType(config, json.annotated(type.raw()), declared);
    return !declared.equals(refined)
        || !Objects.equals(declared.getKeyType(), refined.getKeyType())
        || !Objects.equals(declared.getContentType(), refined.getContentType());
  }

  private static boolean hasCreator(@Nullable ValueInstantiator maker) {
    return maker != null
        && (!Features.isPlainInstantiator(maker)
            || (!JdkTypes.isJdk(maker.getValueClass())
                && (maker.canCreateUsingDelegate()
                    || maker.canCreateUsingArrayDelegate()
                    || maker.canCreateFromObjectWith())));
  }

  private Behavior bean(
      BeanDeserializerBase bean, BeanState<SettableAnyProperty> state, JavaType type) {
    ValueInstantiator maker = bean.getValueInstantiator();
    if (state.unsupported() != null) {
      return new Behavior.Unsupported(state.unsupported());
    }
    boolean takesArray = !maker.canCreateUsingDelegate() && maker.canCreateUsingArrayDelegate();
    if (takesArray || maker.canCreateUsingDelegate()) {
      AnnotatedWithParams creator =
          takesArray ? maker.getArrayDelegateCreator() : maker.getDelegateCreator();
      var content = takesArray ? maker.getArrayDelegateType(config) : maker.getDelegateType(config);
      return state.delegatingTo(
          (Executable) creator.getMember(),
          creator.getName(),
          Jackson3.ours(content),
          site(creator.getParameter(0)));
    }
    Map<String, SettableBeanProperty> byName = new LinkedHashMap<>();
    bean.properties().forEachRemaining(each -> byName.put(each.getName(), each));
    SettableAnyProperty extras = state.anySetter();
    List<Accepted> properties = new ArrayList<>();
    for (SettableBeanProperty each : byName.values()) {
      if (!each.isIgnorable()
          && (extras == null || !each.getMember().equals(extras.getProperty().getMember()))) {
        properties.add(property(bean, each));
      }
    }
    AnnotatedWithParams creator =
        maker.canCreateFromObjectWith() ? maker.getWithArgsCreator() : maker.getDefaultCreator();
    return new Behavior.Accepts(
        state.build() == null ? Jackson3.ours(bean.getValueType()) : type,
        creator == null ? null : (Executable) creator.getMember(),
        state.build(),
        maker instanceof StdValueInstantiator standard
            ? new OpenMaker(standard).scalarCreators()
            : List.of(),
        properties,
        extras == null ? null : extras(extras),
        state.names(),
        !state.ignoresUnknown()
            && context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
  }

  private Accepted property(BeanDeserializerBase bean, SettableBeanProperty property) {
    SettableBeanProperty plain = property;
    while (plain instanceof SettableBeanProperty.Delegating wrapper
        && Features.onlyDelegates(wrapper)) {
      plain = wrapper.getDelegate();
    }
    return unwrappedProperty(bean, plain);
  }

  private Accepted unwrappedProperty(BeanDeserializerBase bean, SettableBeanProperty plain) {
    AnnotatedMember member = plain.getMember();
    int argument = argumentIndex(member);
    ValueDeserializer<?> assigned = plain.getValueDeserializer();
    String reference = plain.getManagedReferenceName();
    SettableBeanProperty back = reference == null ? null : assigned.findBackReference(reference);
    boolean refusesNull =
        argument >= 0 && context.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
    // What is kept must hold the mapper alone, and not this object with its context.
    Jackson3 mapper = json;
    return new Accepted(
        plain.getName(),
        plain.findAliases(config).stream().map(PropertyName::getSimpleName).toList(),
        Jackson3.ours(plain.getType()),
        member.getMember(),
        argument,
        !bean.hasViews()
            || context.getActiveView() == null
            || plain.visibleInView(context.getActiveView()),
        argument >= 0 && isRequired(bean, plain),
        site(member)
            .withUnsupported(
                Features.ofSetter(
                    plain.getInjectableValueId(),
                    plain instanceof SettableBeanProperty.Delegating
                        || !Behavior.Coded.isJacksons(plain.getClass()))),
        assigned == null
                || assigned.getClass()
                    == context.findContextualValueDeserializer(plain.getType(), plain).getClass()
            ? null
            : Behavior.Coded.of(assigned),
        Accepted.NullHandling.of(
            refusesNull ? Nulls.FAIL : plain.getMetadata().getValueNulls(),
            plain.getMetadata().getContentNulls()),
        text -> mapper.read(text, plain::deserialize),
        back == null ? null : back.getMember().getMember());
  }

  private boolean isRequired(BeanDeserializerBase bean, SettableBeanProperty argument) {
    if (argument.isRequired()) {
      return true;
    }
    if (!Behavior.Coded.isJacksons(bean.getValueInstantiator().getClass())) {
      return false; // Kotlin has a default for it.
    }
    try {
      if (argument.getType().isPrimitive()) {
        argument.getValueDeserializer().getAbsentValue(context);
      }
      return context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
    } catch (DatabindException refused) {
      return true;
    }
  }

  private Accepted extras(SettableAnyProperty extras) {
    AnnotatedMember member = extras.getProperty().getMember();
    return Accepted.anySetter(
        member.getName(),
        Jackson3.ours(extras.getType()),
        member.getMember(),
        argumentIndex(member),
        site(member));
  }

  private static int argumentIndex(AnnotatedMember member) {
    return member instanceof AnnotatedParameter parameter ? parameter.getIndex() : -1;
  }

  private Site site(Annotated annotated) {
    AnnotatedMember member = annotated instanceof AnnotatedMember each ? each : null;
    JsonIgnoreProperties.Value ignorals = annotations.findPropertyIgnoralByName(config, annotated);
    return new Site(
        Features.ofSite(
            null, // A filter is for writing alone.
            annotations.findObjectIdInfo(config, annotated),
            member == null ? null : annotations.findUnwrappingNameTransformer(config, member),
            member == null ? null : annotations.findPolymorphicTypeInfo(config, member),
            member == null ? Stream.empty() : Features.annotations(member::annotations)),
        Site.anyOf(
            annotations.findDeserializer(config, annotated),
            annotations.findKeyDeserializer(config, annotated),
            annotations.findContentDeserializer(config, annotated),
            annotations.findDeserializationConverter(config, annotated),
            member == null
                ? null
                : annotations.findDeserializationContentConverter(config, member)),
        annotations.findFormat(config, annotated),
        NameFilter.of(
            ignorals.findIgnoredForDeserialization(),
            annotations.findPropertyInclusionByName(config, annotated).getIncluded()),
        ignorals.getIgnoreUnknown(),
        false);
  }

  // Jackson shows the rest to subclasses alone. These copies are looked at and never run.

  private static final class OpenBean extends BeanDeserializer {
    OpenBean(BeanDeserializer source) {
      super(source);
    }

    BeanState<SettableAnyProperty> state() {
      return new BeanState<>(
          Features.ofDeserializer(
              _objectIdReader,
              _injectables,
              _unwrappedPropertyHandler,
              _externalTypeIdHandler,
              _serializationShape,
              _valueInstantiator),
          _anySetter,
          NameFilter.of(_ignorableProps, _includableProps),
          _ignoreAllUnknown,
          null);
    }
  }

  private static final class OpenBuilder extends BuilderBasedDeserializer {
    OpenBuilder(BuilderBasedDeserializer source) {
      super(source);
    }

    BeanState<SettableAnyProperty> state() {
      return new BeanState<>(
          _buildMethod == null
              ? "a builder without a build method"
              : Features.ofDeserializer(
                  _objectIdReader,
                  _injectables,
                  _unwrappedPropertyHandler,
                  _externalTypeIdHandler,
                  _serializationShape,
                  _valueInstantiator),
          _anySetter,
          NameFilter.of(_ignorableProps, _includableProps),
          _ignoreAllUnknown,
          _buildMethod == null ? null : _buildMethod.getMember());
    }
  }

  private static final class OpenMaker extends StdValueInstantiator {
    OpenMaker(StdValueInstantiator source) {
      super(source);
    }

    List<Executable> scalarCreators() {
      return Stream.of(
              _fromStringCreator,
              _fromIntCreator,
              _fromLongCreator,
              _fromBigIntegerCreator,
              _fromDoubleCreator,
              _fromBigDecimalCreator,
              _fromBooleanCreator)
          .filter(Objects::nonNull)
          .map(creator -> (Executable) creator.getMember())
          .toList();
    }
  }
}
