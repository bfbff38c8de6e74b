package io.binformat.jackson.internal.compact3;

import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;

/**
 * Jackson takes a class with no properties for a bean if it sees any annotation on it. The lane's
 * mapper always sees them, for the opt-ins' sake, even where the application's does not.
 */
public final class EmptyBeans3 extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final boolean jsonSeesAnnotations;

  EmptyBeans3(SerializationConfig json) {
    this.jsonSeesAnnotations = json.isAnnotationProcessingEnabled();
  }

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
    boolean isEmpty = serializer instanceof BeanSerializerBase made && !made.properties().hasNext();
    return !jsonSeesAnnotations && isEmpty && !bean.getBeanClass().isRecord()
        ? new UnknownSerializer(bean.getBeanClass())
        : serializer;
  }
}
