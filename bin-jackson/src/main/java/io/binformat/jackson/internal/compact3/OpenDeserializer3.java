package io.binformat.jackson.internal.compact3;

import static java.util.Objects.requireNonNull;

import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.read.BeanReader;
import io.binformat.jackson.internal.read.Creator;
import io.binformat.jackson.internal.read.Maker;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.Target;
import io.binformat.jackson.internal.read.UnwrappingReader;
import io.binformat.jackson.internal.read.ValueReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.impl.NullsConstantProvider;
import tools.jackson.databind.deser.impl.ObjectIdReader;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.IgnorePropertiesUtil;
import tools.jackson.databind.util.NameTransformer;

/**
 * A copy of the deserializer of a bean or its builder, for what Jackson shows to subclasses alone.
 */
final class OpenDeserializer3 extends BeanDeserializerBase {
  private static final long serialVersionUID = 1L;

  private static final Target OWN = new Target.Other("read by generated code");

  /** From 3.1 on, Jackson calls a creator only at the end of the object. */
  private static final boolean COMES_EARLY =
      tools.jackson.databind.cfg.PackageVersion.VERSION.getMinorVersion() == 0;

  private final @Nullable AnnotatedMethod build;
  private final boolean isBuilder;

  /** The beans that this one unwraps, once {@link #unwrappingReader} has found them. */
  private @Nullable List<OpenDeserializer3> parts;

  /** The bean that unwraps this one. */
  private @Nullable OpenDeserializer3 owner;

  OpenDeserializer3(ValueDeserializer<?> source) {
    super((BeanDeserializerBase) source);
    this.isBuilder = source instanceof BuilderBasedDeserializer;
    this.build =
        source instanceof BuilderBasedDeserializer builder
            ? new OpenBuilder(builder).build()
            : null;
  }

  /** Whether it reads a bean as Jackson usually does. */
  static boolean suits(ValueDeserializer<?> deserializer) {
    return deserializer instanceof PluggedDeserializer3
        || Stock.isExactly(deserializer, BeanDeserializer.class)
        || Stock.isExactly(deserializer, BuilderBasedDeserializer.class);
  }

  /** Why Jackson must read the bean, if it must. */
  @Nullable String obstacle(DeserializationContext context) {
    AnnotatedWithParams creator = creator();
    if (_objectIdReader != null) {
      return "an object id";
    } else if (_injectables != null
        || arguments().stream().anyMatch(each -> each.getInjectableValueId() != null)) {
      return "@JacksonInject";
    } else if (_unwrappedPropertyHandler != null && parts == null) {
      return "@JsonUnwrapped";
    } else if (_externalTypeIdHandler != null) {
      return "an external type id";
    } else if (creator == null
        || !Stock.isOpen(creator.getMember())
        || _delegateDeserializer != null
        || _arrayDelegateDeserializer != null
        || (_propertyBasedCreator == null
            ? (_nonStandardCreation && parts == null) || !callsCreator()
            : isBuilder || arguments().isEmpty())
        || (isBuilder && (build == null || !Stock.isOpen(build.getMember())))) {
      return "the way in which it is made";
    } else if (_propertyBasedCreator != null
        && (hasUnusualArgument(context)
            || (_anySetter != null && _anySetter.getParameterIndex() >= 0))) {
      return "an argument of its creator";
    }
    return null;
  }

  private boolean hasUnusualArgument(DeserializationContext context) {
    return arguments().stream()
        .anyMatch(
            each ->
                each.getClass() != CreatorProperty.class
                    || !each.hasValueDeserializer()
                    || each.getValueDeserializer().getObjectIdReader(context) != null);
  }

  private @Nullable AnnotatedWithParams creator() {
    return _propertyBasedCreator != null
        ? _valueInstantiator.getWithArgsCreator()
        : _valueInstantiator.getDefaultCreator();
  }

  private List<SettableBeanProperty> arguments() {
    if (_propertyBasedCreator == null) {
      return List.of();
    }
    // The creator has the resolved ones, less those that are ignored.
    SettableBeanProperty[] arguments = _valueInstantiator.getFromObjectArguments(null).clone();
    for (SettableBeanProperty each : _propertyBasedCreator.properties()) {
      if (!(each instanceof CreatorProperty)) {
        return List.of(each);
      }
      arguments[each.getCreatorIndex()] = each;
    }
    return List.of(arguments);
  }

  /** Whether the instantiator does no more than call the creator that it names. */
  private boolean callsCreator() {
    return Stock.isExactly(_valueInstantiator, StdValueInstantiator.class)
        || (isKotlins() && _propertyBasedCreator == null);
  }

  private boolean isKotlins() {
    return _valueInstantiator
        .getClass()
        .getName()
        .endsWith(".module.kotlin.KotlinValueInstantiator");
  }

