package io.binformat.spring.kafka;

import io.binformat.BinMapper;
import io.binformat.kafka.internal.Setup;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.kafka.config.StreamsBuilderFactoryBean;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.util.ClassUtils;

/**
 * Adds the application's mappers to the properties of its Kafka clients. Kafka makes serializers by
 * reflection, also behind delegating ones, and its properties are the one way to reach them all.
 */
final class ApplicationMappers implements BeanPostProcessor {
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.ObjectMapper";
  private static final String JACKSON_3 = "tools.jackson.databind.json.JsonMapper";

  private final ApplicationContext context;

  ApplicationMappers(ApplicationContext context) {
    this.context = context;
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
    Supplier<?> settings = () -> context.getBeanProvider(BinMapper.class).getIfUnique();
    Supplier<?> json = this::json;
    Map<String, Object> properties =
        new HashMap<>(Map.of(Setup.MAPPER, settings, Setup.JSON_MAPPER, json));
    properties.keySet().removeIf(names::contains);
    return properties;
  }

  /**
   * The Jackson mapper that serves HTTP. Several with no primary one fail, as any may hide more.
   */
  @Nullable Object json() {
    boolean prefersJackson2 =
        Stream.of("converters", "codecs")
            .map(stack -> "spring.http." + stack + ".preferred-json-mapper")
            .map(context.getEnvironment()::getProperty)
            .anyMatch("jackson2"::equalsIgnoreCase);
    Object preferred = bean(prefersJackson2 ? JACKSON_2 : JACKSON_3);
    return preferred != null ? preferred : bean(prefersJackson2 ? JACKSON_3 : JACKSON_2);
  }

  private @Nullable Object bean(String className) {
    ClassLoader loader = context.getClassLoader();
    return ClassUtils.isPresent(className, loader)
        ? context.getBeanProvider(ClassUtils.resolveClassName(className, loader)).getIfAvailable()
        : null;
  }
}
