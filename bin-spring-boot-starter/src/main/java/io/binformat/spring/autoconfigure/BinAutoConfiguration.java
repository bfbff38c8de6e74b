package io.binformat.spring.autoconfigure;

import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.spi.ApplicationMapper;
import io.binformat.internal.spi.FormatFactory;
import io.binformat.jackson.internal.JacksonFallback;
import io.binformat.spring.BinMapperCustomizer;
import io.binformat.spring.internal.format.Formats;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;

/** Adds bin to whichever of Spring's servers and clients the application has. */
@AutoConfiguration(
    // Boot 3's customizer replaces a RestClient's converters, and has the lowest precedence too.
    afterName = "org.springframework.boot.autoconfigure.web.client.RestClientAutoConfiguration",
    // These look for customizer beans while they are being read.
    beforeName = {
      "org.springframework.boot.restclient.autoconfigure.RestClientAutoConfiguration",
      "org.springframework.boot.webclient.autoconfigure.WebClientAutoConfiguration"
    })
@ConditionalOnProperty(name = "bin.enabled", havingValue = "true", matchIfMissing = true)
@EnableConfigurationProperties(BinProperties.class)
@Import({
  JacksonConfiguration.class,
  GobConfiguration.class,
  ServerConfiguration.class,
  ClientConfiguration.class,
  Boot3ClientConfiguration.class,
  PreferenceConfiguration.class,
  ObservabilityConfiguration.class
})
public final class BinAutoConfiguration {
  BinAutoConfiguration() {}

  @Bean
  ApplicationMapper binApplicationMapper(ApplicationContext context) {
    return () -> ApplicationJson.of(context).mapper();
  }

  /** Not named binMapper, which an application with bins of another sort may well have. */
  @Bean
  @ConditionalOnMissingBean
  BinMapper binFormatMapper(
      BinProperties properties,
      ObjectProvider<BinCodec<?>> codecs,
      ObjectProvider<BinMapperCustomizer> customizers,
      ApplicationContext context) {
    MapperBuilder builder =
        new MapperBuilder()
            .introspector(ApplicationJson.rules(context))
            .form(properties.defaultForm())
            .conventions(properties.conventions())
            .canonical(properties.canonical())
            .limits(properties.limits().toLimits());
    ApplicationJson.jackson(context)
        .ifPresent(json -> builder.fallback(settings -> new JacksonFallback(json, settings)));
    codecs.orderedStream().forEach(builder::codec);
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return builder.build();
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MediaType.class)
  static class FormatsConfiguration {
    @Bean
    Formats binFormats(
        BinMapper mapper,
        ObjectProvider<FormatFactory> gob,
        ObjectProvider<Formats.Metrics> metrics,
        BinProperties properties) {
      return new Formats(
          mapper,
          gob.getIfAvailable(),
          metrics.getIfAvailable(),
          properties.server().maxExpansion());
    }
  }
}
