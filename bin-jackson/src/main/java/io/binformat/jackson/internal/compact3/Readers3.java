package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.jackson.internal.generated.Profile;
import io.binformat.jackson.internal.generated.Stock;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.read.BeanReader;
import io.binformat.jackson.internal.read.EnumReader;
import io.binformat.jackson.internal.read.Handler;
import io.binformat.jackson.internal.read.LeafReaders;
import io.binformat.jackson.internal.read.ListReader;
import io.binformat.jackson.internal.read.Maker;
import io.binformat.jackson.internal.read.MapReader;
import io.binformat.jackson.internal.read.OptionalReader;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.SubtypeReader;
import io.binformat.jackson.internal.read.UntypedReader;
import io.binformat.jackson.internal.read.ValueReader;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.impl.NullsConstantProvider;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.deser.jdk.EnumDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.impl.AsPropertyTypeDeserializer;
import tools.jackson.databind.jsontype.impl.AsWrapperTypeDeserializer;

/** Looks at a deserializer that Jackson has built, and makes the reader that does the same. */
final class Readers3 {
  private record Sampled(Object deserializer, Class<?> type) {}

  private record Bean(Object deserializer, @Nullable String typeId) {}

  /** The profile has no place for a null. */
  private record Cached(@Nullable BeanReader reader) {}

  private final ReadCall3 call;
  private final DeserializationContext context;

