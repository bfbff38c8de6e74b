package io.binformat.jackson.internal.compact2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteContext;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import io.binformat.BinException;
import io.binformat.jackson.internal.codec.KnownFeatures;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import io.binformat.jackson.internal.tokens.WrittenTags;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends values to Jackson's serializers. */
public final class WriteCall2 extends WriteCall {
  /** Makes the context and the generator of a message, once a value needs them. */
  public interface Opener {
    SerializerProvider context();

    CompactGenerator2 generator(SerializerProvider context, TokenWriter tokens);
  }

  private final @Nullable Opener opener;
  private @Nullable SerializerProvider context;
  private @Nullable CompactGenerator2 generator;
  private @Nullable Class<?> view;
  private int features;

  public WriteCall2(TokenWriter tokens, Profile profile, int maxDepth, @Nullable Opener opener) {
    super(tokens, profile, maxDepth);
    this.opener = opener;
  }

  /** The call that a serializer is part of; null where Jackson must do all the work. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable WriteCall2 of(JsonGenerator any, SerializerProvider context, Profiles profiles)
      throws IOException {
    if (!(any instanceof CompactGenerator2 generator)
        || !generator.tokens().allowsGeneratedCode()) {
      return null;
    }
    WriteCall2 call = generator.call;
    if (call == null
        || call.context != context
        || call.view != context.getActiveView()
        || call.features != generator.features()
        || call.tokens != generator.tokens()) {
      call =
          new WriteCall2(
              generator.tokens(),
              profileOf(generator, context, profiles),
              generator.streamWriteConstraints().getMaxNestingDepth(),
              null);
      call.context = context;
      call.attach(generator);
    }
    return call.profile.obstacle() == null ? call : null;
  }

  public static Profile profileOf(
      CompactGenerator2 generator, SerializerProvider context, Profiles profiles) {
    SerializationConfig config = context.getConfig();
    Profile recent = profiles.recent(config, context.getActiveView(), generator.features());
    if (recent != null) {
      return recent;
    }
    return profiles.find(
        config,
        context.getActiveView(),
        generator.features(),
        Arrays.asList(
            config.getSerializationFeatures(),
            config.getDatatypeFeatures(),
            config.hasExplicitTimeZone() ? config.getTimeZone() : null,
            config.getLocale(),
            config.getDateFormat(),
            config.getBase64Variant()),
        () ->
            new Profile(
                KnownFeatures.obstacle(
                    SerializationFeature.values(),
                    config::isEnabled,
                    SerializationFeature::enabledByDefault,
                    generator.detectsDuplicates())));
  }

  private void attach(CompactGenerator2 opened) {
    generator = opened;
    view = context().getActiveView();
    features = opened.features();
    opened.call = this;
  }

  SerializerProvider context() {
    if (context == null) {
      context = requireNonNull(opener).context();
    }
    return context;
  }

  CompactGenerator2 generator() {
    if (generator == null) {
      attach(requireNonNull(opener).generator(context(), tokens));
    }
    return requireNonNull(generator);
  }

  WriteLevel level() {
    return tokens.level();
  }

  @Nullable WrittenTags tags() {
    return tokens.tags();
  }

  @Override
  public void close() throws IOException {
    if (generator != null) {
      generator.standAtRoot();
      generator.close();
    }
  }

  /** Writes a bean that Jackson has come to. */
  void writeBean(ValueWriter writer, Object bean) throws IOException {
    CompactGenerator2 compact = generator();
    JsonWriteContext at = compact.beginGenerated();
    try {
      takeOver(writer, bean);
    } catch (Exception e) {
      throw thrown(e);
    }
    compact.endGenerated(at);
  }

  /** Writes its properties into the object that Jackson has begun. */
  void writeProperties(List<PropertyWriter> properties, Object bean) throws IOException {
    try {
      takeOver(properties, bean);
    } catch (Exception e) {
      throw thrown(e);
    }
  }

  private IOException thrown(Exception e) {
    Throwable thrown = translated(e);
    if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    return (IOException) thrown;
  }

  @SuppressWarnings("ReferenceEquality")
  private Throwable translated(Throwable thrown) {
    return thrown instanceof BinException ours && ours == tokens.failure()
        ? generator().translated(ours)
        : thrown;
  }

  @Override
  public @Nullable ValueWriter rootWriter(Type type, boolean isDeclared) throws IOException {
    return new Writers2(this).root(type, isDeclared);
  }

  @Override
  protected void stand(WriteLevel level, int index, boolean isAfterName) {
    generator().stand(level, index, isAfterName);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  protected void serialize(Object serializer, @Nullable Object typing, @Nullable Object value)
      throws IOException {
    JsonSerializer<@Nullable Object> jacksons = (JsonSerializer<@Nullable Object>) serializer;
    if (typing == null) {
      jacksons.serialize(value, generator, context);
    } else {
      jacksons.serializeWithType(value, generator, context, (TypeSerializer) typing);
    }
  }

  @Override
  protected void serializeProperty(Object property, Object bean) throws Exception {
    ((BeanPropertyWriter) property).serializeAsField(bean, generator, context);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  protected boolean isEmpty(Object serializer, Object value) {
    return ((JsonSerializer<Object>) serializer).isEmpty(context(), value);
  }

  @Override
  protected @Nullable Object currentValue() {
    return generator().getCurrentValue();
  }

  @Override
  protected boolean leavesOutNull(Object filter) throws Exception {
    return context().includeFilterSuppressNulls(filter);
  }

  @Override
  protected void checkDepth(int depth) throws Exception {
    generator().streamWriteConstraints().validateNestingDepth(depth);
  }

  @Override
  protected Exception wrap(Throwable thrown, Object owner, @Nullable String name, int index) {
    Throwable cause =
        thrown instanceof StackOverflowError
            ? JsonMappingException.from(
                generator(), "Infinite recursion (StackOverflowError)", thrown)
            : translated(thrown);
    try {
      if (name != null) {
        NullSerializer.instance.wrapAndThrow(context(), cause, owner, name);
      }
      NullSerializer.instance.wrapAndThrow(context(), cause, owner, index);
      return new IllegalStateException("Jackson has not thrown", thrown);
    } catch (Exception wrapped) {
      return wrapped;
    }
  }
}
