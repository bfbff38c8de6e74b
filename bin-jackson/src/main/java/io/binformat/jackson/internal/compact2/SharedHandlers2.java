package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DatabindContext;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.NullifyingDeserializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.binformat.jackson.internal.codec.Stock;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A module's serializer object is shared by the application's mapper and by ours, and in {@code
 * resolve} it may keep a helper from whichever came last. So ours comes last, and the helpers that
 * know bin's annotations step aside when the application's mapper runs them.
 */
public final class SharedHandlers2 {
  /** Only a mapper of ours has {@link #WRITER} and {@link #READER} for it. */
  static final class Marker {}

  private static final JsonSerializer<?> WRITER = new ToStringSerializer(Marker.class);
  private static final JsonDeserializer<?> READER = new NullifyingDeserializer();

  private SharedHandlers2() {}

  /** The application's serializer for a class, if the context is not of a mapper of ours. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable JsonSerializer<Object> standIn(
      SerializerProvider context, JavaType type, @Nullable BeanProperty property)
      throws IOException {
    return isLanes(context) || context.findValueSerializer(Marker.class, null) == WRITER
        ? null
        : context.findPrimaryPropertySerializer(type, property);
  }

  private static boolean isLanes(DatabindContext context) {
    return context.getAnnotationIntrospector() instanceof OptIns2;
  }

  /** The same for a deserializer. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable JsonDeserializer<Object> standIn(
      DeserializationContext context, JavaType type, @Nullable BeanProperty property)
      throws IOException {
    return isLanes(context)
            || context.findNonContextualValueDeserializer(context.constructType(Marker.class))
                == READER
        ? null
        : context.findContextualValueDeserializer(type, property);
  }

  /** Takes the mapper that ours follows, if there is one. */
  public static final class Writing extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable ObjectMapper application;

    public Writing(@Nullable ObjectMapper application) {
      this.application = application;
    }

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
      if (bean.getBeanClass() == Marker.class) {
        return WRITER;
      } else if (application != null && !Stock.isJacksons(serializer)) {
        ObjectWriter unused =
            application
                .writer()
                .with(SerializationFeature.EAGER_SERIALIZER_FETCH)
                .forType(bean.getType());
      }
      return serializer;
    }
  }

  /** Takes the mapper that ours follows, if there is one. */
  public static final class Reading extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable ObjectMapper application;

    public Reading(@Nullable ObjectMapper application) {
      this.application = application;
    }

    @Override
    public JsonDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
      if (bean.getBeanClass() == Marker.class) {
        return READER;
      } else if (application != null && !Stock.isJacksons(deserializer)) {
        ObjectReader unused =
            application
                .reader()
                .with(DeserializationFeature.EAGER_DESERIALIZER_FETCH)
                .forType(bean.getType());
      }
      return deserializer;
    }
  }
}
