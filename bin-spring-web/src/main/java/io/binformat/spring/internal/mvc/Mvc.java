package io.binformat.spring.internal.mvc;

import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoint;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.Negotiator;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskExecutor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** The parts of one application's Spring MVC that bin works with. Each is found on first use. */
public final class Mvc {
  private static final int MAX_CONTROLLERS = 4096;

  private record AdviceKey(Class<?> kind, Class<?> controller) {}

  private final Negotiator negotiator;
  private final ApplicationContext context;
  private final SingletonSupplier<ContentNegotiationManager> manager;
  private final SingletonSupplier<Boolean> goesByHeader;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final BoundedCache<AdviceKey, List<ControllerAdviceBean>> adviceFor =
      new BoundedCache<>(MAX_CONTROLLERS);
  private final SingletonSupplier<TaskExecutor> executor;
  private final SingletonSupplier<JsonConverters> json;
  private final SingletonSupplier<List<Map.Entry<RequestMappingInfo, Endpoint>>> mappings;

  public Mvc(Negotiator negotiator, ApplicationContext context) {
    this.negotiator = negotiator;
    this.context = context;
    this.manager =
        SingletonSupplier.of(
            () ->
                context
                    .getBeanProvider(ContentNegotiationManager.class)
                    .getIfUnique(ContentNegotiationManager::new));
    this.goesByHeader =
        SingletonSupplier.of(
            () ->
                manager.obtain().getStrategies().stream()
                    .allMatch(it -> it.getClass() == HeaderContentNegotiationStrategy.class));
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    this.executor = SingletonSupplier.of(() -> new AsyncSupport().executorOf(context));
    this.json = SingletonSupplier.of(this::findConverters);
    this.mappings = SingletonSupplier.of(this::findMappings);
  }

  public Endpoints endpoints() {
    return new Endpoints(
        negotiator, () -> mappings.obtain().stream().map(Map.Entry::getValue).toList(), this::json);
  }

  Negotiator negotiator() {
    return negotiator;
  }

  Formats formats() {
    return negotiator.formats();
  }

  /** The converters of the application's own controllers. */
  JsonConverters json() {
    return json.obtain();
  }

  /** The executor on which MVC writes a reactive stream. */
  TaskExecutor executor() {
    return executor.obtain();
  }

  List<MediaType> accepted(HttpServletRequest request) {
    Enumeration<String> lines =
        goesByHeader.obtain() ? request.getHeaders(HttpHeaders.ACCEPT) : null;
    String header = lines != null && lines.hasMoreElements() ? lines.nextElement() : "";
    return lines == null || lines.hasMoreElements()
        ? MvcCall.accepted(request, manager.obtain())
        : negotiator.accepted(header, () -> MvcCall.accepted(request, manager.obtain()));
  }

  /** The {@code @ControllerAdvice} of one kind for a controller, ours included, in order. */
  <A> List<A> advice(Class<A> kind, Class<?> controller) {
    List<A> found = new ArrayList<>();
    for (ControllerAdviceBean bean :
        adviceFor.get(new AdviceKey(kind, controller), this::findAdvice)) {
      found.add(kind.cast(bean.resolveBean()));
    }
    return found;
  }

  private List<ControllerAdviceBean> findAdvice(AdviceKey key) {
    return advice.obtain().stream()
        .filter(bean -> bean.getBeanType() != null && key.kind.isAssignableFrom(bean.getBeanType()))
        .filter(bean -> bean.isApplicableToBeanType(key.controller))
        .toList();
  }

  /** Whether the application has advice that may change what a controller returns. */
  boolean hasResponseAdvice(Class<?> controller) {
    return advice(ResponseBodyAdvice.class, controller).stream()
        .anyMatch(it -> !(it instanceof LastAdvice));
  }

  /** The endpoints that suit a request best when media types are left aside. */
  List<Endpoint> endpointsFor(HttpServletRequest request) {
    return Endpoint.best(
        mappings.obtain(),
        info -> Optional.ofNullable(info.getMatchingCondition(request)),
        (one, other) -> one.compareTo(other, request));
  }

  private JsonConverters findConverters() {
    Map<String, RequestMappingHandlerAdapter> adapters =
        context.getBeansOfType(RequestMappingHandlerAdapter.class);
    RequestMappingHandlerAdapter main = adapters.get("requestMappingHandlerAdapter");
    return new JsonConverters(
        Stream.concat(Stream.ofNullable(main), adapters.values().stream())
            .findFirst()
            .map(RequestMappingHandlerAdapter::getMessageConverters)
            .orElse(List.of()));
  }

  private List<Map.Entry<RequestMappingInfo, Endpoint>> findMappings() {
    Set<Object> all = new LinkedHashSet<>();
    for (HandlerMapping mapping : context.getBeansOfType(HandlerMapping.class).values()) {
      all.add(mapping);
      if (mapping instanceof Iterable<?> delegates) {
        // Data REST keeps its mappings inside another.
        delegates.forEach(all::add);
      }
    }
    List<Map.Entry<RequestMappingInfo, Endpoint>> found = new ArrayList<>();
    for (Object each : all) {
      if (each instanceof RequestMappingInfoHandlerMapping mapping) {
        mapping.getHandlerMethods().forEach((info, handler) -> found.add(entry(info, handler)));
      }
    }
    return found;
  }

  private static Map.Entry<RequestMappingInfo, Endpoint> entry(
      RequestMappingInfo info, HandlerMethod handler) {
    RequestMappingInfo bare = info.mutate().produces().consumes().build();
    return Map.entry(
        bare,
        new Endpoint(
            Endpoint.routeOf(info.getMethodsCondition().getMethods(), info.getPatternValues()),
            handler,
            info.getProducesCondition().getProducibleMediaTypes(),
            info.getConsumesCondition().getConsumableMediaTypes()));
  }

  /** MVC does not tell which executor it has, so this asks its configurers as it did. */
  private static final class AsyncSupport extends AsyncSupportConfigurer {
    TaskExecutor executorOf(ApplicationContext context) {
      context
          .getBeanProvider(WebMvcConfigurer.class)
          .orderedStream()
          .forEach(configurer -> configurer.configureAsyncSupport(this));
      return Objects.requireNonNullElseGet(getTaskExecutor(), SimpleAsyncTaskExecutor::new);
    }
  }
}