  Readers3(ReadCall3 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectReader}. */
  @Nullable ValueReader root(Type type) {
    if (context.getConfig().useRootWrapping() || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    ValueDeserializer<?> deserializer = context.findContextualValueDeserializer(root, null);
    TypeDeserializer typing = typingOf(root, null);
    return of(deserializer, typing, deserializer, false, root, null);
  }

  /**
   * Makes the reader for a place.
   *
   * @param replacesNull whether Jackson asks the provider also where the deserializer gives null
   */
  ValueReader of(
      ValueDeserializer<?> deserializer,
      @Nullable TypeDeserializer typing,
      NullValueProvider nulls,
      boolean replacesNull,
      JavaType type,
      @Nullable BeanProperty property) {
    Handler handler =
        new Handler(deserializer, typing, nulls, replacesNull, isAlwaysNull(nulls, type));
    try {
      ValueReader reader =
          typing != null
              ? typed(handler, typing, property)
              : untyped(handler, deserializer, type, property);
      return reader != null
          ? reader
          : new ValueReader.ByJackson(handler, reasonFor(deserializer, typing));
    } catch (LinkageError e) {
      return new ValueReader.ByJackson(handler, "no code could be made: " + e);
    }
  }

  private String reasonFor(ValueDeserializer<?> deserializer, @Nullable TypeDeserializer typing) {
    String obstacle =
        OpenDeserializer3.suits(deserializer)
            ? new OpenDeserializer3(deserializer).obstacle(context)
            : null;
    return obstacle != null
        ? obstacle
        : typing != null ? "its kind of type id" : Stock.nameOf(deserializer);
  }

  private boolean isAlwaysNull(NullValueProvider nulls, JavaType type) {
    try {
      return !type.isPrimitive()
          && !type.isReferenceType()
          && isJacksonsOwn(nulls, type)
          && nulls.getNullValue(context) == null;
    } catch (Exception refused) {
      return false;
    }
  }

  /** Whether what it gives for a null, or for no value, comes from Jackson's code alone. */
  boolean isJacksonsOwn(NullValueProvider nulls, JavaType type) {
    NullValueProvider bare = nulls instanceof MatchByTag3 tagged ? tagged.getDelegatee() : nulls;
    if (type.isReferenceType()) {
      JavaType content = type.getReferencedType();
      return Stock.isJacksons(bare)
          && content.getValueHandler() == null
          && isJacksonsOwn(context.findNonContextualValueDeserializer(content), content);
    }
    return bare instanceof PluggedDeserializer3
        || (Stock.isJacksons(bare)
            && !bare.getClass().getSimpleName().matches("Nulls.*|.*(Delegat|Convert|Wrapped).*"));
  }

  private @Nullable ValueReader untyped(
      Handler handler,
      ValueDeserializer<?> deserializer,
      JavaType type,
      @Nullable BeanProperty property) {
    ValueDeserializer<?> bare =
        deserializer instanceof MatchByTag3 tagged ? tagged.getDelegatee() : deserializer;
    boolean mayFail = context.getConfig().getProblemHandlers() == null;
    if (deserializer instanceof PluggedDeserializer3 plugged && !plugged.unwrapped.isEmpty()) {
      return call.profile
          .cached(plugged, Maker.class, () -> OpenDeserializer3.unwrappingReader(call, plugged))
          .at(handler);
    } else if (OpenDeserializer3.suits(bare)) {
      BeanReader bean = bean(deserializer, null);
      return bean == null ? null : new BeanReader.Place(handler, bean);
    } else if (bare.getClass() == EnumDeserializer.class) {
      // What a problem handler makes of a name may be another constant the next time.
      return mayFail
          ? new EnumReader(
              handler, call.profile.cached(bare, EnumReader.Names.class, EnumReader.Names::new))
          : null;
    } else if (Stock.isNamed(
        deserializer,
        "CollectionDeserializer",
        "StringCollectionDeserializer",
        "ObjectArrayDeserializer")) {
      return list(handler, (ContainerDeserializerBase<?>) deserializer, property);

    } else if (deserializer.getClass() == MapDeserializer.class) {
      return new OpenMap((MapDeserializer) deserializer).reader(this, handler, property);
    } else if (Stock.isNamed(deserializer, "Jdk8OptionalDeserializer", "OptionalDeserializer")) {
      return optional(handler, (ReferenceTypeDeserializer<?>) deserializer, property);
    } else if (!Stock.isSelfContained(deserializer)) {
      return null;
    }
    Probe probe = new Probe(deserializer);
    Profile.Build<Maker, RuntimeException> sample =
        () ->
            Stock.isNamed(deserializer, "UntypedObjectDeserializerNR")
                ? UntypedReader.standingFor(probe, call.profile)
                : LeafReaders.standingFor(type.getRawClass(), probe, call.profile, mayFail);
    return call.profile
        .cached(new Sampled(deserializer, type.getRawClass()), Maker.class, sample)
        .at(handler);
  }

  private final class Probe implements LeafReaders.Probe {
    private final ValueDeserializer<?> deserializer;

    Probe(ValueDeserializer<?> deserializer) {
      this.deserializer = deserializer;
    }

    @Override
    public @Nullable Object read(TokenReader tokens) {
      try {
        JsonParser parser = call.parser().readingFrom(tokens);
        parser.nextToken();
        return deserializer.deserialize(parser, context);
      } catch (Exception refused) {
        return null;
      }
    }
  }

  /** Takes the name of a type id that the bean does not see. */
  @Nullable BeanReader bean(ValueDeserializer<?> deserializer, @Nullable String typeId) {
    ValueDeserializer<?> bare =
        deserializer instanceof MatchByTag3 tagged ? tagged.getDelegatee() : deserializer;
    TagTable tags = deserializer instanceof MatchByTag3 tagged ? tagged.members : null;
    if (!OpenDeserializer3.suits(bare)) {
      return null;
    }
    Profile.Build<Cached, RuntimeException> describe =
        () -> new Cached(new OpenDeserializer3(bare).reader(call, typeId, tags));
    return call.profile.cached(new Bean(deserializer, typeId), Cached.class, describe).reader;
  }

  private @Nullable TypeDeserializer typingOf(JavaType type, @Nullable BeanProperty property) {
    Object own = type.getTypeHandler();
    TypeDeserializer typing =
        own != null ? (TypeDeserializer) own : context.findTypeDeserializer(type);
    return typing == null ? null : typing.forProperty(property);
  }

  private @Nullable ValueReader typed(
      Handler handler, TypeDeserializer typing, @Nullable BeanProperty property) {
    ValueDeserializer<?> base = (ValueDeserializer<?>) handler.deserializer();
    if (!(OpenDeserializer3.suits(base) || base.getClass() == AbstractDeserializer.class)
        || base.getObjectIdReader(context) != null
        || context.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
        || !Stock.isNamed(typing, "AsPropertyTypeDeserializer", "AsWrapperTypeDeserializer")
        || !Stock.isNamed(
            typing.getTypeIdResolver(), "TypeNameIdResolver", "SimpleNameIdResolver")) {
      return null;
    }
    boolean isWrapped = typing.getTypeInclusion() == JsonTypeInfo.As.WRAPPER_OBJECT;
    OpenTyping open =
        isWrapped ? new OpenWrapper(typing, property) : new OpenProperty(typing, property);
    if (isWrapped && open.isVisible()) {
      return null;
    }
    String name = isWrapped ? null : typing.getPropertyName();
    return new Subtypes(handler, name, open);
  }

  private static final class Subtypes extends SubtypeReader {
    private final @Nullable String unseenId;
    private final OpenTyping typing;

    Subtypes(Handler handler, @Nullable String property, OpenTyping typing) {
      super(handler, property);
      this.unseenId = typing.isVisible() ? null : property;
      this.typing = typing;
    }

    @Override
    protected @Nullable BeanReader find(ReadCall any, String id) {
      ReadCall3 call = (ReadCall3) any;
      ValueDeserializer<?> subtype = typing.find(call.context(), id);
      return subtype == null ? null : new Readers3(call).bean(subtype, unseenId);
    }
  }

  private @Nullable ValueReader list(
      Handler handler, ContainerDeserializerBase<?> container, @Nullable BeanProperty property) {
    JavaType type = container.getValueType();
    ValueInstantiator instantiator = type.isArrayType() ? null : container.getValueInstantiator();
    if ((instantiator != null && !makesEmpty(instantiator)) || type.hasRawClass(Byte[].class)) {
      return null;
    }
    ValueDeserializer<?> content = container.getContentDeserializer();
    TypeDeserializer typing =
        container instanceof CollectionDeserializer collection
            ? new OpenCollection(collection).typing()
            : type.isArrayType() ? typingOf(type.getContentType(), property) : null;
    ValueReader element =
        content(
            container, content != null ? content : StringDeserializer.instance, typing, property);
    return element == null
        ? null
        : new ListReader(
            handler,
            element,
            type.getContentType().getRawClass(),
            unless(ArrayList.class, instantiator),
            type.isArrayType());
  }

  private @Nullable ValueReader content(
      ContainerDeserializerBase<?> container,
      ValueDeserializer<?> content,
      @Nullable TypeDeserializer typing,
      @Nullable BeanProperty property) {
    NullValueProvider nulls = new OpenContainer(container).nulls();
    if (NullsConstantProvider.isSkipper(nulls) || content.getObjectIdReader(context) != null) {
      return null;
    }
    return of(
        content,
        typing,
        nulls != null ? nulls : content,
        true,
        container.getContentType(),
        property);
  }

  private static boolean makesEmpty(ValueInstantiator instantiator) {
    return instantiator.canCreateUsingDefault()
        && !instantiator.canCreateUsingDelegate()
        && !instantiator.canCreateUsingArrayDelegate()
        && !instantiator.canCreateFromObjectWith();
  }

  /** Null for an instantiator that makes just this class. */
  private static @Nullable ValueInstantiator unless(
      Class<?> usual, @Nullable ValueInstantiator instantiator) {
    return instantiator != null
            && Stock.isJacksons(instantiator)
            && instantiator.getValueClass() == usual
        ? null
        : instantiator;
  }

  private @Nullable ValueReader optional(
      Handler handler, ReferenceTypeDeserializer<?> optional, @Nullable BeanProperty property) {
    JavaType type = optional.getValueType().getReferencedType();
    AnnotatedMember member = property == null ? null : property.getMember();
    if (optional.getValueInstantiator() != null
        || type.getValueHandler() != null
        || typingOf(type, property) != null
        || (member != null
            && context
                    .getAnnotationIntrospector()
                    .findDeserializationContentConverter(context.getConfig(), member)
                != null)) {
      return null;
    }
    ValueDeserializer<?> content = context.findContextualValueDeserializer(type, property);
    return new OptionalReader(handler, of(content, null, content, false, type, property));
  }

  // These are copies, for what Jackson shows to subclasses alone.

  private static final class OpenContainer extends ContainerDeserializerBase<Object> {
    private static final long serialVersionUID = 1L;

    OpenContainer(ContainerDeserializerBase<?> source) {
      super(source);
    }

    @Nullable NullValueProvider nulls() {
      return _nullProvider;
    }

    @Override
    public ValueDeserializer<Object> getContentDeserializer() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      throw new UnsupportedOperationException();
    }
  }

