package io.binformat.spring.kafka;

import static org.apache.kafka.clients.consumer.ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG;

import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;

/** Boot's consumers read values as text unless told otherwise, which would destroy compact ones. */
final class BytesByDefault implements BeanPostProcessor {
  private final Environment environment;

  BytesByDefault(Environment environment) {
    this.environment = environment;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String beanName) {
    if (beanName.equals("kafkaConsumerFactory")
        && bean instanceof DefaultKafkaConsumerFactory<?, ?> factory
        && factory.getConfigurationProperties().get(VALUE_DESERIALIZER_CLASS_CONFIG)
            == StringDeserializer.class
        && !environment.containsProperty("spring.kafka.consumer.value-deserializer")) {
      factory.updateConfigs(Map.of(VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class));
    }
    return bean;
  }
}
