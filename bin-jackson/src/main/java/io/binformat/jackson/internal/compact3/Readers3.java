package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.read.BeanReader;
import io.binformat.jackson.internal.read.EnumReader;
import io.binformat.jackson.internal.read.Handler;
import io.binformat.jackson.internal.read.LeafReaders;
import io.binformat.jackson.internal.read.Maker;
import io.binformat.jackson.internal.read.UntypedReader;
import io.binformat.jackson.internal.read.ValueReader;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.jdk.EnumDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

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
              ? SubtypeReaders3.typed(context, handler, typing, property)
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
    ContainerReaders3 containers = new ContainerReaders3(this, context);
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
      return containers.list(handler, (ContainerDeserializerBase<?>) deserializer, property);

    } else if (deserializer.getClass() == MapDeserializer.class) {
      return containers.map(handler, (MapDeserializer) deserializer, property);
    } else if (Stock.isNamed(deserializer, "Jdk8OptionalDeserializer", "OptionalDeserializer")) {
      return containers.optional(handler, (ReferenceTypeDeserializer<?>) deserializer, property);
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

  @Nullable TypeDeserializer typingOf(JavaType type, @Nullable BeanProperty property) {
    Object own = type.getTypeHandler();
    TypeDeserializer typing =
        own != null ? (TypeDeserializer) own : context.findTypeDeserializer(type);
    return typing == null ? null : typing.forProperty(property);
  }
}
