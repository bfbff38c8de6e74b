package io.binformat.spring.kafka;

import io.binformat.kafka.internal.Setup;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.kafka.config.StreamsBuilderFactoryBean;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;

/**
 * Adds the application's mappers to the properties of its Kafka clients. Kafka makes serializers by
 * reflection, also behind delegating ones, and its properties are the one way to reach them all.
 */
final class ApplicationMappers implements BeanPostProcessor {
  private final KafkaMappers mappers;

  ApplicationMappers(KafkaMappers mappers) {
    this.mappers = mappers;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String beanName) {
    if (bean instanceof DefaultKafkaProducerFactory<?, ?> producers) {
      producers.updateConfigs(missingFrom(producers.getConfigurationProperties().keySet()));
    } else if (bean instanceof DefaultKafkaConsumerFactory<?, ?> consumers) {
      consumers.updateConfigs(missingFrom(consumers.getConfigurationProperties().keySet()));
    } else if (bean instanceof StreamsBuilderFactoryBean streams) {
      Properties properties = streams.getStreamsConfiguration();
      if (properties != null) {
        properties.putAll(missingFrom(properties.keySet()));
        streams.setStreamsConfiguration(properties);
      }
    }
    return bean;
  }

  /** As suppliers, since a mapper may be made of beans that themselves use Kafka. */
  private Map<String, Object> missingFrom(Set<?> names) {
    Supplier<?> settings = mappers::settings;
    Supplier<?> json = mappers::json;
    Map<String, Object> properties =
        new HashMap<>(Map.of(Setup.MAPPER, settings, Setup.JSON_MAPPER, json));
    properties.keySet().removeIf(names::contains);
    return properties;
  }
}
