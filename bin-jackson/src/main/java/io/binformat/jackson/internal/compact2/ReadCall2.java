package io.binformat.jackson.internal.compact2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.NullValueProvider;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.impl.PropertyBasedCreator;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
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
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends values to Jackson's deserializers. */
public final class ReadCall2 extends ReadCall {
  /** Makes the context and the parser of a message, once a value needs them. */
  public interface Opener {
    /** With its parser, which reads these tokens. */
    DeserializationContext context(TokenReader tokens);
  }

  private final @Nullable Opener opener;
  private @Nullable DeserializationContext context;
  private @Nullable CompactParser2 parser;

  public ReadCall2(TokenReader tokens, Profile profile, Bounds bounds, @Nullable Opener opener) {
    super(tokens, profile, bounds);
    this.opener = opener;
  }

  /** The call that a deserializer is part of; null where Jackson must do all the work. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ReadCall2 of(JsonParser any, DeserializationContext context, Profiles profiles) {
    if (!(any instanceof CompactParser2 parser) || !parser.tokens().allowsGeneratedCode()) {
      return null;
    }
    // Only a reading that began in generated code can start again with a new context.
    if (profiles.hasObjectIds() && !parser.tokens().isInGeneratedCode) {
      return null;
    }
    ReadCall2 call = parser.call;
    if (call == null || call.context != context || call.in != parser.tokens().in()) {
      call =
          new ReadCall2(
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
      CompactParser2 parser, DeserializationContext context, Profiles profiles) {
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

  private void attach(DeserializationContext opened, CompactParser2 compact) {
    context = opened;
    parser = compact;
    compact.call = this;
  }

  DeserializationContext context() {
    if (context == null) {
      DeserializationContext opened = requireNonNull(opener).context(tokens);
      attach(opened, (CompactParser2) opened.getParser());
    }
    return requireNonNull(context);
  }

  CompactParser2 parser() {
    context();
    return requireNonNull(parser);
  }

  @Override
  protected void finish() throws IOException {
    if (context != null) {
      context.checkUnresolvedObjectId();
    }
  }

  @Override
  public void close() throws IOException {
    if (parser != null) {
      parser.close();
    }
  }

  /** Reads a bean that Jackson has come to. Null, with nothing read, if Jackson is to go on. */
  @Nullable Object readBean(BeanReader reader) throws IOException {
    CompactParser2 compact = parser();
    CompactParser2.Place place = compact.place();
    try {
      Object bean =
          takeOver(reader, compact.hasToken(JsonToken.FIELD_NAME) ? compact.currentName() : null);
      compact.goOnFrom(place, bean != null);
      return bean;
    } catch (Failure e) {
      throw compact.translated(isOverBudget() ? tokens.fail(e) : e.toException());
    } catch (IOException e) {
      throw e;
    } catch (Exception e) {
      throw JsonMappingException.from(compact, "Generated code has failed", e);
    }
  }

  /** The second reading may fail on an object id that the first has bound, and hide the cause. */
  IOException realFailure(IOException second) {
    return second.getCause() instanceof IllegalStateException
            && firstFailure instanceof IOException first
            && !(first.getCause() instanceof IllegalStateException)
        ? first
        : second;
  }

  @Override
  public @Nullable ValueReader rootReader(Type type) throws IOException {
    return new Readers2(this).root(type);
  }

  @Override
  protected void stand(ReadLevel level, int index) {
    parser().stand(level, index);
  }

  @Override
  protected @Nullable Object run(
      Task task, Object handler, @Nullable Object bean, boolean isBuffered) throws IOException {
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
      ((OpenDeserializer2) handler)
          .readUnknown(source, reading, requireNonNull(bean), requireNonNull(name));
    }
    return bean;
  }

  /** A parser that stands at a copy of the current value, which keeps its name. */
  private static JsonParser buffered(JsonParser source, DeserializationContext reading)
      throws IOException {
    String name = source.currentName();
    Object owner =
        (source.currentToken().isStructStart()
                ? source.getParsingContext().getParent()
                : source.getParsingContext())
            .getCurrentValue();
    TokenBuffer buffer = reading.bufferForInputBuffering(source);
    if (name != null) {
      buffer.writeStartObject();
      buffer.writeFieldName(name);
    } else {
      buffer.writeStartArray();
    }
    buffer.copyCurrentStructure(source);
    JsonParser copy = buffer.asParser(source);
    copy.nextToken();
    copy.assignCurrentValue(owner);
    copy.nextValue();
    return copy;
  }

  private @Nullable Object read(Handler handler, JsonParser source, DeserializationContext reading)
      throws IOException {
    JsonDeserializer<?> deserializer = (JsonDeserializer<?>) handler.deserializer();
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
  protected @Nullable Object replaceNull(Handler handler) throws IOException {
    return handler.replacesNull()
        ? ((NullValueProvider) handler.nulls()).getNullValue(context())
        : null;
  }

  @Override
  protected Object createEmpty(Object instantiator) throws IOException {
    return ((ValueInstantiator) instantiator).createUsingDefault(context());
  }

  @Override
  protected @Nullable Object deserializeKey(Object deserializer, String key) throws IOException {
    return ((KeyDeserializer) deserializer).deserializeKey(key, context());
  }

  @Override
  protected @Nullable Object absentValue(Object creator, Object argument) throws IOException {
    return startBuilding(creator).getParameter((SettableBeanProperty) argument);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected @Nullable Object create(Object creator, List<?> arguments, @Nullable Object[] values)
      throws IOException {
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
