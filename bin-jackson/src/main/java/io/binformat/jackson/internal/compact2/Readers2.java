package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.NullValueProvider;
import com.fasterxml.jackson.databind.deser.std.ContainerDeserializerBase;
import com.fasterxml.jackson.databind.deser.std.EnumDeserializer;
import com.fasterxml.jackson.databind.deser.std.MapDeserializer;
import com.fasterxml.jackson.databind.deser.std.ReferenceTypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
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
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Looks at a deserializer that Jackson has built, and makes the reader that does the same. */
final class Readers2 {
  private record Sampled(Object deserializer, Class<?> type) {}

  private record Bean(Object deserializer, @Nullable String typeId) {}

  /** The profile has no place for a null. */
  private record Cached(@Nullable BeanReader reader) {}

  private final ReadCall2 call;
  private final DeserializationContext context;

  Readers2(ReadCall2 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectReader}. */
  @Nullable ValueReader root(Type type) throws IOException {
    if (context.getConfig().useRootWrapping() || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    JsonDeserializer<?> deserializer = context.findContextualValueDeserializer(root, null);
    TypeDeserializer typing = typingOf(root, null);
    return of(deserializer, typing, deserializer, false, root, null);
  }

  /**
   * Makes the reader for a place.
   *
   * @param replacesNull whether Jackson asks the provider also where the deserializer gives null
   */
  ValueReader of(
      JsonDeserializer<?> deserializer,
      @Nullable TypeDeserializer typing,
      NullValueProvider nulls,
      boolean replacesNull,
      JavaType type,
      @Nullable BeanProperty property)
      throws IOException {
    Handler handler =
        new Handler(deserializer, typing, nulls, replacesNull, isAlwaysNull(nulls, type));
    try {
      ValueReader reader =
          typing != null
              ? SubtypeReaders2.typed(context, handler, typing, property)
              : untyped(handler, deserializer, type, property);
      return reader != null
          ? reader
          : new ValueReader.ByJackson(handler, reasonFor(deserializer, typing));
    } catch (LinkageError e) {
      return new ValueReader.ByJackson(handler, "no code could be made: " + e);
    }
  }

  private String reasonFor(JsonDeserializer<?> deserializer, @Nullable TypeDeserializer typing) {
    String obstacle =
        OpenDeserializer2.suits(deserializer)
            ? new OpenDeserializer2(deserializer).obstacle()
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
  boolean isJacksonsOwn(NullValueProvider nulls, JavaType type) throws IOException {
    NullValueProvider bare = nulls instanceof MatchByTag2 tagged ? tagged.getDelegatee() : nulls;
    if (type.isReferenceType()) {
      JavaType content = type.getReferencedType();
      return Stock.isJacksons(bare)
          && content.getValueHandler() == null
          && isJacksonsOwn(context.findNonContextualValueDeserializer(content), content);
    }
    return bare instanceof PluggedDeserializer2
        || (Stock.isJacksons(bare)
            && !bare.getClass().getSimpleName().matches("Nulls.*|.*(Delegat|Convert|Wrapped).*"));
  }

  private @Nullable ValueReader untyped(
      Handler handler,
      JsonDeserializer<?> deserializer,
      JavaType type,
      @Nullable BeanProperty property)
      throws IOException {
    JsonDeserializer<?> bare =
        deserializer instanceof MatchByTag2 tagged ? tagged.getDelegatee() : deserializer;
    ContainerReaders2 containers = new ContainerReaders2(this, context);
    boolean mayFail = context.getConfig().getProblemHandlers() == null;
    if (deserializer instanceof PluggedDeserializer2 plugged && !plugged.unwrapped.isEmpty()) {
      return call.profile
          .cached(plugged, Maker.class, () -> OpenDeserializer2.unwrappingReader(call, plugged))
          .at(handler);
    } else if (OpenDeserializer2.suits(bare)) {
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
    private final JsonDeserializer<?> deserializer;

    Probe(JsonDeserializer<?> deserializer) {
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
  @Nullable BeanReader bean(JsonDeserializer<?> deserializer, @Nullable String typeId) {
    JsonDeserializer<?> bare =
        deserializer instanceof MatchByTag2 tagged ? tagged.getDelegatee() : deserializer;
    TagTable tags = deserializer instanceof MatchByTag2 tagged ? tagged.members : null;
    if (!OpenDeserializer2.suits(bare)) {
      return null;
    }
    Profile.Build<Cached, RuntimeException> describe =
        () -> new Cached(new OpenDeserializer2(bare).reader(call, typeId, tags));
    return call.profile.cached(new Bean(deserializer, typeId), Cached.class, describe).reader;
  }

  @Nullable TypeDeserializer typingOf(JavaType type, @Nullable BeanProperty property)
      throws IOException {
    Object own = type.getTypeHandler();
    TypeDeserializer typing =
        own != null
            ? (TypeDeserializer) own
            : context.getFactory().findTypeDeserializer(context.getConfig(), type);
    return typing == null ? null : typing.forProperty(property);
  }
}
