package io.binformat.spring.internal.feign;

import feign.codec.Decoder;
import feign.codec.Encoder;
import io.binformat.spring.internal.prefer.ClientPolicy;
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

  /** The properties are no conditions, so that they still count when compiled ahead of time. */
  @Bean
  static BinCapability binFeignCapability(
      ClientPolicy policy, ConfigurableListableBeanFactory beans) {
    return new BinCapability(
        policy, () -> converters(beans), policy.isActive() ? standard(Decoder.class, beans) : null);
  }

  @Bean
  static UpgradeCapability binFeignUpgrades(
      ClientPolicy policy, ConfigurableListableBeanFactory beans) {
    return new UpgradeCapability(
        policy,
        () -> converters(beans),
        policy.routes() != null ? standard(Encoder.class, beans) : null);
  }

  /**
   * Returns the encoder or decoder that Spring Cloud made, unless the application has declared its
   * own.
   */
  private static <T> @Nullable T standard(Class<T> type, ConfigurableListableBeanFactory beans) {
    for (String name : beans.getBeanNamesForType(type)) {
      String factory = beans.getBeanDefinition(name).getFactoryBeanName();
      if (factory != null && beans.isTypeMatch(factory, FeignClientsConfiguration.class)) {
        return beans.getBean(name, type);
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
