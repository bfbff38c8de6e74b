package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.GateConverter;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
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
  private static final Log LOG = LogFactory.getLog("io.binformat.spring");

  private final Supplier<CurrentRequest> current;
  private final boolean isLeftOut;

  public MvcInstaller(
      Supplier<Formats> formats,
      Supplier<ContentNegotiationManager> manager,
      @Nullable ClassLoader loader) {
    this.current = () -> new CurrentRequest(formats.get(), manager.get());
    List<String> moved =
        Stream.of(SpringField.values())
            .filter(field -> field.hasMoved(loader))
            .map(field -> field.ownerName() + "." + field.fieldName())
            .toList();
    this.isLeftOut = !moved.isEmpty();
    if (isLeftOut) {
      LOG.error(
          "Spring MVC is left without bin, which cannot read "
              + moved
              + " in this version of Spring; upgrade bin-spring-boot-starter");
    }
  }

  /** Ahead of any post-processor that wraps the handlers, and so hides them. */
  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (isLeftOut) {
      return bean;
    }
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      install(adapter);
    } else if (bean instanceof HandlerExceptionResolverComposite composite) {
      composite.getExceptionResolvers().forEach(each -> postProcessAfterInitialization(each, name));
    } else if (bean instanceof ExceptionHandlerExceptionResolver resolver) {
      HandlerMethodReturnValueHandlerComposite handlers = resolver.getReturnValueHandlers();
      if (handlers != null && addConverters(resolver.getMessageConverters())) {
        addAdvice(resolver.getMessageConverters(), handlers.getHandlers());
      }
    } else if (bean instanceof RouterFunctionMapping routes) {
      install(routes);
    }
    return bean;
  }

  private void install(RequestMappingHandlerAdapter adapter) {
    List<HttpMessageConverter<?>> converters = adapter.getMessageConverters();
    List<HandlerMethodReturnValueHandler> handlers =
        requireNonNull(adapter.getReturnValueHandlers());
    if (!addConverters(converters)) {
      return;
    }
    addAdvice(converters, handlers);
    for (Object resolver : requireNonNull(adapter.getArgumentResolvers())) {
      if (resolver instanceof AbstractMessageConverterMethodArgumentResolver) {
        RequestBodyAdvice chain = takeAdvice(resolver, SpringField.REQUEST_ADVICE, converters);
        adviceOf(resolver, SpringField.REQUEST_ADVICE)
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

  /** Returns false if the list takes none. */
  private boolean addConverters(List<HttpMessageConverter<?>> converters) {
    // Spring 6 shares one list among all its handlers.
    if (converters.stream().noneMatch(ServerConverter.class::isInstance)) {
      ServerConverter gate = new ServerConverter(current.get(), converters, true);
      try {
        converters.add(0, gate);
      } catch (UnsupportedOperationException e) {
        LOG.error(
            "Some of Spring MVC's handlers are left without bin, since their list of message"
                + " converters cannot be added to; give them an ArrayList");
        return false;
      }
      converters.add(new Advertiser(current.get(), converters));
    }
    return true;
  }

  private void addAdvice(
      List<HttpMessageConverter<?>> converters, List<HandlerMethodReturnValueHandler> handlers) {
    for (Object each : handlers) {
      Object handler = isEntityHandler(each) ? SpringField.ENTITY_PROCESSOR.of(each) : each;
      if (handler instanceof AbstractMessageConverterMethodArgumentResolver) {
        ResponseBodyAdvice<Object> chain =
            takeAdvice(handler, SpringField.RESPONSE_ADVICE, converters);
        adviceOf(handler, SpringField.RESPONSE_ADVICE)
            .add(new ResponseAdvice(chain, current.get(), new JsonConverters(converters)));
      }
    }
  }

  /** Spring 7 puts this in front of its processor, to stream a {@code ResponseEntity<?>}. */
  private static boolean isEntityHandler(Object handler) {
    return handler.getClass().getName().equals(SpringField.ENTITY_PROCESSOR.ownerName());
  }

  /** Functional routes have no advice, and stay JSON unless they set the content type. */
  private void install(RouterFunctionMapping routes) {
    List<HttpMessageConverter<?>> converters =
        new ArrayList<>(SpringField.ROUTE_CONVERTERS.<List<HttpMessageConverter<?>>>of(routes));
    converters.removeIf(GateConverter.class::isInstance);
    converters.add(0, new ServerConverter(current.get(), converters, false));
    routes.setMessageConverters(converters);
  }

  /** Moves a processor's advice into a new chain. Only a processor can make one. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // A chain is advice of both kinds.
  private static <A> A takeAdvice(
      Object processor, SpringField kind, List<HttpMessageConverter<?>> converters) {
    List<Object> advice = adviceOf(processor, kind);
    A chain =
        SpringField.ADVICE.of(
            new RequestResponseBodyMethodProcessor(converters, List.copyOf(advice)));
    advice.clear();
    return chain;
  }

  private static List<Object> adviceOf(Object processor, SpringField kind) {
    return kind.of(SpringField.ADVICE.of(processor));
  }
}
