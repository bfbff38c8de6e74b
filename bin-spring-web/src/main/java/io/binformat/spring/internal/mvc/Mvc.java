package io.binformat.spring.internal.mvc;

import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Offers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.TaskExecutor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** The parts of one application's Spring MVC that bin works with. Each is found on first use. */
public final class Mvc {
  private static final int MAX_CONTROLLERS = 4096;

  private record AdviceKey(Class<?> kind, Class<?> controller) {}

  private final Negotiator negotiator;
  private final Offers offers;
  private final ApplicationContext context;
  private final SingletonSupplier<ContentNegotiationManager> manager;
  private final SingletonSupplier<Boolean> goesByHeader;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final BoundedCache<AdviceKey, List<ControllerAdviceBean>> adviceFor =
      new BoundedCache<>(MAX_CONTROLLERS);
  private final SingletonSupplier<TaskExecutor> executor;
  private final SingletonSupplier<JsonConverters> json;
  private final SingletonSupplier<Mappings> mappings;
  private volatile AsyncSupportConfigurer asyncSupport = new AsyncSupportConfigurer();

  public Mvc(Negotiator negotiator, ApplicationContext context) {
    this.negotiator = negotiator;
    this.offers = new Offers(negotiator);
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
    this.executor = SingletonSupplier.of(() -> AsyncExecutor.of(asyncSupport));
    this.json = SingletonSupplier.of(this::findConverters);
    this.mappings = SingletonSupplier.of(() -> new Mappings(context));
  }

  public Endpoints endpoints() {
    return new Endpoints(negotiator, () -> mappings().endpoints(), this::json);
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

  void follow(AsyncSupportConfigurer configured) {
    asyncSupport = configured;
  }

  Mappings mappings() {
    return mappings.obtain();
  }

  List<MediaType> accepted(HttpServletRequest request) {
    return goesByHeader.obtain()
        ? acceptedByHeader(request)
        : MvcCall.accepted(request, manager.obtain());
  }

  boolean offersCompact(Object chosen, HttpServletRequest request) {
    return chosen instanceof HandlerMethod handler
        && offers.isAskedFor(accepted(request), request.getHeader(ContentTypes.UPGRADE_HEADER))
        && offers.isDue(handler, () -> mappings().endpointsFor(request), json());
  }

  List<MediaType> acceptedByHeader(HttpServletRequest request) {
    Enumeration<String> lines = request.getHeaders(HttpHeaders.ACCEPT);
    String header = lines != null && lines.hasMoreElements() ? lines.nextElement() : "";
    return lines == null || lines.hasMoreElements()
        ? MvcCall.accepted(request, MvcCall.BY_HEADER)
        : negotiator.accepted(header, () -> MvcCall.accepted(request, MvcCall.BY_HEADER));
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
}
