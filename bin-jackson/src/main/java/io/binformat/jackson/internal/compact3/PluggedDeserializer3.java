package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.read.BeanReader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.impl.ObjectIdReader;
import tools.jackson.databind.util.NameTransformer;

/**
 * Jackson's deserializer for a bean, which hands its work to generated code wherever it reads the
 * compact form. So the beans inside a value with a deserializer of its own are generated again.
 */
public final class PluggedDeserializer3 extends BeanDeserializer {
  private static final long serialVersionUID = 1L;

  /** Comes after the application's modifiers, so that those meet what they meet for JSON. */
  public static final class Modifier extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private final Profiles profiles;

    public Modifier(Profiles profiles) {
      this.profiles = profiles;
    }

    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        BeanDeserializerBuilder builder) {
      if (builder.getObjectIdReader() != null) {
        profiles.noteObjectIds();
      }
      return builder;
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        ValueDeserializer<?> deserializer) {
      return deserializer.getClass() == BeanDeserializer.class
          ? new PluggedDeserializer3(
              (BeanDeserializer) deserializer, profiles, BinAnnotations3.of(bean.get()).hasAny())
          : deserializer;
    }
  }

  record Unwrapped(SettableBeanProperty property, NameTransformer names) {}

  private record Reader(Profile profile, @Nullable BeanReader reader) {}

  private final Profiles profiles;

  private final boolean hasOptIns;

  /** The properties that have {@code @JsonUnwrapped}, as they were before Jackson renamed them. */
  final transient Map<String, Unwrapped> unwrapped = new LinkedHashMap<>();

  /** That of the last call. Any thread may set it. */
  private transient @Nullable Reader reader;

  private transient volatile @Nullable NameTransformer unwrapping;

  private PluggedDeserializer3(BeanDeserializer source, Profiles profiles, boolean hasOptIns) {
    super(source);
    this.profiles = profiles;
    this.hasOptIns = hasOptIns;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    ValueDeserializer<Object> standIn =
        hasOptIns && !(parser instanceof CompactParser3)
            ? SharedHandlers3.standIn(context, _beanType, null)
            : null;
    if (standIn != null) {
      return standIn.deserialize(parser, context);
    }
    boolean isInObject =
        parser.hasToken(JsonToken.START_OBJECT) || parser.hasToken(JsonToken.PROPERTY_NAME);
    ReadCall3 call = isInObject ? ReadCall3.of(parser, context, profiles) : null;
    Reader known = reader;
    if (call != null && (known == null || known.profile != call.profile)) {
      known = new Reader(call.profile, readerFor(call));
      reader = known;
    }
    Object bean =
        call == null || known == null || known.reader == null ? null : call.readBean(known.reader);
    try {
      return bean != null ? bean : super.deserialize(parser, context);
    } catch (JacksonException e) {
      throw call == null ? e : call.realFailure(e);
    }
  }

  @Override
  protected @Nullable NameTransformer _findPropertyUnwrapper(
      DeserializationContext context, SettableBeanProperty property) {
    NameTransformer names = super._findPropertyUnwrapper(context, property);
    if (names != null) {
      unwrapped.put(property.getName(), new Unwrapped(property, names));
    }
    return names;
  }

  @Override
  public BeanDeserializer withObjectIdReader(ObjectIdReader ids) {
    profiles.noteObjectIds();
    return super.withObjectIdReader(ids);
  }

  private @Nullable BeanReader readerFor(ReadCall3 call) {
    try {
      return new Readers3(call).bean(this, null);
    } catch (LinkageError lacking) {
      return null;
    }
  }

  /** Jackson unwraps no subclass, so a plain copy does it. A bean may lead back to itself. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext context, NameTransformer names) {
    if (unwrapping == names) {
      return this;
    }
    unwrapping = names;
    try {
      return withIgnoreAllUnknown(_ignoreAllUnknown).unwrappingDeserializer(context, names);
    } finally {
      unwrapping = null;
    }
  }
}