  private static final class OpenCollection extends CollectionDeserializer {
    private static final long serialVersionUID = 1L;

    OpenCollection(CollectionDeserializer source) {
      super(source);
    }

    @Nullable TypeDeserializer typing() {
      return _valueTypeDeserializer;
    }
  }

  private static final class OpenMap extends MapDeserializer {
    private static final long serialVersionUID = 1L;

    OpenMap(MapDeserializer source) {
      super(source);
    }

    @Nullable ValueReader reader(
        Readers3 readers, Handler handler, @Nullable BeanProperty property) {
      ValueReader values =
          makesEmpty(_valueInstantiator) && _inclusionChecker == null
              ? readers.content(this, _valueDeserializer, _valueTypeDeserializer, property)
              : null;
      return values == null
          ? null
          : new MapReader(
              handler,
              unless(LinkedHashMap.class, _valueInstantiator),
              _standardStringKey ? null : _keyDeserializer,
              _containerType.getKeyType().getRawClass(),
              values);
    }
  }

  /** A type deserializer of either kind. */
  private interface OpenTyping {
    boolean isVisible();

    /** Null for an id that names no subtype, of which a default or a handler may make something. */
    @Nullable ValueDeserializer<?> find(DeserializationContext context, String id);
  }

  private static final class OpenProperty extends AsPropertyTypeDeserializer implements OpenTyping {
    private static final long serialVersionUID = 1L;

    OpenProperty(TypeDeserializer source, @Nullable BeanProperty property) {
      super((AsPropertyTypeDeserializer) source, property);
    }

    @Override
    public boolean isVisible() {
      return _typeIdVisible;
    }

    @Override
    public @Nullable ValueDeserializer<?> find(DeserializationContext context, String id) {
      return _idResolver.typeFromId(context, id) == null ? null : _findDeserializer(context, id);
    }
  }

  private static final class OpenWrapper extends AsWrapperTypeDeserializer implements OpenTyping {
    private static final long serialVersionUID = 1L;

    OpenWrapper(TypeDeserializer source, @Nullable BeanProperty property) {
      super((AsWrapperTypeDeserializer) source, property);
    }

    @Override
    public boolean isVisible() {
      return _typeIdVisible;
    }

    @Override
    public @Nullable ValueDeserializer<?> find(DeserializationContext context, String id) {
      return _idResolver.typeFromId(context, id) == null ? null : _findDeserializer(context, id);
    }
  }
}
