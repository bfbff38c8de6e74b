package io.binformat.spring.kafka;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.support.converter.RecordMessageConverter;

/**
 * Has bin's Kafka serializers follow the application's JSON and, under {@code bin.kafka.enabled},
 * has listeners read compact and JSON records as their parameters' types.
 *
 * <p>It does not go with {@code bin.enabled}, since topics may still hold compact records.
 */
@AutoConfiguration
@ConditionalOnClass(KafkaTemplate.class)
public final class BinKafkaAutoConfiguration {
  BinKafkaAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static KafkaMappers binKafkaMapperLookup(ApplicationContext context) {
    return new KafkaMappers(context);
  }

  @Bean
  static ApplicationMappers binKafkaMappers(KafkaMappers mappers) {
    return new ApplicationMappers(mappers);
  }

  @Bean
  StartupWarnings binKafkaStartupWarnings(
      ConfigurableListableBeanFactory beans, Environment environment, KafkaMappers mappers) {
    return new StartupWarnings(beans, environment, mappers);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnBooleanProperty("bin.kafka.enabled")
  @EnableConfigurationProperties(KafkaProperties.class)
  static class Listeners {
    @Bean(DeclaredTypes.CONVERTER)
    @ConditionalOnMissingBean
    RecordMessageConverter binRecordMessageConverter(KafkaMappers mappers) {
      return new RecordConverter(mappers.settings(), mappers.json());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static DeclaredTypes binKafkaDeclaredTypes(ConfigurableListableBeanFactory beans) {
      return new DeclaredTypes(beans);
    }

    @Bean
    static BootConsumers binKafkaBootConsumers(
        Environment environment, ObjectProvider<DeclaredTypes> types) {
      return new BootConsumers(environment, types);
    }

    @Bean
    static DeadLetterSerializer.Installer binKafkaDeadLetters() {
      return new DeadLetterSerializer.Installer();
    }

    @Bean
    BatchSplitter binKafkaBatchSplitter(ObjectProvider<KafkaListenerEndpointRegistry> registries) {
      return new BatchSplitter(registries);
    }
  }

  /**
   * The properties under {@code bin.kafka}.
   *
   * @param enabled Whether listeners read compact and JSON records as their parameters' types.
   * @param jsonMapper The Jackson mapper that records follow: application, spring-kafka,
   *     spring-kafka-jackson2 or the name of a bean.
   */
  @ConfigurationProperties("bin.kafka")
  record KafkaProperties(
      @DefaultValue("false") boolean enabled, @DefaultValue("application") String jsonMapper) {}
}
