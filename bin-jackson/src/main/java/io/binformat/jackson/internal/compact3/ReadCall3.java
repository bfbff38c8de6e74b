package io.binformat.jackson.internal.compact3;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.codec.KnownFeatures;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.read.BeanReader;
import io.binformat.jackson.internal.read.Creator;
import io.binformat.jackson.internal.read.Handler;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.ValueReader;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.PropertyBasedCreator;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** Lends values to Jackson's deserializers. */
public final class ReadCall3 extends ReadCall {
  /** Makes the context and the parser of a message, once a value needs them. */
  public interface Opener {
    /** With its parser, which reads these tokens. */
    DeserializationContext context(TokenReader tokens);
  }

  private final @Nullable Opener opener;
  private @Nullable DeserializationContext context;
  private @Nullable CompactParser3 parser;

  public ReadCall3(TokenReader tokens, Profile profile, Bounds bounds, @Nullable Opener opener) {
    super(tokens, profile, bounds);
    this.opener = opener;
  }

  /** The call that a deserializer is part of; null where Jackson must do all the work. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ReadCall3 of(JsonParser any, DeserializationContext context, Profiles profiles) {
    if (!(any instanceof CompactParser3 parser) || !parser.tokens().allowsGeneratedCode()) {
      return null;
    }
    // Only a reading that began in generated code can start again with a new context.
    if (profiles.hasObjectIds() && !parser.tokens().isInGeneratedCode) {
      return null;
    }
    ReadCall3 call = parser.call;
    if (call == null || call.context != context || call.in != parser.tokens().in()) {
      call =
          new ReadCall3(
              parser.tokens(),
              profileOf(parser, context, profiles),
              boundsOf(parser.streamReadConstraints()),
              null);
      call.attach(context, parser);
    }
    return call.profile.obstacle() == null ? call : null;
  }

  public static Bounds boundsOf(StreamReadConstraints constraints) {
    return new Bounds(
        constraints.getMaxNestingDepth(),
        constraints.getMaxStringLength(),
        constraints.getMaxNameLength(),
        constraints.getMaxNumberLength());
  }

  public static Profile profileOf(
      CompactParser3 parser, DeserializationContext context, Profiles profiles) {
    DeserializationConfig config = context.getConfig();
    StreamReadConstraints constraints = parser.streamReadConstraints();
    boolean isTight =
        constraints.hasMaxDocumentLength()
            || constraints.hasMaxTokenCount()
            || boundsOf(constraints).isTight();
    int features = (parser.detectsDuplicates() ? 1 : 0) | (isTight ? 2 : 0);
    Profile recent = profiles.recent(config, context.getActiveView(), features);
    if (recent != null) {
      return recent;
    }
    return profiles.find(
        config,
        context.getActiveView(),
        features,
        Arrays.asList(
            config.getDeserializationFeatures(),
            config.getDatatypeFeatures(),
            config.hasExplicitTimeZone() ? config.getTimeZone() : null,
            config.getLocale(),
            config.getDateFormat(),
            config.getBase64Variant(),
            config.getProblemHandlers() != null,
            constraints.getMaxNameLength()),
        () ->
            new Profile(
                isTight
                    ? "the mapper has tight StreamReadConstraints"
                    : KnownFeatures.obstacle(
                        DeserializationFeature.values(),
                        config::isEnabled,
                        DeserializationFeature::enabledByDefault,
                        parser.detectsDuplicates())));
  }

  private void attach(DeserializationContext opened, CompactParser3 compact) {
    context = opened;
    parser = compact;
    compact.call = this;
  }

  DeserializationContext context() {
    if (context == null) {
      DeserializationContext opened = requireNonNull(opener).context(tokens);
      attach(opened, (CompactParser3) opened.getParser());
    }
    return requireNonNull(context);
  }

  CompactParser3 parser() {
    context();
    return requireNonNull(parser);
  }

  @Override
  protected void finish() {
    if (context != null) {
      context.checkUnresolvedObjectId();
    }
  }

  @Override
  public void close() {
    if (parser != null) {
      parser.close();
    }
  }

  /** Reads a bean that Jackson has come to. Null, with nothing read, if Jackson is to go on. */
  @Nullable Object readBean(BeanReader reader) {
    CompactParser3 compact = parser();
    CompactParser3.Place place = compact.place();
    try {
      Object bean =
          takeOver(
              reader, compact.hasToken(JsonToken.PROPERTY_NAME) ? compact.currentName() : null);
      compact.goOnFrom(place, bean != null);
      return bean;
    } catch (Failure e) {
      throw compact.translated(isOverBudget() ? tokens.fail(e) : e.toException());
    } catch (JacksonException e) {
      throw e;
    } catch (Exception e) {
      throw DatabindException.from(compact, "Generated code has failed", e);
    }
  }

