package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNullElse;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Offers;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.accept.HeaderContentTypeResolver;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.accept.RequestedContentTypeResolverBuilder;
import org.springframework.web.reactive.config.WebFluxConfigurationSupport;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebExchange;

/** The parts of one application's WebFlux that bin works with. Each is found on first use. */
public final class WebFlux {

  private final Negotiator negotiator;
  private final Offers offers;
  private final ApplicationContext context;
  private final SingletonSupplier<RequestedContentTypeResolver> resolver;
  private final SingletonSupplier<Boolean> goesByHeader;
  private final Map<ApplicationContext, Dispatcher> dispatchers = new ConcurrentHashMap<>();
  private final SingletonSupplier<JsonStack> json;

  public WebFlux(Negotiator negotiator, ApplicationContext context) {
    this.negotiator = negotiator;
    this.offers = new Offers(negotiator);
    this.context = context;
    this.resolver =
        SingletonSupplier.of(
            () ->
                context
                    .getBeanProvider(RequestedContentTypeResolver.class)
                    .getIfUnique(HeaderContentTypeResolver::new));

    this.goesByHeader = SingletonSupplier.of(this::hasStandardResolver);
    this.json =
        SingletonSupplier.of(
            () ->
                new JsonCodecs(
                    context
                        .getBeanProvider(ServerCodecConfigurer.class)
                        .getIfUnique(ServerCodecConfigurer::create)));
  }

  public Endpoints endpoints() {
    return new Endpoints(negotiator, () -> dispatcher(null).endpoints(), this::json);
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
    return dispatchers.computeIfAbsent(serving != null ? serving : context, Dispatcher::new);
  }

  boolean offersCompact(@Nullable Object chosen, ServerWebExchange exchange) {
    return chosen instanceof HandlerMethod handler
        && negotiator.signatureOf(handler).body() != null
        && offers.isAskedFor(
            accepted(exchange),
            exchange.getRequest().getHeaders().getFirst(ContentTypes.UPGRADE_HEADER))
        && offers.isDue(handler, () -> dispatcher(exchange).endpointsFor(exchange), json());
  }

  /** Whether the client has put a compact body in place of JSON. */
  boolean isUpgraded(HttpHeaders request) {
    return request.getFirst(ContentTypes.UPGRADE_HEADER) != null
        && negotiator
            .formats()
            .isNamed(ContentTypes.parse(request.getFirst(HttpHeaders.CONTENT_TYPE)));
  }

  static boolean mayAcceptOurs(HttpHeaders headers) {
    return ContentTypes.mayNameOurs(header(headers, HttpHeaders.ACCEPT));
  }

  /** All lines of a header, where Spring 6 has a map and Spring 7 has not. */
  static String header(HttpHeaders headers, String name) {
    List<?> lines =
        headers instanceof Map<?, ?> spring6 ? (List<?>) spring6.get(name) : headers.get(name);
    return lines == null
        ? ""
        : lines.size() == 1
            ? lines.get(0).toString()
            : StringUtils.collectionToDelimitedString(lines, ", ");
  }

  static ServerWebExchange withAccept(ServerWebExchange exchange, String accept) {
    return exchange.mutate().request(request -> request.header(HttpHeaders.ACCEPT, accept)).build();
  }

  /**
   * Spring's resolver does not tell what it looks at, so this asks whether anything has had a say.
   */
  private boolean hasStandardResolver() {
    boolean isConfigured =
        context.getBeanProvider(WebFluxConfigurer.class).stream()
            .map(
                it ->
                    ClassUtils.getMethodIfAvailable(
                        it.getClass(),
                        "configureContentTypeResolver",
                        RequestedContentTypeResolverBuilder.class))
            .anyMatch(
                method -> method == null || method.getDeclaringClass() != WebFluxConfigurer.class);
    return !isConfigured
        && resolver
            .obtain()
            .getClass()
            .getName()
            .startsWith(RequestedContentTypeResolverBuilder.class.getName())
        && context.getBeanProvider(WebFluxConfigurationSupport.class).stream()
            .anyMatch(it -> it.getClass().getName().startsWith("org.springframework."));
  }

  List<MediaType> accepted(ServerWebExchange exchange) {
    return goesByHeader.obtain()
        ? negotiator.accepted(
            header(exchange.getRequest().getHeaders(), HttpHeaders.ACCEPT), () -> resolve(exchange))
        : resolve(exchange);
  }

  private List<MediaType> resolve(ServerWebExchange exchange) {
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
}
