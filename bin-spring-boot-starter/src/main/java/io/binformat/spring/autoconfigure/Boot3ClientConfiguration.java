package io.binformat.spring.autoconfigure;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.RestClients;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/**
 * Boot 3's client builders. Their customizers are Boot 4's under other package names, and one jar
 * cannot be compiled against both, so these are implemented by name.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(
    name = {Boot3ClientConfiguration.CODECS, "org.springframework.web.client.RestClient"})
class Boot3ClientConfiguration {
  static final String TEMPLATES = "org.springframework.boot.web.client.RestTemplateCustomizer";
  static final String CLIENTS = "org.springframework.boot.web.client.RestClientCustomizer";
  static final String CODECS = "org.springframework.boot.web.codec.CodecCustomizer";

  @Bean
  @SuppressWarnings("removal") // Supported for as long as Spring has it.
  static FactoryBean<?> binBoot3RestTemplateCustomizer(ObjectProvider<Formats> formats) {
    return new Customizer(
        TEMPLATES, template -> RestClients.install((RestTemplate) template, formats.getObject()));
  }

  @Bean
  static FactoryBean<?> binBoot3RestClientCustomizer(ObjectProvider<Formats> formats) {
    return new Customizer(
        CLIENTS, builder -> RestClients.install((RestClient.Builder) builder, formats.getObject()));
  }

  @Bean
  @ConditionalOnClass(name = "org.springframework.web.reactive.function.client.WebClient")
  static FactoryBean<?> binBoot3CodecCustomizer(ObjectProvider<Formats> formats) {
    return new Customizer(
        CODECS,
        codecs -> ReactiveCodecs.registerForClient((CodecConfigurer) codecs, formats.getObject()));
  }

  /** Makes an instance of a named interface whose one method is {@code customize}. */
  private record Customizer(String typeName, Consumer<Object> action)
      implements FactoryBean<Object>, InvocationHandler {
    @Override
    public Class<?> getObjectType() {
      return ClassUtils.resolveClassName(typeName, Customizer.class.getClassLoader());
    }

    @Override
    public Object getObject() {
      Class<?> type = getObjectType();
      return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
      return switch (method.getName()) {
        case "equals" -> proxy == requireNonNull(arguments)[0];
        case "hashCode" -> System.identityHashCode(proxy);
        case "toString" -> typeName;
        default -> {
          action.accept(requireNonNull(arguments)[0]);
          yield null;
        }
      };
    }
  }
}
