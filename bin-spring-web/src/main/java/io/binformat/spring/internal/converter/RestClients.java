package io.binformat.spring.internal.converter;

import io.binformat.Form;
import io.binformat.spring.internal.format.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.DefaultResponseErrorHandler;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** Adds bin to a {@code RestClient} or a {@code RestTemplate}, on Spring 6 and on Spring 7. */
@SuppressWarnings("removal") // RestTemplate is supported for as long as Spring has it.
public final class RestClients {
  private static final boolean IS_SPRING_7 =
      ClassUtils.isPresent(
          "org.springframework.http.converter.HttpMessageConverters",
          RestClient.class.getClassLoader());

  private RestClients() {}

  public static void install(RestClient.Builder builder, Formats formats) {
    if (IS_SPRING_7) {
      Spring7.configure(builder, formats);
    } else {
      builder.messageConverters(list -> ClientConverter.install(list, formats));
    }
    spellOutForm(builder, formats);
  }

  public static void install(RestTemplate template, Formats formats) {
    ClientConverter.install(template.getMessageConverters(), formats);
    if (template.getErrorHandler().getClass() == DefaultResponseErrorHandler.class) {
      template.setErrorHandler(new LegibleErrors.ForTemplate(formats, template));
    }
    if (formats.defaultForm() == Form.PLAIN) {
      template
          .getInterceptors()
          .add(
              (request, body, next) -> {
                formats.spellOutAccept(request.getHeaders());
                return next.execute(request, body);
              });
    }
  }

  public static void spellOutForm(RestClient.Builder builder, Formats formats) {
    if (formats.defaultForm() == Form.PLAIN) {
      builder.defaultRequest(
          spec -> spec.httpRequest(request -> formats.spellOutAccept(request.getHeaders())));
    }
  }

  /** Gives a list that holds the builder's converters, once it has built a client. */
  public static List<HttpMessageConverter<?>> watchConverters(RestClient.Builder builder) {
    List<HttpMessageConverter<?>> converters = new ArrayList<>();
    if (IS_SPRING_7) {
      Spring7.watch(builder, converters);
    } else {
      builder.messageConverters(converters::addAll);
    }
    return converters;
  }

  /** Spring 7 makes a client's converters only when it builds the client. */
  public static final class Spring7 {
    /** Since 7.0.3. */
    private static final boolean CAN_EDIT_LIST =
        ClassUtils.hasMethod(
            HttpMessageConverters.Builder.class, "configureMessageConvertersList", Consumer.class);

    private Spring7() {}

    public static void install(HttpMessageConverters.ClientBuilder builder, Formats formats) {
      if (CAN_EDIT_LIST) {
        builder.configureMessageConvertersList(
            list -> ClientConverter.install(orDefaults(list), formats));
      } else {
        List<HttpMessageConverter<?>> neighbours = new ArrayList<>();
        builder
            .registerDefaults()
            .addCustomConverter(new ClientConverter(formats, neighbours))
            .configureMessageConverters(neighbours::add);
      }
    }

    private static void configure(RestClient.Builder builder, Formats formats) {
      builder.configureMessageConverters(converters -> install(converters, formats));
    }

    private static void watch(RestClient.Builder builder, List<HttpMessageConverter<?>> seen) {
      builder.configureMessageConverters(
          converters -> {
            if (CAN_EDIT_LIST) {
              converters.configureMessageConvertersList(list -> seen.addAll(orDefaults(list)));
            } else {
              converters.registerDefaults().configureMessageConverters(seen::add);
            }
          });
    }

    /** Spring 7.0 leaves its defaults out as soon as anything configures the converters. */
    private static List<HttpMessageConverter<?>> orDefaults(List<HttpMessageConverter<?>> list) {
      if (list.isEmpty()) {
        HttpMessageConverters.forClient().registerDefaults().build().forEach(list::add);
      }
      return list;
    }
  }
}
