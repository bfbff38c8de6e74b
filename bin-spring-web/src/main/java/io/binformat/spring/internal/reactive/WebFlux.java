package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNullElse;

import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.server.Endpoint;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.Negotiator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.accept.HeaderContentTypeResolver;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebExchange;

/** The parts of one application's WebFlux that bin works with. Each is found on first use. */
public final class WebFlux {

  /** What a context's dispatcher has, in its order. */
  record Dispatcher(List<HandlerMapping> mappings, List<HandlerResultHandler> resultHandlers) {}

  private final Negotiator negotiator;
  private final ApplicationContext context;
  private final SingletonSupplier<RequestedContentTypeResolver> resolver;
  private final Map<ApplicationContext, Dispatcher> dispatchers = new ConcurrentHashMap<>();
  private final SingletonSupplier<JsonStack> json;
  private final SingletonSupplier<List<Map.Entry<RequestMappingInfo, Endpoint>>> mappings;

  public WebFlux(Negotiator negotiator, ApplicationContext context) {
    this.negotiator = negotiator;
    this.context = context;
    this.resolver =
        SingletonSupplier.of(
            () ->
                context
                    .getBeanProvider(RequestedContentTypeResolver.class)
                    .getIfUnique(HeaderContentTypeResolver::new));

    this.json =
        SingletonSupplier.of(
            () ->
                new JsonCodecs(
                    context
                        .getBeanProvider(ServerCodecConfigurer.class)
                        .getIfUnique(ServerCodecConfigurer::create)));
    this.mappings = SingletonSupplier.of(this::findMappings);
  }

  public Endpoints endpoints() {
    return new Endpoints(
        negotiator, () -> mappings.obtain().stream().map(Map.Entry::getValue).toList(), this::json);
  }

  Negotiator negotiator() {
    return negotiator;
  }

  JsonStack json() {
    return json.obtain();
  }

  /** A child context, such as Actuator's on its own port, inherits our beans but not the routes. */
  Dispatcher dispatcher(@Nullable ServerWebExchange exchange) {
    ApplicationContext serving = exchange == null ? null : exchange.getApplicationContext();
    return dispatchers.computeIfAbsent(
        serving != null ? serving : context,
        it ->
            new Dispatcher(
                inOrder(it, HandlerMapping.class), inOrder(it, HandlerResultHandler.class)));
  }

  List<MediaType> accepted(ServerWebExchange exchange) {
    try {
      return resolver.obtain().resolveMediaTypes(exchange);
    } catch (NotAcceptableStatusException e) {
      // Spring reports that, unless it has no need of the header.
      return List.of(MediaType.ALL);
    }
  }

  static Collection<MediaType> produces(ServerWebExchange exchange) {
    return exchange.getAttributeOrDefault(
        HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, Set.of());
  }

  /** The handler's own condition, whatever {@link #narrowTo} has put in its place. */
  static Collection<MediaType> declaredProduces(ServerWebExchange exchange) {
    return requireNonNullElse(
        ReactiveCall.peek(exchange.getAttributes()).declaredProduces, produces(exchange));
  }

  static void narrowTo(Set<MediaType> types, ServerWebExchange exchange) {
    ReactiveCall.of(exchange.getAttributes()).declaredProduces = declaredProduces(exchange);
    exchange.getAttributes().put(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, types);
  }

  /** The endpoints that suit a request best when media types are left aside. */
  List<Endpoint> endpointsFor(ServerWebExchange exchange) {
    return Endpoint.best(
        mappings.obtain(),
        info -> Optional.ofNullable(info.getMatchingCondition(exchange)),
        (one, other) -> one.compareTo(other, exchange));
  }

  private static <T> List<T> inOrder(ApplicationContext context, Class<T> type) {
    List<T> beans =
        new ArrayList<>(BeanFactoryUtils.beansOfTypeIncludingAncestors(context, type).values());
    AnnotationAwareOrderComparator.sort(beans);
    return beans;
  }

  private List<Map.Entry<RequestMappingInfo, Endpoint>> findMappings() {
    List<Map.Entry<RequestMappingInfo, Endpoint>> found = new ArrayList<>();
    for (HandlerMapping each : dispatcher(null).mappings()) {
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
            Endpoint.routeOf(
                info.getMethodsCondition().getMethods(), info.getPatternsCondition().getPatterns()),
            handler,
            info.getProducesCondition().getProducibleMediaTypes(),
            info.getConsumesCondition().getConsumableMediaTypes()));
  }
}
