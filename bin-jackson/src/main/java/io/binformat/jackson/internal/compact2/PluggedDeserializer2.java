package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.BeanDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.impl.ObjectIdReader;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.read.BeanReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Jackson's deserializer for a bean, which hands its work to generated code wherever it reads the
 * compact form. So the beans inside a value with a deserializer of its own are generated again.
 */
public final class PluggedDeserializer2 extends BeanDeserializer {
  private static final long serialVersionUID = 1L;

  /** Comes after the application's modifiers, so that those meet what they meet for JSON. */
  public static final class Modifier extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private final Profiles profiles;

    public Modifier(Profiles profiles) {
      this.profiles = profiles;
    }

    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
      if (builder.getObjectIdReader() != null) {
        profiles.noteObjectIds();
      }
      return builder;
    }

    @Override
    public JsonDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
      return deserializer.getClass() == BeanDeserializer.class
          ? new PluggedDeserializer2(
              (BeanDeserializer) deserializer, profiles, BinAnnotations2.of(bean).hasAny())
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

  private PluggedDeserializer2(BeanDeserializer source, Profiles profiles, boolean hasOptIns) {
    super(source);
    this.profiles = profiles;
    this.hasOptIns = hasOptIns;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
    JsonDeserializer<Object> standIn =
        hasOptIns && !(parser instanceof CompactParser2)
            ? SharedHandlers2.standIn(context, _beanType, null)
            : null;
    if (standIn != null) {
      return standIn.deserialize(parser, context);
    }
    boolean isInObject =
        parser.hasToken(JsonToken.START_OBJECT) || parser.hasToken(JsonToken.FIELD_NAME);
    ReadCall2 call = isInObject ? ReadCall2.of(parser, context, profiles) : null;
    Reader known = reader;
    if (call != null && (known == null || known.profile != call.profile)) {
      known = new Reader(call.profile, readerFor(call));
      reader = known;
    }
    Object bean =
        call == null || known == null || known.reader == null ? null : call.readBean(known.reader);
    try {
      return bean != null ? bean : super.deserialize(parser, context);
    } catch (IOException e) {
      throw call == null ? e : call.realFailure(e);
    }
  }

  @Override
  protected @Nullable NameTransformer _findPropertyUnwrapper(
      DeserializationContext context, SettableBeanProperty property) throws JsonMappingException {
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

  private @Nullable BeanReader readerFor(ReadCall2 call) {
    try {
      return new Readers2(call).bean(this, null);
    } catch (LinkageError lacking) {
      return null;
    }
  }

  /** Jackson unwraps no subclass, so a plain copy does it. A bean may lead back to itself. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public JsonDeserializer<Object> unwrappingDeserializer(NameTransformer names) {
    if (unwrapping == names) {
      return this;
    }
    unwrapping = names;
    try {
      return withIgnoreAllUnknown(_ignoreAllUnknown).unwrappingDeserializer(names);
    } finally {
      unwrapping = null;
    }
  }
}
