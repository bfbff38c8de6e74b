package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.impl.AsPropertyTypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.impl.AsWrapperTypeDeserializer;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.read.BeanReader;
import io.binformat.jackson.internal.read.Handler;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.SubtypeReader;
import io.binformat.jackson.internal.read.ValueReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Looks at how Jackson finds a class by its type id. Null leaves it to Jackson. */
final class SubtypeReaders2 {
  private SubtypeReaders2() {}

  static @Nullable ValueReader typed(
      DeserializationContext context,
      Handler handler,
      TypeDeserializer typing,
      @Nullable BeanProperty property) {
    JsonDeserializer<?> base = (JsonDeserializer<?>) handler.deserializer();
    if (!(OpenDeserializer2.suits(base) || base.getClass() == AbstractDeserializer.class)
        || base.getObjectIdReader() != null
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
    protected @Nullable BeanReader find(ReadCall any, String id) throws IOException {
      ReadCall2 call = (ReadCall2) any;
      JsonDeserializer<?> subtype = typing.find(call.context(), id);
      return subtype == null ? null : new Readers2(call).bean(subtype, unseenId);
    }
  }

  /** A type deserializer of either kind. */
  private interface OpenTyping {
    boolean isVisible();

    /** Null for an id that names no subtype, of which a default or a handler may make something. */
    @Nullable JsonDeserializer<?> find(DeserializationContext context, String id)
        throws IOException;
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
    public @Nullable JsonDeserializer<?> find(DeserializationContext context, String id)
        throws IOException {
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
    public @Nullable JsonDeserializer<?> find(DeserializationContext context, String id)
        throws IOException {
      return _idResolver.typeFromId(context, id) == null ? null : _findDeserializer(context, id);
    }
  }
}
