package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.json.JsonLibrary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Adds bin to Spring MVC's handlers. All but the advice goes in once every bean is made, so that
 * whatever the application does to those handlers, it does to what Spring gave it.
 */
@SuppressWarnings("removal") // Nothing else gives the converters that functional routes have.
public final class MvcInstaller implements WebMvcConfigurer, SmartInitializingSingleton {
  private final Mvc mvc;
  private final ApplicationContext context;
  private final List<List<HttpMessageConverter<?>>> routeConverters = new ArrayList<>();

  public MvcInstaller(Mvc mvc, ApplicationContext context) {
    this.mvc = mvc;
    this.context = context;
  }

  /** An adapter takes advice only before it is initialized, and runs it after all other. */
  public static BeanPostProcessor adviceAppender() {
    return new BeanPostProcessor() {
      @Override
      public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
          adapter.setResponseBodyAdvice(List.of(new LastAdvice()));
        }
        return bean;
      }
    };
  }

  @Override
  public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
    routeConverters.add(converters);
  }

  @Override
  public void configureAsyncSupport(AsyncSupportConfigurer configurer) {
    mvc.follow(configurer);
  }

  @Override
  public void afterSingletonsInstantiated() {
    context.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(this::install);
    context.getBeansOfType(HandlerExceptionResolver.class).values().forEach(this::install);
    routeConverters.forEach(this::addGates);
  }

  private void install(RequestMappingHandlerAdapter adapter) {
    addGates(adapter.getMessageConverters());
    Supplier<List<HandlerMethodReturnValueHandler>> handlers =
        () -> requireNonNull(adapter.getReturnValueHandlers());
    JsonConverters json = new JsonConverters(adapter.getMessageConverters());
    adapter.setReturnValueHandlers(
        new ResultHandler(mvc, json, handlers, adapter.getReactiveAdapterRegistry(), false)
            .aheadOfTheOthers());
  }

  private void install(HandlerExceptionResolver each) {
    if (each instanceof HandlerExceptionResolverComposite composite) {
      composite.getExceptionResolvers().forEach(this::install);
    } else if (each instanceof ExceptionHandlerExceptionResolver resolver
        && resolver.getReturnValueHandlers() != null) {
      addGates(resolver.getMessageConverters());
      Supplier<List<HandlerMethodReturnValueHandler>> handlers =
          () -> requireNonNull(resolver.getReturnValueHandlers()).getHandlers();
      JsonConverters json = new JsonConverters(resolver.getMessageConverters());
      resolver.setReturnValueHandlers(
          new ResultHandler(mvc, json, handlers, ReactiveAdapterRegistry.getSharedInstance(), true)
              .aheadOfTheOthers());
    }
  }

  private void addGates(List<HttpMessageConverter<?>> converters) {
    // Spring 6 shares one list among all its handlers.
    if (converters.stream().anyMatch(BinRequestConverter.class::isInstance)) {
      return;
    }
    ServerConverter gate =
        new ServerConverter(mvc.negotiator(), new JsonConverters(converters), mvc::accepted);
    List<HttpMessageConverter<?>> gates = new ArrayList<>();
    Set<JsonLibrary> libraries = new HashSet<>();
    for (HttpMessageConverter<?> converter : converters) {
      JsonLibrary library = JsonLibrary.of(converter);
      if (library.isJackson()
          && converter.canRead(Map.class, MediaType.APPLICATION_JSON)
          && libraries.add(library)) {
        gates.add(
            library == JsonLibrary.JACKSON_3
                ? Jackson3RequestConverter.of(gate, converter)
                : Jackson2RequestConverter.of(gate, converter));
      }
    }
    gates.add(gate);
    try {
      converters.addAll(0, gates);
    } catch (UnsupportedOperationException e) {
      Formats.LOG.error(
          "Some of Spring MVC's handlers cannot read bin, since their list of message converters"
              + " cannot be added to; give them an ArrayList");
    }
  }
}
