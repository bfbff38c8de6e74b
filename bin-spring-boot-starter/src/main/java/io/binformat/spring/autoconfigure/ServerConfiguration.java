package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.mvc.ApiCallerFilter;
import io.binformat.spring.internal.mvc.BinFilter;
import io.binformat.spring.internal.mvc.FirstAdvice;
import io.binformat.spring.internal.mvc.LastAdvice;
import io.binformat.spring.internal.mvc.Mvc;
import io.binformat.spring.internal.mvc.MvcInstaller;
import io.binformat.spring.internal.mvc.MvcInterceptor;
import io.binformat.spring.internal.reactive.BinWebFilter;
import io.binformat.spring.internal.reactive.FirstMapping;
import io.binformat.spring.internal.reactive.FirstResultHandler;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import io.binformat.spring.internal.reactive.WebFlux;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.ExcludedPaths;
import io.binformat.spring.internal.server.FormatRefusalAdvice;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.RefusalAdvice;
import jakarta.servlet.DispatcherType;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.web.server.AbstractConfigurableWebServerFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** The MVC and the WebFlux server. Both are reached through Spring itself, on any Boot. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class ServerConfiguration {
  @Bean
  Negotiator binNegotiator(Formats formats, BinProperties properties) {
    return new Negotiator(
        formats,
        properties.server().jsonEndpoints(),
        new ExcludedPaths(properties.server().excludePaths()));
  }

  @Bean
  RefusalAdvice binRefusalAdvice() {
    return new RefusalAdvice();
  }

  @Bean
  FormatRefusalAdvice binFormatRefusalAdvice() {
    return new FormatRefusalAdvice();
  }

  @Bean
  ApplicationListener<ApplicationStartedEvent> binSummary(ObjectProvider<Endpoints> endpoints) {
    return event -> {
      try {
        if (Formats.LOG.isInfoEnabled()) {
          endpoints.ifAvailable(it -> Formats.LOG.info(it.summary()));
        }
      } catch (RuntimeException e) {
        // It asks the application's converters of types that they may never meet.
        Formats.LOG.warn("Cannot tell which endpoints speak bin", e);
      }
    };
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(DispatcherServlet.class)
  static class ForMvc {
    /** Boot's default for Spring Security's filter. */
    private static final int SECURITY_ORDER = -100;

    @Bean
    static BeanPostProcessor binAdviceAppender() {
      return MvcInstaller.adviceAppender();
    }

    @Bean
    Mvc binMvc(Negotiator negotiator, ApplicationContext context) {
      return new Mvc(negotiator, context);
    }

    @Bean
    MvcInstaller binMvcInstaller(Mvc mvc, ApplicationContext context) {
      return new MvcInstaller(mvc, context);
    }

    @Bean
    FirstAdvice binFirstAdvice(Mvc mvc) {
      return new FirstAdvice(mvc);
    }

    @Bean
    LastAdvice.ForExceptions binLastAdvice() {
      return new LastAdvice.ForExceptions();
    }

    /** As a bean it reaches every handler mapping, Data REST's too. */
    @Bean
    MappedInterceptor binInterceptor(Mvc mvc) {
      return new MappedInterceptor(null, new MvcInterceptor(mvc));
    }

    /** Last, so that other filters see the request and the response as they are sent. */
    @Bean
    FilterRegistrationBean<BinFilter> binFormatFilter(Mvc mvc) {
      FilterRegistrationBean<BinFilter> registration =
          new FilterRegistrationBean<>(new BinFilter(mvc));
      registration.setOrder(Ordered.LOWEST_PRECEDENCE);
      registration.setDispatcherTypes(
          DispatcherType.REQUEST,
          DispatcherType.FORWARD,
          DispatcherType.ASYNC,
          DispatcherType.ERROR);
      return registration;
    }

    @Bean
    @ConditionalOnClass(name = "org.springframework.security.web.FilterChainProxy")
    FilterRegistrationBean<ApiCallerFilter> binApiCallerFilter(Mvc mvc, Environment environment) {
      FilterRegistrationBean<ApiCallerFilter> registration =
          new FilterRegistrationBean<>(new ApiCallerFilter(mvc));
      int security =
          environment.getProperty("spring.security.filter.order", Integer.class, SECURITY_ORDER);
      registration.setOrder(Math.max(security, Ordered.HIGHEST_PRECEDENCE + 1) - 1);
      return registration;
    }

    @Bean
    Endpoints binEndpoints(Mvc mvc) {
      return mvc.endpoints();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  @ConditionalOnClass(WebFluxConfigurer.class)
  static class ForWebFlux {
    @Bean
    WebFlux binWebFlux(Negotiator negotiator, ApplicationContext context) {
      return new WebFlux(negotiator, context);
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
    FirstMapping binHandlerMapping(WebFlux webFlux) {
      return new FirstMapping(webFlux);
    }

    @Bean
    FirstResultHandler binResultHandler(WebFlux webFlux) {
      return new FirstResultHandler(webFlux);
    }

    @Bean
    BinWebFilter binFormatWebFilter(WebFlux webFlux) {
      return new BinWebFilter(webFlux);
    }

    @Bean
    Endpoints binEndpoints(WebFlux webFlux) {
      return webFlux.endpoints();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(AbstractConfigurableWebServerFactory.class)
  static class ForCompression {
    @Bean
    CompressionCustomizer binCompression() {
      return new CompressionCustomizer();
    }
  }
}