  /** Null if there is an {@link #obstacle}. */
  @Nullable BeanReader reader(ReadCall3 call, @Nullable String typeId, @Nullable TagTable tags) {
    DeserializationContext context = call.context();
    if (obstacle(context) != null) {
      return null;
    }
    List<String> names = new ArrayList<>();
    properties().forEachRemaining(property -> names.add(property.getName()));
    Executable executable = (Executable) requireNonNull(creator()).getMember();
    boolean needsAllNames =
        parts != null
            ? !skipsUnknown(context)
            : _propertyBasedCreator != null
                && (_anySetter != null
                    || mayMakeSubclass(executable)
                    || context.getConfig().getProblemHandlers() != null
                    || Stream.concat(
                            names.stream(), arguments().stream().map(SettableBeanProperty::getName))
                        .anyMatch(name -> targetKind(context, name).equals(Target.ALL_BY_JACKSON)));
    return new Reader(
        new BeanReader.Facts(
            _beanType.getRawClass(),
            this,
            _propertyBasedCreator == null
                ? Creator.withoutArguments(executable)
                : withArguments(call, executable),
            build == null ? null : build.getMember(),
            names,
            typeId,
            tags,
            needsAllNames));
  }

  private boolean mayMakeSubclass(Executable executable) {
    return (executable instanceof Method || !(callsCreator() || isKotlins()))
        && !_beanType.isFinal();
  }

