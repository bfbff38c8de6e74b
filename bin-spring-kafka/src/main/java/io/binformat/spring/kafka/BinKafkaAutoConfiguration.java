package io.binformat.spring.kafka;

import io.binformat.BinMapper;
import io.binformat.kafka.internal.Records;
import org.springframework.beans.factory.ObjectProvider;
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
import org.springframework.core.env.Environment;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.support.converter.RecordMessageConverter;

/**
 * Has bin's Kafka serializers follow the application's JSON and, under {@code bin.kafka.enabled},
 * has listeners read compact and JSON records as their parameters' types.
 */
@AutoConfiguration
@ConditionalOnClass(KafkaTemplate.class)
@ConditionalOnBooleanProperty(name = "bin.enabled", matchIfMissing = true)
public final class BinKafkaAutoConfiguration {
  BinKafkaAutoConfiguration() {}

  @Bean
  static ApplicationMappers binKafkaMappers(ApplicationContext context) {
    return new ApplicationMappers(context);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnBooleanProperty("bin.kafka.enabled")
  @EnableConfigurationProperties(KafkaProperties.class)
  static class Listeners {
    @Bean
    @ConditionalOnMissingBean
    RecordMessageConverter binRecordMessageConverter(
        BinMapper settings, ApplicationMappers mappers) {
      return new RecordConverter(Records.of(settings, mappers.json()));
    }

    @Bean
    static BytesByDefault binKafkaBytesByDefault(Environment environment) {
      return new BytesByDefault(environment);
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
   */
  @ConfigurationProperties("bin.kafka")
  record KafkaProperties(@DefaultValue("false") boolean enabled) {}
}
