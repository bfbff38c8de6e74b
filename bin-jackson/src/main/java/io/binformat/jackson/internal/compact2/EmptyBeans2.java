package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;

/**
 * Jackson takes a class with no properties for a bean if it sees any annotation on it. The lane's
 * mapper always sees them, for the opt-ins' sake, even where the application's does not.
 */
public final class EmptyBeans2 extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final boolean jsonSeesAnnotations;

  EmptyBeans2(SerializationConfig json) {
    this.jsonSeesAnnotations = json.isAnnotationProcessingEnabled();
  }

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
    boolean isEmpty = serializer instanceof BeanSerializerBase made && !made.properties().hasNext();
    return !jsonSeesAnnotations && isEmpty && !bean.getBeanClass().isRecord()
        ? new UnknownSerializer(bean.getBeanClass())
        : serializer;
  }
}
