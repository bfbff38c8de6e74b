package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.mvc.MvcInstaller;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import io.binformat.spring.internal.reactive.VaryFilter;
import io.binformat.spring.internal.reactive.WebFluxInstaller;
import io.binformat.spring.internal.server.FormatRefusalAdvice;
import io.binformat.spring.internal.server.RefusalAdvice;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.DispatcherServlet;

/** The MVC and the WebFlux server. Both are reached through Spring itself, on any Boot. */
@Configuration(proxyBeanMethods = false)
class ServerConfiguration {
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(DispatcherServlet.class)
  static class Mvc {
    @Bean
    static MvcInstaller binMvcInstaller(
        ObjectProvider<Formats> formats,
        ObjectProvider<ContentNegotiationManager> manager,
        ApplicationContext context) {
      return new MvcInstaller(
          formats::getObject,
          () -> manager.getIfUnique(ContentNegotiationManager::new),
          context.getClassLoader());
    }

    @Bean
    RefusalAdvice binRefusalAdvice() {
      return new RefusalAdvice();
    }

    @Bean
    FormatRefusalAdvice binFormatRefusalAdvice() {
      return new FormatRefusalAdvice();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  @ConditionalOnClass(WebFluxConfigurer.class)
  static class WebFlux {
    @Bean
    static WebFluxInstaller binWebFluxInstaller(ObjectProvider<Formats> formats) {
      return new WebFluxInstaller(formats::getObject);
    }

    @Bean
    WebFluxConfigurer binWebFluxConfigurer(Formats formats) {
      return new WebFluxConfigurer() {
        @Override
        public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
          ReactiveCodecs.register(codecs, formats);
        }
      };
    }

    @Bean
    VaryFilter binVaryFilter(Formats formats) {
      return new VaryFilter(formats);
    }

    @Bean
    RefusalAdvice binRefusalAdvice() {
      return new RefusalAdvice();
    }

    @Bean
    FormatRefusalAdvice binFormatRefusalAdvice() {
      return new FormatRefusalAdvice();
    }
  }
}
