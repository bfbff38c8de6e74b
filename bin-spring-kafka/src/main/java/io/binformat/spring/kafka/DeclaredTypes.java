package io.binformat.spring.kafka;

import static org.apache.kafka.clients.consumer.ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG;

import io.binformat.spring.kafka.internal.ValueDeserializer;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.kafka.annotation.KafkaListenerAnnotationBeanPostProcessor.AnnotationEnhancer;
import org.springframework.kafka.listener.GenericMessageListenerContainer;
import org.springframework.util.ObjectUtils;

/**
 * Notes in the consumer properties of each {@code @KafkaListener}, and of each container bean, the
 * type of value that it takes. Only {@link BootConsumers} acts on the note.
 */
final class DeclaredTypes implements AnnotationEnhancer {
  static final String CONVERTER = "binRecordMessageConverter";

  private final ConfigurableListableBeanFactory beans;

  /** By name, since an annotation's properties are text. */
  private final Map<String, Type> types = new ConcurrentHashMap<>();

  private final Set<String> textListeners = new ConcurrentSkipListSet<>();

  DeclaredTypes(ConfigurableListableBeanFactory beans) {
    this.beans = beans;
  }

  @Override
  public Map<String, Object> apply(Map<String, Object> attributes, AnnotatedElement listener) {
    String[] properties = (String[]) attributes.getOrDefault("properties", new String[0]);
    if (Arrays.stream(properties)
        .anyMatch(own -> own.startsWith(VALUE_DESERIALIZER_CLASS_CONFIG))) {
      return attributes;
    }
    Type type = ListenerSignature.valueType(listener, beans.containsBean(CONVERTER));
    if (ListenerSignature.valueType(listener, true) == String.class) {
      textListeners.add(ListenerSignature.name(listener));
    }
    Map<String, Object> enhanced = new HashMap<>(attributes);
    enhanced.put(
        "properties",
        ObjectUtils.addObjectToArray(properties, ValueDeserializer.TYPE + "=" + register(type)));
    return enhanced;
  }

  void note(GenericMessageListenerContainer<?, ?> container, String beanName) {
    if (beans.containsBeanDefinition(beanName)) {
      ResolvableType declared = beans.getMergedBeanDefinition(beanName).getResolvableType();
      Type type =
          ListenerSignature.orText(
              declared.as(GenericMessageListenerContainer.class).getGeneric(1));
      container
          .getContainerProperties()
          .getKafkaConsumerProperties()
          .setProperty(ValueDeserializer.TYPE, register(type));
    }
  }

  private String register(Type type) {
    types.put(type.getTypeName(), type);
    return type.getTypeName();
  }

  /** Text where none is noted, as from Boot's own deserializer. */
  Type in(Properties consumer) {
    return types.getOrDefault(consumer.getProperty(ValueDeserializer.TYPE, ""), String.class);
  }

  /** The annotated listeners that take text and name no deserializer. */
  Set<String> textListeners() {
    return textListeners;
  }
}
