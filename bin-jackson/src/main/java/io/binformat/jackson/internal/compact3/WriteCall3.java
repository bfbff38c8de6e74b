package io.binformat.jackson.internal.compact3;

import static java.util.Objects.requireNonNull;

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
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.json.JsonWriteContext;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.std.NullSerializer;

/** Lends values to Jackson's serializers. */
public final class WriteCall3 extends WriteCall {
  /** Makes the context and the generator of a message, once a value needs them. */
  public interface Opener {
    SerializationContext context();

    CompactGenerator3 generator(SerializationContext context, TokenWriter tokens);
  }

  private final @Nullable Opener opener;
  private @Nullable SerializationContext context;
  private @Nullable CompactGenerator3 generator;
  private @Nullable Class<?> view;
  private int features;

  public WriteCall3(TokenWriter tokens, Profile profile, int maxDepth, @Nullable Opener opener) {
    super(tokens, profile, maxDepth);
    this.opener = opener;
  }

  /** The call that a serializer is part of; null where Jackson must do all the work. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable WriteCall3 of(
      JsonGenerator any, SerializationContext context, Profiles profiles) {
    if (!(any instanceof CompactGenerator3 generator)
        || !generator.tokens().allowsGeneratedCode()) {
      return null;
    }
    WriteCall3 call = generator.call;
    if (call == null
        || call.context != context
        || call.view != context.getActiveView()
        || call.features != generator.features()
        || call.tokens != generator.tokens()) {
      call =
          new WriteCall3(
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
      CompactGenerator3 generator, SerializationContext context, Profiles profiles) {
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

  private void attach(CompactGenerator3 opened) {
    generator = opened;
    view = context().getActiveView();
    features = opened.features();
    opened.call = this;
  }

  SerializationContext context() {
    if (context == null) {
      context = requireNonNull(opener).context();
    }
    return context;
  }

  CompactGenerator3 generator() {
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
  public void close() {
    if (generator != null) {
      generator.standAtRoot();
      generator.close();
    }
  }

  /** Writes a bean that Jackson has come to. */
  void writeBean(ValueWriter writer, Object bean) {
    CompactGenerator3 compact = generator();
    JsonWriteContext at = compact.beginGenerated();
    try {
      takeOver(writer, bean);
    } catch (Exception e) {
      throw thrown(e);
    }
    compact.endGenerated(at);
  }

  /** Writes its properties into the object that Jackson has begun. */
  void writeProperties(List<PropertyWriter> properties, Object bean) {
    try {
      takeOver(properties, bean);
    } catch (Exception e) {
      throw thrown(e);
    }
  }

  private RuntimeException thrown(Exception e) {
    return (RuntimeException) translated(e);
  }

  @SuppressWarnings("ReferenceEquality")
  private Throwable translated(Throwable thrown) {
    return thrown instanceof BinException ours && ours == tokens.failure()
        ? generator().translated(ours)
        : thrown;
  }

  @Override
  public @Nullable ValueWriter rootWriter(Type type, boolean isDeclared) {
    return new Writers3(this).root(type, isDeclared);
  }

  @Override
  protected void stand(WriteLevel level, int index, boolean isAfterName) {
    generator().stand(level, index, isAfterName);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  protected void serialize(Object serializer, @Nullable Object typing, @Nullable Object value) {
    ValueSerializer<@Nullable Object> jacksons = (ValueSerializer<@Nullable Object>) serializer;
    if (typing == null) {
      jacksons.serialize(value, generator, context);
    } else {
      jacksons.serializeWithType(value, generator, context, (TypeSerializer) typing);
    }
  }

  @Override
  protected void serializeProperty(Object property, Object bean) throws Exception {
    ((BeanPropertyWriter) property).serializeAsProperty(bean, generator, context);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  protected boolean isEmpty(Object serializer, Object value) {
    return ((ValueSerializer<Object>) serializer).isEmpty(context(), value);
  }

  @Override
  protected @Nullable Object currentValue() {
    return generator().currentValue();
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
            ? DatabindException.from(generator(), "Infinite recursion (StackOverflowError)", thrown)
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
