package io.binformat.spring.internal.openapi;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;

@AutoConfiguration(afterName = "io.binformat.spring.autoconfigure.BinAutoConfiguration")
@ConditionalOnClass(GlobalOpenApiCustomizer.class)
@ConditionalOnBean(Endpoints.class)
@EnableConfigurationProperties(BinOpenApiAutoConfiguration.OpenApiProperties.class)
final class BinOpenApiAutoConfiguration {
  /**
   * The OpenAPI document.
   *
   * @param enabled Whether springdoc lists bin's media types beside JSON.
   */
  @ConfigurationProperties("bin.openapi")
  record OpenApiProperties(@DefaultValue("false") boolean enabled) {}

  @Bean
  BinListing binOpenApiListing(Endpoints endpoints, Formats formats) {
    return new BinListing(endpoints, formats);
  }

  /** The property is no condition, so that it still counts when compiled ahead of time. */
  @Bean
  GlobalOperationCustomizer binOperationCustomizer(
      OpenApiProperties properties, BinListing listing) {
    return (operation, handler) -> {
      if (properties.enabled()) {
        listing.addTo(operation, handler);
      }
      return operation;
    };
  }

  @Bean
  GlobalOpenApiCustomizer binDataRestCustomizer(OpenApiProperties properties, BinListing listing) {
    return document -> {
      if (properties.enabled()) {
        listing.addToDataRest(document);
      }
    };
  }
}
