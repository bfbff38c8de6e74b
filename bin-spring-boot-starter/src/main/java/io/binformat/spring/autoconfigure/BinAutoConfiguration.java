package io.binformat.spring.autoconfigure;

import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.spi.ApplicationMapper;
import io.binformat.internal.spi.FormatFactory;
import io.binformat.jackson.internal.JacksonFallback;
import io.binformat.spring.BinMapperCustomizer;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.prefer.ClientPolicy;
import io.binformat.spring.internal.upgrade.Routes;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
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
    private static final int JACKSON_2_MAX_DEPTH = 1_000;
    private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

    @Bean
    Formats binFormats(
        BinMapper mapper,
        ObjectProvider<FormatFactory> gob,
        ObjectProvider<Formats.Metrics> metrics,
        BinProperties properties,
        Environment environment) {
      return new Formats(
          mapper,
          gob.getIfAvailable(),
          metrics.getIfAvailable(),
          properties.server().maxExpansion(),
          properties.client().prefer() || properties.client().upgradeRequests()
              ? limitsOfJson(mapper.limits(), environment)
              : null);
    }

    /** A call that worked as JSON must not fail on a limit that nobody has set. */
    private static Limits limitsOfJson(Limits limits, Environment environment) {
      Binder binder = Binder.get(environment);
      Limits lifted = limits;
      if (limits.maxMessageBytes() == Limits.defaults().maxMessageBytes()
          && !binder.bind("bin.limits.max-message-bytes", String.class).isBound()) {
        lifted = lifted.withMaxMessageBytes(MAX_ARRAY_BYTES);
      }
      if (limits.maxDecodedBytes() == Limits.defaults().maxDecodedBytes()
          && !binder.bind("bin.limits.max-decoded-bytes", String.class).isBound()) {
        lifted = lifted.withMaxDecodedBytes(Long.MAX_VALUE);
      }
      if (limits.maxDepth() == Limits.defaults().maxDepth()
          && !binder.bind("bin.limits.max-depth", String.class).isBound()) {
        lifted = lifted.withMaxDepth(JACKSON_2_MAX_DEPTH);
      }
      return lifted;
    }

    @Bean
    ClientPolicy binClientPolicy(Formats formats, BinProperties properties) {
      BinProperties.Client client = properties.client();
      return new ClientPolicy(
          formats, client.prefer(), client.upgradeRequests() ? new Routes(System::nanoTime) : null);
    }

    @Bean
    ApplicationListener<ApplicationStartedEvent> binClientSummary(ClientPolicy policy) {
      return event -> Formats.LOG.info(policy.summary());
    }
  }
}
