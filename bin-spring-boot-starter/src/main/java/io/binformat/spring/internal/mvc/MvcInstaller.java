package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.GateConverter;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitterReturnValueHandler;

/**
 * Adds bin to Spring MVC's handlers. The converter and the advice that keeps it within what JSON
 * shows go in together, so that no dispatcher can end up with the one and not the other.
 */
public final class MvcInstaller implements BeanPostProcessor, Ordered {
  private static final String ENTITY_HANDLER =
      "org.springframework.web.servlet.mvc.method.annotation.ResponseEntityReturnValueHandler";

  private final Supplier<CurrentRequest> current;

  public MvcInstaller(Supplier<Formats> formats, Supplier<ContentNegotiationManager> manager) {
    this.current = () -> new CurrentRequest(formats.get(), manager.get());
  }

  /** Ahead of any post-processor that wraps the handlers, and so hides them. */
  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      install(adapter);
    } else if (bean instanceof HandlerExceptionResolverComposite composite) {
      composite.getExceptionResolvers().forEach(each -> postProcessAfterInitialization(each, name));
    } else if (bean instanceof ExceptionHandlerExceptionResolver resolver) {
      HandlerMethodReturnValueHandlerComposite handlers = resolver.getReturnValueHandlers();
      install(resolver.getMessageConverters(), requireNonNull(handlers).getHandlers());
    } else if (bean instanceof RouterFunctionMapping routes) {
      install(routes);
    }
    return bean;
  }

  private void install(RequestMappingHandlerAdapter adapter) {
    List<HttpMessageConverter<?>> converters = adapter.getMessageConverters();
    List<HandlerMethodReturnValueHandler> handlers =
        requireNonNull(adapter.getReturnValueHandlers());
    install(converters, handlers);
    for (Object resolver : requireNonNull(adapter.getArgumentResolvers())) {
      if (resolver instanceof AbstractMessageConverterMethodArgumentResolver) {
        RequestBodyAdvice chain = takeAdvice(resolver, "requestBodyAdvice", converters);
        adviceOf(resolver, "requestBodyAdvice")
            .add(new RequestAdvice(chain, new JsonConverters(converters)));
      }
    }
    List<HandlerMethodReturnValueHandler> extended = new ArrayList<>();
    for (HandlerMethodReturnValueHandler handler : handlers) {
      if (handler instanceof ResponseBodyEmitterReturnValueHandler || isEntityHandler(handler)) {
        extended.add(
            new StreamHandler(
                handler,
                current.get(),
                new JsonConverters(converters),
                adapter.getReactiveAdapterRegistry()));
      }
      extended.add(handler);
    }
    adapter.setReturnValueHandlers(extended);
  }

  private void install(
      List<HttpMessageConverter<?>> converters, List<HandlerMethodReturnValueHandler> handlers) {
    // Spring 6 shares one list among all its handlers.
    if (converters.stream().noneMatch(ServerConverter.class::isInstance)) {
      converters.add(0, new ServerConverter(current.get(), converters, true));
      converters.add(new Advertiser(current.get().formats(), converters));
    }
    for (Object each : handlers) {
      Object handler = isEntityHandler(each) ? field(each, "httpEntityMethodProcessor") : each;
      if (handler instanceof AbstractMessageConverterMethodArgumentResolver) {
        ResponseBodyAdvice<Object> chain = takeAdvice(handler, "responseBodyAdvice", converters);
        adviceOf(handler, "responseBodyAdvice")
            .add(new ResponseAdvice(chain, current.get(), new JsonConverters(converters)));
      }
    }
  }

  /** Spring 7 puts this in front of its processor, to stream a {@code ResponseEntity<?>}. */
  private static boolean isEntityHandler(Object handler) {
    return handler.getClass().getName().equals(ENTITY_HANDLER);
  }

  /** Functional routes have no advice, and stay JSON unless they set the content type. */
  private void install(RouterFunctionMapping routes) {
    List<HttpMessageConverter<?>> converters =
        new ArrayList<>(
            MvcInstaller.<List<HttpMessageConverter<?>>>field(routes, "messageConverters"));
    converters.removeIf(GateConverter.class::isInstance);
    converters.add(0, new ServerConverter(current.get(), converters, false));
    routes.setMessageConverters(converters);
  }

  /** Moves a processor's advice into a new chain. Only a processor can make one. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // A chain is advice of both kinds.
  private static <A> A takeAdvice(
      Object processor, String kind, List<HttpMessageConverter<?>> converters) {
    List<Object> advice = adviceOf(processor, kind);
    A chain =
        field(new RequestResponseBodyMethodProcessor(converters, List.copyOf(advice)), "advice");
    advice.clear();
    return chain;
  }

  private static List<Object> adviceOf(Object processor, String kind) {
    return field(field(processor, "advice"), kind);
  }

  /** Spring has no hook around its advice chain. Should a field move, the start fails here. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T field(Object owner, String name) {
    return (T) requireNonNull(new DirectFieldAccessor(owner).getPropertyValue(name));
  }
}
