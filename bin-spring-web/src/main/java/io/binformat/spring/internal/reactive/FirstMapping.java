package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Endpoint;
import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import io.binformat.spring.internal.server.Negotiator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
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
    if (isGet && !negotiator.servesJsonEndpoints()) {
      return Mono.empty();
    }
    List<MediaType> accepted = webFlux.accepted(exchange);
    MediaType sent = contentTypeOf(exchange.getRequest());
    if (!negotiator.namesOurs(accepted) && !negotiator.formats().isNamed(sent)) {
      return Mono.empty();
    }
    ServerWebExchange mapped =
        negotiator.servesJsonEndpoints() ? aliased(exchange, accepted, sent) : exchange;
    return Flux.fromIterable(webFlux.dispatcher(exchange).mappings())
        .filter(mapping -> mapping != this)
        .concatMap(mapping -> mapping.getHandler(mapped))
        .next()
        .doOnNext(
            chosen -> {
              if (!isGet && chosen instanceof HandlerMethod handler) {
                negotiator.refuseEarly(
                    handler, accepted, WebFlux.produces(exchange), webFlux.json());
              }
            });
  }

  private ServerWebExchange aliased(
      ServerWebExchange exchange, List<MediaType> accepted, @Nullable MediaType sent) {
    List<Endpoint> endpoints = webFlux.endpointsFor(exchange);
    JsonMediaTypeAlias alias =
        JsonMediaTypeAlias.of(webFlux.negotiator(), endpoints, accepted, sent);
    ServerHttpRequest.Builder request = exchange.getRequest().mutate();
    if (alias.accept() != null) {
      request.header(HttpHeaders.ACCEPT, alias.accept().toString());
    }
    // A handler that takes the text or the bytes would get bin where it expects JSON.
    if (alias.contentType() != null && endpoints.stream().allMatch(this::takesValue)) {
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
