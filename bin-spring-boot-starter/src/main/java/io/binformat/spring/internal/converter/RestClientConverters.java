package io.binformat.spring.internal.converter;

import java.util.List;
import java.util.function.Consumer;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;

/** Reaches the converters of a {@code RestClient} on Spring 6 and on Spring 7. */
public final class RestClientConverters {
  private static final boolean IS_SPRING_7 =
      ClassUtils.isPresent(
          "org.springframework.http.converter.HttpMessageConverters",
          RestClient.class.getClassLoader());

  private RestClientConverters() {}

  /** Runs the action on the list: at once on Spring 6, and for each client built on Spring 7. */
  @SuppressWarnings("removal") // The only way on Spring 6.
  public static void edit(
      RestClient.Builder builder, Consumer<List<HttpMessageConverter<?>>> action) {
    if (IS_SPRING_7) {
      Spring7.edit(builder, action);
    } else {
      builder.messageConverters(action);
    }
  }

  private static final class Spring7 {
    static void edit(RestClient.Builder builder, Consumer<List<HttpMessageConverter<?>>> action) {
      Consumer<List<HttpMessageConverter<?>>> keepDefaults = Spring7::addDefaultsIfEmpty;
      builder.configureMessageConverters(
          converters -> converters.configureMessageConvertersList(keepDefaults.andThen(action)));
    }

    /** Spring 7.0 leaves its defaults out as soon as anything configures the converters. */
    private static void addDefaultsIfEmpty(List<HttpMessageConverter<?>> converters) {
      if (converters.isEmpty()) {
        HttpMessageConverters.forClient().registerDefaults().build().forEach(converters::add);
      }
    }
  }
}