  private Creator withArguments(ReadCall3 call, Executable executable) {
    List<SettableBeanProperty> arguments = arguments();
    Creator.Calling calling = Creator.Calling.BY_JACKSON;
    if (!call.context().isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)) {
      if (callsCreator()) {
        calling = Creator.Calling.DIRECT;
      } else if (isKotlins() && executable instanceof Constructor<?> && !executable.isSynthetic()) {
        calling = Creator.Calling.DIRECT_IF_WHOLE;
      }
    }
    List<@Nullable Object> absent = new ArrayList<>();
    arguments.forEach(argument -> absent.add(absentValue(call, argument)));
    return new Creator(executable, calling, arguments, absent, _propertyBasedCreator, COMES_EARLY);
  }

  private @Nullable Object absentValue(ReadCall3 call, SettableBeanProperty argument) {
    NullValueProvider nulls = argument.getNullValueProvider();
    try {
      return new Readers3(call).isJacksonsOwn(nulls, argument.getType())
              && Objects.equals(nulls, argument.getValueDeserializer())
              && !argument.isRequired()
          ? Creator.shareable(call.absentValue(_propertyBasedCreator, argument))
          : Creator.ASK;
    } catch (Exception refused) {
      return Creator.ASK;
    }
  }

  private @Nullable SettableBeanProperty propertyNamed(String name) {
    SettableBeanProperty argument =
        _propertyBasedCreator == null ? null : _propertyBasedCreator.findCreatorProperty(name);
    if (argument != null) {
      return argument;
    }
    int index = _beanProperties.getNameMatcher().matchName(name);
    return index < 0 ? null : _beanProperties.getNameMatcherProperties()[index];
  }

  /** What becomes of a name, with {@link #OWN} for a property that generated code reads. */
  private Target targetKind(DeserializationContext context, String name) {
    if (owner != null && (owner.propertyNamed(name) != null || owner.ignores(name))) {
      return Target.SKIP;
    }
    SettableBeanProperty property = propertyNamed(name);
    boolean isIgnored = ignores(name);
    boolean hasArguments = _propertyBasedCreator != null;
    Target jacksons = hasArguments ? Target.ALL_BY_JACKSON : Target.UNKNOWN;
    if (property == null && isIgnored) {
      return context.isEnabled(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
          ? jacksons
          : Target.SKIP;
    } else if (property == null && parts != null) {
      // Versions differ on a name that no part knows either.
      return skipsUnknown(context)
              || parts.stream().anyMatch(part -> part.propertyNamed(name) != null)
          ? Target.SKIP
          : Target.ALL_BY_JACKSON;
    } else if (property == null) {
      boolean isForSubclass =
          hasArguments && mayMakeSubclass((Executable) requireNonNull(creator()).getMember());
      return _anySetter == null && skipsUnknown(context) && !isForSubclass ? Target.SKIP : jacksons;
    } else if (property instanceof Discarded3) {
      return Target.SKIP;
    }
    boolean isArgument = hasArguments && _propertyBasedCreator.findCreatorProperty(name) != null;
    Class<?> view = _needViewProcesing ? context.getActiveView() : null;
    if (view != null && !property.visibleInView(view)) {
      // Versions differ on a setter that comes before the creator's last argument.
      return context.isEnabled(DeserializationFeature.FAIL_ON_UNEXPECTED_VIEW_PROPERTIES)
              || (hasArguments && !isArgument)
          ? Target.ALL_BY_JACKSON
          : Target.SKIP;
    } else if (isArgument) {
      return isIgnored ? Target.ALL_BY_JACKSON : OWN;
    } else if (hasArguments) {
      boolean isPlain =
          isUsualSetter(context, property)
              && !_beanType.isRecordType()
              && !mayMakeSubclass((Executable) requireNonNull(creator()).getMember());
      return isPlain ? OWN : Target.ALL_BY_JACKSON;
    }
    return isUsualSetter(context, property)
        ? OWN
        : new Target.ByJackson(property, Stock.nameOf(property));
  }

  private boolean ignores(String name) {
    return IgnorePropertiesUtil.shouldIgnore(name, _ignorableProps, _includableProps);
  }

  private boolean skipsUnknown(DeserializationContext context) {
    return _ignoreAllUnknown
        || (!context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            && context.getConfig().getProblemHandlers() == null);
  }

  /** Generated only if each part is a plain bean, which a setter or a field takes. */
  static Maker unwrappingReader(ReadCall3 call, PluggedDeserializer3 source) {
    DeserializationContext context = call.context();
    OpenDeserializer3 owner = new OpenDeserializer3(source);
    if (owner._unwrappedPropertyHandler == null
        || owner._propertyBasedCreator != null
        || owner._anySetter != null
        || context.getActiveView() != null
        || Stream.of(DeserializationFeature.values())
            .anyMatch(each -> context.isEnabled(each) && each.name().endsWith("_UNWRAPPED"))) {
      return Maker.NONE;
    }
    List<OpenDeserializer3> opened = new ArrayList<>();
    List<UnwrappingReader.Part> parts = new ArrayList<>();
    for (PluggedDeserializer3.Unwrapped each : source.unwrapped.values()) {
      SettableBeanProperty property = each.property();
      if (!(property.getValueDeserializer() instanceof PluggedDeserializer3 bean)
          || property.hasValueTypeDeserializer()
          || !isUsualSetter(context, property)) {
        return Maker.NONE;
      }
      OpenDeserializer3 part =
          new OpenDeserializer3(bean.unwrappingDeserializer(context, each.names()));
      part.owner = owner;
      BeanReader reader = part._anySetter != null ? null : part.reader(call, null, null);
      if (reader == null) {
        return Maker.NONE;
      }
      opened.add(part);
      parts.add(new UnwrappingReader.Part(reader, property.getMember().getMember()));
    }
    owner.parts = opened;
    BeanReader reader = owner.reader(call, null, null);
    return reader == null ? Maker.NONE : handler -> new UnwrappingReader(handler, reader, parts);
  }

  private static boolean isUsualSetter(
      DeserializationContext context, SettableBeanProperty property) {
    SettableBeanProperty bare = bare(property);
    return Stock.isNamed(bare, "MethodProperty", "FieldProperty")
        && Stock.isOpen(bare.getMember().getMember())
        && bare.hasValueDeserializer()
        && bare.getValueDeserializer().getObjectIdReader(context) == null
        && !NullsConstantProvider.isSkipper(bare.getNullValueProvider());
  }

  private static SettableBeanProperty bare(SettableBeanProperty property) {
    return Stock.isBlackbirds(property)
            && property instanceof SettableBeanProperty.Delegating wrapper
        ? wrapper.getDelegate()
        : property;
  }

  private static final class Reader extends BeanReader {
    private final OpenDeserializer3 open;

    Reader(Facts facts) {
      super(facts);
      this.open = (OpenDeserializer3) facts.deserializer();
    }

    @Override
    protected Target find(ReadCall any, String name) {
      ReadCall3 call = (ReadCall3) any;
      Target kind = open.targetKind(call.context(), name);
      if (!kind.equals(OWN)) {
        return kind;
      }
      SettableBeanProperty property = bare(requireNonNull(open.propertyNamed(name)));
      TypeDeserializer typing = property.getValueTypeDeserializer();
      ValueReader reader =
          new Readers3(call)
              .of(
                  property.getValueDeserializer(),
                  typing,
                  property.getNullValueProvider(),
                  typing == null,
                  property.getType(),
                  property);
      return property instanceof CreatorProperty
          ? new Target.Argument(reader, property.getCreatorIndex())
          : new Target.Setter(reader, property.getMember().getMember());
    }
  }

  void readUnknown(JsonParser parser, DeserializationContext context, Object bean, String name) {
    handleUnknownVanilla(parser, context, bean, name);
  }

  // It is never run.

  @Override
  public BeanDeserializerBase withObjectIdReader(ObjectIdReader ids) {
    throw new UnsupportedOperationException();
  }

  @Override
  public BeanDeserializerBase withByNameInclusion(Set<String> ignored, Set<String> included) {
    throw new UnsupportedOperationException();
  }

  @Override
  public BeanDeserializerBase withIgnoreAllUnknown(boolean ignores) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext context, NameTransformer names) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected BeanDeserializerBase asArrayDeserializer() {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void initNameMatcher(DeserializationContext context) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object deserializeFromObject(JsonParser parser, DeserializationContext context) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected Object _deserializeUsingPropertyBased(
      JsonParser parser, DeserializationContext context) {
    throw new UnsupportedOperationException();
  }

  private static final class OpenBuilder extends BuilderBasedDeserializer {
    private static final long serialVersionUID = 1L;

    OpenBuilder(BuilderBasedDeserializer source) {
      super(source);
    }

    @Nullable AnnotatedMethod build() {
      return _buildMethod;
    }
  }
}