  /** The second reading may fail on an object id that the first has bound, and hide the cause. */
  JacksonException realFailure(JacksonException second) {
    return second.getCause() instanceof IllegalStateException
            && firstFailure instanceof JacksonException first
            && !(first.getCause() instanceof IllegalStateException)
        ? first
        : second;
  }

  @Override
  public @Nullable ValueReader rootReader(Type type) {
    return new Readers3(this).root(type);
  }

  @Override
  protected void stand(ReadLevel level, int index) {
    parser().stand(level, index);
  }

  @Override
  protected @Nullable Object run(
      Task task, Object handler, @Nullable Object bean, boolean isBuffered) {
    DeserializationContext reading = context();
    JsonParser source = parser();
    source.nextToken();
    String name = task == Task.UNKNOWN ? source.currentName() : null;
    if (isBuffered) {
      source = buffered(source, reading);
    }
    if (task == Task.VALUE) {
      return read((Handler) handler, source, reading);
    } else if (task == Task.BUILDER_PROPERTY) {
      return ((SettableBeanProperty) handler).deserializeSetAndReturn(source, reading, bean);
    } else if (task == Task.PROPERTY) {
      ((SettableBeanProperty) handler).deserializeAndSet(source, reading, bean);
    } else {
      ((OpenDeserializer3) handler)
          .readUnknown(source, reading, requireNonNull(bean), requireNonNull(name));
    }
    return bean;
  }

  /** A parser that stands at a copy of the current value, which keeps its name. */
  private static JsonParser buffered(JsonParser source, DeserializationContext reading) {
    String name = source.currentName();
    Object owner =
        (source.currentToken().isStructStart()
                ? source.streamReadContext().getParent()
                : source.streamReadContext())
            .currentValue();
    TokenBuffer buffer = reading.bufferForInputBuffering(source);
    if (name != null) {
      buffer.writeStartObject();
      buffer.writeName(name);
    } else {
      buffer.writeStartArray();
    }
    buffer.copyCurrentStructure(source);
    JsonParser copy = buffer.asParser(reading, source);
    copy.nextToken();
    copy.assignCurrentValue(owner);
    copy.nextValue();
    return copy;
  }

  private @Nullable Object read(
      Handler handler, JsonParser source, DeserializationContext reading) {
    ValueDeserializer<?> deserializer = (ValueDeserializer<?>) handler.deserializer();
    if (source.hasToken(JsonToken.VALUE_NULL)) {
      return ((NullValueProvider) handler.nulls()).getNullValue(reading);
    }
    Object value =
        handler.typing() == null
            ? deserializer.deserialize(source, reading)
            : deserializer.deserializeWithType(
                source, reading, (TypeDeserializer) handler.typing());
    return value != null ? value : replaceNull(handler);
  }

  @Override
  protected @Nullable Object replaceNull(Handler handler) {
    return handler.replacesNull()
        ? ((NullValueProvider) handler.nulls()).getNullValue(context())
        : null;
  }

  @Override
  protected Object createEmpty(Object instantiator) {
    return ((ValueInstantiator) instantiator).createUsingDefault(context());
  }

  @Override
  protected @Nullable Object deserializeKey(Object deserializer, String key) {
    return ((KeyDeserializer) deserializer).deserializeKey(key, context());
  }

  @Override
  protected @Nullable Object absentValue(Object creator, Object argument) {
    return startBuilding(creator).getParameter(context(), (SettableBeanProperty) argument);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected @Nullable Object create(Object creator, List<?> arguments, @Nullable Object[] values) {
    PropertyValueBuffer buffer = startBuilding(creator);
    for (int i = 0; i < values.length; i++) {
      if (values[i] != Creator.ABSENT) {
        buffer.assignParameter((SettableBeanProperty) arguments.get(i), values[i]);
      }
    }
    return ((PropertyBasedCreator) creator).build(context(), buffer);
  }

  private PropertyValueBuffer startBuilding(Object creator) {
    return ((PropertyBasedCreator) creator).startBuilding(parser(), context(), null);
  }
}
