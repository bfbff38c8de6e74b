package io.binformat.spring.internal.reactive;

import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.server.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a context's dispatcher has beside bin's own parts, in its order. */
final class Dispatcher {
  private static final int MAX_HANDLERS = 16_384;
  private static final boolean HAS_VERSIONS =
      ClassUtils.isPresent(
          "org.springframework.web.accept.ApiVersionStrategy", Dispatcher.class.getClassLoader());

  private record ResultKey(MethodParameter type, @Nullable Class<?> valueClass) {}

  private final List<HandlerMapping> mappings;
  private final List<HandlerResultHandler> resultHandlers;

  /** One of the application's own may answer by more than the types of a result. */
  private final boolean areSteady;

  private final BoundedCache<ResultKey, Optional<HandlerResultHandler>> chosen =
      new BoundedCache<>(MAX_HANDLERS);
  private final BoundedCache<
          Map.Entry<RequestMappingInfo, HandlerMethod>, Map.Entry<RequestMappingInfo, Endpoint>>
      entries = new BoundedCache<>(MAX_HANDLERS);

  Dispatcher(ApplicationContext context) {
    mappings = inOrder(context, HandlerMapping.class);
    resultHandlers = inOrder(context, HandlerResultHandler.class);
    areSteady =
        resultHandlers.stream()
            .allMatch(it -> it.getClass().getName().startsWith("org.springframework."));
  }

  private static <T> List<T> inOrder(ApplicationContext context, Class<T> type) {
    List<T> beans =
        new ArrayList<>(BeanFactoryUtils.beansOfTypeIncludingAncestors(context, type).values());
    beans.removeIf(it -> it.getClass().getPackageName().equals(Dispatcher.class.getPackageName()));
    AnnotationAwareOrderComparator.sort(beans);
    return beans;
  }

  Mono<Object> handlerFor(ServerWebExchange exchange) {
    return Flux.fromIterable(mappings).concatMap(mapping -> mapping.getHandler(exchange)).next();
  }

  @Nullable HandlerResultHandler resultHandlerFor(HandlerResult result) {
    Object value = result.getReturnValue();
    Function<ResultKey, Optional<HandlerResultHandler>> find =
        unused -> resultHandlers.stream().filter(it -> it.supports(result)).findFirst();
    ResultKey key =
        new ResultKey(result.getReturnTypeSource(), value == null ? null : value.getClass());
    return (areSteady ? chosen.get(key, find) : find.apply(key)).orElse(null);
  }

  List<Endpoint> endpoints() {
    return entries().stream().map(Map.Entry::getValue).toList();
  }

  /**
   * A mapping's conditions look for the API version where a mapping has left it in the exchange.
   */
  Mono<Void> resolveVersion(ServerWebExchange exchange) {
    for (HandlerMapping each : mappings) {
      if (HAS_VERSIONS
          && each instanceof RequestMappingInfoHandlerMapping mapping
          && mapping.getApiVersionStrategy() != null) {
        // It is mapped again, and what is still wrong is then reported.
        return Mono.defer(() -> mapping.getHandler(exchange)).onErrorComplete().then();
      }
    }
    return Mono.empty();
  }

  /** The endpoints that suit a request best when media types are left aside. */
  List<Endpoint> endpointsFor(ServerWebExchange exchange) {
    return Endpoint.best(
        entries(),
        info -> Optional.ofNullable(info.getMatchingCondition(exchange)),
        (one, other) -> one.compareTo(other, exchange));
  }

  /** An application may register more at any time. */
  private List<Map.Entry<RequestMappingInfo, Endpoint>> entries() {
    List<Map.Entry<RequestMappingInfo, Endpoint>> found = new ArrayList<>();
    for (HandlerMapping each : mappings) {
      if (each instanceof RequestMappingInfoHandlerMapping mapping) {
        mapping
            .getHandlerMethods()
            .forEach(
                (info, handler) ->
                    found.add(
                        entries.get(Map.entry(info, handler), unused -> entry(info, handler))));
      }
    }
    return found;
  }

  private static Map.Entry<RequestMappingInfo, Endpoint> entry(
      RequestMappingInfo info, HandlerMethod handler) {
    return Map.entry(
        info.mutate().produces().consumes().build(),
        new Endpoint(
            info.getMethodsCondition().getMethods(),
            info.getPatternsCondition().getPatterns().stream().map(Object::toString).toList(),
            handler,
            info.getProducesCondition().getProducibleMediaTypes(),
            info.getConsumesCondition().getConsumableMediaTypes()));
  }
}
