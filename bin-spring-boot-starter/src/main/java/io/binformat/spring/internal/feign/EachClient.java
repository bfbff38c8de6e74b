package io.binformat.spring.internal.feign;

import feign.codec.Decoder;
import io.binformat.spring.internal.format.Formats;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.cloud.openfeign.FeignClientsConfiguration;
import org.springframework.cloud.openfeign.support.FeignHttpMessageConverters;
import org.springframework.cloud.openfeign.support.HttpMessageConverterCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;

/** The beans that bin adds to the context of one Feign client. */
final class EachClient {
  /** On Boot 4, bin's converter is in the list already, as it is in that of any client. */
  @Bean
  @ConditionalOnMissingClass(Boot3Converters.TYPE)
  static HttpMessageConverterCustomizer binFeignCustomizer() {
    return DeclaredTypeWriter::install;
  }

  @Bean
  @Primary
  @ConditionalOnClass(name = Boot3Converters.TYPE)
  static Boot3Converters binFeignConverters(ConfigurableListableBeanFactory beans) {
    return new Boot3Converters(beans);
  }

  /** The property is no condition, so that it still counts when compiled ahead of time. */
  @Bean
  static BinCapability binFeignCapability(
      Formats formats, ConfigurableListableBeanFactory beans, Environment environment) {
    boolean prefer = environment.getProperty("bin.client.prefer", Boolean.class, false);
    return new BinCapability(
        formats, () -> converters(beans), prefer ? standardDecoder(beans) : null);
  }

  /** Returns the decoder that Spring Cloud made, unless the application has declared its own. */
  private static @Nullable Decoder standardDecoder(ConfigurableListableBeanFactory beans) {
    for (String name : beans.getBeanNamesForType(Decoder.class)) {
      String factory = beans.getBeanDefinition(name).getFactoryBeanName();
      if (factory != null && beans.isTypeMatch(factory, FeignClientsConfiguration.class)) {
        return beans.getBean(name, Decoder.class);
      }
    }
    return null;
  }

  private static Iterable<?> converters(BeanFactory beans) {
    return beans.containsBean("binFeignConverters")
        ? (Iterable<?>) beans.getBean("binFeignConverters")
        : beans.getBean(FeignHttpMessageConverters.class).getConverters();
  }
}
