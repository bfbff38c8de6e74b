package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.codec.Stock;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.NullifyingDeserializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.ToStringSerializer;

/**
 * A module's serializer object is shared by the application's mapper and by ours, and in {@code
 * resolve} it may keep a helper from whichever came last. So ours comes last, and the helpers that
 * know bin's annotations step aside when the application's mapper runs them.
 */
public final class SharedHandlers3 {
  /** Only a mapper of ours has {@link #WRITER} and {@link #READER} for it. */
  static final class Marker {}

  private static final ValueSerializer<?> WRITER = new ToStringSerializer(Marker.class);
  private static final ValueDeserializer<?> READER = new NullifyingDeserializer();

  private SharedHandlers3() {}

  /** The application's serializer for a class, if the context is not of a mapper of ours. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ValueSerializer<Object> standIn(
      SerializationContext context, JavaType type, @Nullable BeanProperty property) {
    return isLanes(context) || context.findValueSerializer(Marker.class) == WRITER
        ? null
        : context.findPrimaryPropertySerializer(type, property);
  }

  private static boolean isLanes(DatabindContext context) {
    return context.getAnnotationIntrospector() instanceof OptIns3;
  }

  /** The same for a deserializer. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ValueDeserializer<Object> standIn(
      DeserializationContext context, JavaType type, @Nullable BeanProperty property) {
    return isLanes(context)
            || context.findNonContextualValueDeserializer(context.constructType(Marker.class))
                == READER
        ? null
        : context.findContextualValueDeserializer(type, property);
  }

  /** Takes the mapper that ours follows, if there is one. */
  public static final class Writing extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable ObjectMapper application;

    public Writing(@Nullable ObjectMapper application) {
      this.application = application;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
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
  public static final class Reading extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable ObjectMapper application;

    public Reading(@Nullable ObjectMapper application) {
      this.application = application;
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        ValueDeserializer<?> deserializer) {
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
