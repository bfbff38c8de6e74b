package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.converter.RestClients;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.http.codec.CodecCustomizer;
import org.springframework.boot.http.converter.autoconfigure.ClientHttpMessageConvertersCustomizer;
import org.springframework.boot.restclient.RestTemplateCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Boot 4's client builders, and its test clients. */
@Configuration(proxyBeanMethods = false)
class ClientConfiguration {
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({ClientHttpMessageConvertersCustomizer.class, RestClient.class})
  static class Converters {
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    ClientHttpMessageConvertersCustomizer binClientConvertersCustomizer(Formats formats) {
      // In a reactive application this is the only customizer, and no other asks for the defaults.
      return builder -> RestClients.Spring7.install(builder.registerDefaults(), formats);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.restclient.RestTemplateCustomizer")
  @SuppressWarnings("removal") // Supported for as long as Spring has it.
  static class Templates {
    @Bean
    RestTemplateCustomizer binRestTemplateCustomizer(Formats formats) {
      return template -> RestClients.install(template, formats);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({CodecCustomizer.class, WebClient.class})
  static class Codecs {
    @Bean
    CodecCustomizer binCodecCustomizer(Formats formats) {
      return codecs -> ReactiveCodecs.registerForClient(codecs, formats);
    }
  }
}
