package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Endpoint;
import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Offers;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Maps a bin request by the other mappings, in its {@link JsonMediaTypeAlias} if it needs one, and
 * refuses it before its handler runs if it is sure to be refused after.
 */
public record FirstMapping(WebFlux webFlux) implements HandlerMapping, Ordered {
  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  @Override
  public Mono<Object> getHandler(ServerWebExchange exchange) {
    Negotiator negotiator = webFlux.negotiator();
    boolean isGet = HttpMethod.GET.equals(exchange.getRequest().getMethod());
    if (isGet
        && !negotiator.servesJsonEndpoints()
        && !WebFlux.mayAcceptOurs(exchange.getRequest().getHeaders())) {
      return Mono.empty();
    }
    List<MediaType> accepted = webFlux.accepted(exchange);
    MediaType sent = contentTypeOf(exchange.getRequest());
    boolean needsAlias = JsonMediaTypeAlias.mayBeNeeded(negotiator, accepted, sent);
    boolean isUpgraded = !isGet && webFlux.isUpgraded(exchange.getRequest().getHeaders());
    if (!needsAlias && !isUpgraded && (isGet || !negotiator.namesOnlyOurs(accepted))) {
      return Mono.empty();
    }
    return (needsAlias ? aliased(exchange, accepted, sent) : Mono.just(exchange))
        .flatMap(webFlux.dispatcher(exchange)::handlerFor)
        .doOnNext(
            chosen -> {
              // A client knows a route by its template, behind which there may be more than one
              // handler.
              if (isUpgraded && !webFlux.offersCompact(chosen, exchange)) {
                throw Refusal.unsupported(Offers.REFUSAL);
              }
              if (!isGet && chosen instanceof HandlerMethod handler) {
                negotiator.refuseEarly(
                    handler, accepted, WebFlux.produces(exchange), webFlux.json());
              }
            });
  }

  private Mono<ServerWebExchange> aliased(
      ServerWebExchange exchange, List<MediaType> accepted, @Nullable MediaType sent) {
    String versioned = JsonMediaTypeAlias.acceptWithVersion(webFlux.negotiator(), accepted, sent);
    return webFlux
        .dispatcher(exchange)
        .resolveVersion(versioned == null ? exchange : WebFlux.withAccept(exchange, versioned))
        .then(Mono.fromSupplier(() -> inAlias(exchange, accepted, sent)));
  }

  private ServerWebExchange inAlias(
      ServerWebExchange exchange, List<MediaType> accepted, @Nullable MediaType sent) {
    Supplier<List<Endpoint>> endpoints =
        SingletonSupplier.of(() -> webFlux.dispatcher(exchange).endpointsFor(exchange));
    JsonMediaTypeAlias alias =
        JsonMediaTypeAlias.of(webFlux.negotiator(), endpoints, accepted, sent);
    ServerHttpRequest.Builder request = exchange.getRequest().mutate();
    if (alias.accept() != null) {
      request.header(HttpHeaders.ACCEPT, alias.accept());
    }
    // A handler that takes the text or the bytes would get bin where it expects JSON.
    if (alias.contentType() != null && endpoints.get().stream().allMatch(this::takesValue)) {
      request.header(HttpHeaders.CONTENT_TYPE, alias.contentType().toString());
      ReactiveCall.of(exchange.getAttributes()).consumedType = alias.contentType();
    }
    return exchange.mutate().request(request.build()).build();
  }

  private boolean takesValue(Endpoint endpoint) {
    ResolvableType body = webFlux.negotiator().signatureOf(endpoint.handler()).bodyType();
    return body != null && !Types.isRaw(body.toClass());
  }

  private static @Nullable MediaType contentTypeOf(ServerHttpRequest request) {
    try {
      return request.getHeaders().getContentType();
    } catch (InvalidMediaTypeException e) {
      return null;
    }
  }
}
