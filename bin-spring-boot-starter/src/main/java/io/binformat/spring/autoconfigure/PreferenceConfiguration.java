package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.prefer.ClientPolicy;
import io.binformat.spring.internal.prefer.RestClientPreference;
import io.binformat.spring.internal.prefer.RestTemplatePreference;
import io.binformat.spring.internal.prefer.WebClientPreference;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import java.util.function.UnaryOperator;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import org.springframework.web.service.registry.HttpServiceGroupConfigurer;

/**
 * What the builders of clients get as beans, above all {@code bin.client.prefer}. The property is
 * read at run time and is no condition, so that it still counts in an application compiled ahead of
 * time.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(RestClient.class)
class PreferenceConfiguration {
  private static final String WEB_CLIENT =
      "org.springframework.web.reactive.function.client.WebClient";

  @Bean
  static BeanPostProcessor binRestClientPreference(ObjectProvider<ClientPolicy> policies) {
    return new Decorator<>(
        RestClient.Builder.class,
        builder -> {
          ClientPolicy policy = policies.getObject();
          // Unless asked to, it leaves a builder of any other make, such as a mock, alone.
          return policy.isActive()
                  || builder.getClass().getSimpleName().equals("DefaultRestClientBuilder")
              ? new RestClientPreference(policy).decorate(builder)
              : builder;
        });
  }

  @Bean
  static BeanPostProcessor binRestTemplatePreference(ObjectProvider<ClientPolicy> policies) {
    return new Decorator<>(
        Object.class,
        bean ->
            RestTemplatePreference.canDecorate(bean) && policies.getObject().isActive()
                ? RestTemplatePreference.decorate(bean, policies.getObject())
                : bean);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = WEB_CLIENT)
  static class WebClients {
    @Bean
    static BeanPostProcessor binWebClientPreference(ObjectProvider<ClientPolicy> policies) {
      return new Decorator<>(
          WebClient.Builder.class,
          builder -> {
            ClientPolicy policy = policies.getObject();
            ReactiveCodecs.spellOutForm(builder, policy.formats());
            return policy.isActive() ? new WebClientPreference(policy).decorate(builder) : builder;
          });
    }
  }

  /** {@code @ImportHttpServices} builds its clients from builders that are no beans. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(HttpServiceGroupConfigurer.class)
  static class ServiceGroups {
    @Bean
    RestClientHttpServiceGroupConfigurer binRestClientGroupPreference(ClientPolicy policy) {
      return groups ->
          groups
              .filter(group -> policy.isActive())
              .forEachGroup(
                  (group, client, factory) ->
                      factory.exchangeAdapterDecorator(
                          adapter ->
                              adapter instanceof RestClientAdapter
                                  ? RestClientAdapter.create(
                                      new RestClientPreference(policy).decorate(client).build())
                                  : adapter));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
  static class WebClientServiceGroups {
    @Bean
    WebClientHttpServiceGroupConfigurer binWebClientGroupPreference(ClientPolicy policy) {
      return groups ->
          groups
              .filter(group -> policy.isActive())
              .forEachGroup(
                  (group, client, factory) ->
                      factory.exchangeAdapterDecorator(
                          adapter ->
                              adapter instanceof WebClientAdapter
                                  ? WebClientAdapter.create(
                                      new WebClientPreference(policy).decorate(client).build())
                                  : adapter));
    }
  }

  private record Decorator<B>(Class<B> type, UnaryOperator<B> decoration)
      implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      return type.isInstance(bean) ? decoration.apply(type.cast(bean)) : bean;
    }
  }
}
