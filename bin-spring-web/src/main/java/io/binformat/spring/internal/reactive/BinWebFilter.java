package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.EntityTags;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.server.ExcludedPaths;
import io.binformat.spring.internal.server.Negotiator;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Keeps the {@link ExcludedPaths} on JSON, and gives other responses their Vary, ETag and Accept.
 */
public record BinWebFilter(WebFlux webFlux) implements WebFilter {
  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    ServerHttpRequest request = exchange.getRequest();
    HttpHeaders headers = request.getHeaders();
    if (HttpMethod.GET.equals(request.getMethod()) && webFlux.isUpgraded(headers)) {
      // The GET that follows a redirect may keep the headers, and a 415 would have the POST sent
      // again.
      return filter(
          exchange
              .mutate()
              .request(it -> it.header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE))
              .build(),
          chain);
    }
    Negotiator negotiator = webFlux.negotiator();
    boolean sendsOurs =
        ContentTypes.mayNameOurs(headers.getFirst(HttpHeaders.CONTENT_TYPE))
            && negotiator
                .formats()
                .isNamed(ContentTypes.parse(headers.getFirst(HttpHeaders.CONTENT_TYPE)));
    boolean acceptsOurs = WebFlux.mayAcceptOurs(headers);
    if (negotiator.excludedPaths().contains(() -> request.getPath().pathWithinApplication())) {
      ReactiveCall.of(exchange.getAttributes()).isExcluded = true;
      return sendsOurs
          ? refuse(exchange)
          : chain.filter(acceptsOurs ? withoutOurs(exchange) : exchange);
    }
    // At the last moment, since an entity's headers replace any that are there.
    exchange
        .getResponse()
        .beforeCommit(
            () -> {
              finishHeaders(exchange, acceptsOurs);
              return Mono.empty();
            });
    boolean hasTags =
        (acceptsOurs && headers.getFirst(HttpHeaders.IF_NONE_MATCH) != null)
            || EntityTags.mayHaveSuffix(headers.getFirst(HttpHeaders.IF_MATCH));
    return chain.filter(
        hasTags
            ? new ConditionalExchange(exchange, tagsOf(exchange), () -> varies(exchange))
            : exchange);
  }

  private static Mono<Void> refuse(ServerWebExchange exchange) {
    exchange.getResponse().getHeaders().set(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE);
    return Mono.error(Refusal.unsupported(ExcludedPaths.REFUSAL));
  }

  private ServerWebExchange withoutOurs(ServerWebExchange exchange) {
    return WebFlux.withAccept(
        exchange,
        ExcludedPaths.acceptWithoutOurs(
            webFlux.negotiator().formats(), webFlux.accepted(exchange)));
  }

  private void finishHeaders(ServerWebExchange exchange, boolean acceptsOurs) {
    HttpHeaders headers = exchange.getResponse().getHeaders();
    String offer = ReactiveCall.peek(exchange.getAttributes()).offer;
    if (!offer.isEmpty()
        && webFlux.offersCompact(
            exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE), exchange)) {
      headers.add(HttpHeaders.ACCEPT, offer);
    }
    if (!varies(exchange)) {
      return;
    }
    if (headers.getFirst(HttpHeaders.VARY) == null || Negotiator.lacksAccept(headers.getVary())) {
      headers.add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
    String tag = acceptsOurs ? headers.getFirst(HttpHeaders.ETAG) : null;
    if (tag != null) {
      EntityTags tags = tagsOf(exchange);
      headers.set(
          HttpHeaders.ETAG,
          HttpStatus.NOT_MODIFIED.equals(exchange.getResponse().getStatusCode())
              ? tags.ofUnchanged(
                  tag,
                  WebFlux.header(exchange.getRequest().getHeaders(), HttpHeaders.IF_NONE_MATCH))
              : tags.ofBody(tag, ContentTypes.parse(headers.getFirst(HttpHeaders.CONTENT_TYPE))));
    }
  }

  private EntityTags tagsOf(ServerWebExchange exchange) {
    return new EntityTags(webFlux.negotiator().formats(), webFlux.accepted(exchange));
  }

  /** Whether the controller that answers could have given another format. */
  private boolean varies(ServerWebExchange exchange) {
    Map<String, Object> attributes = exchange.getAttributes();
    Object answering = ReactiveCall.peek(attributes).answering;
    Object chosen =
        answering != null
            ? answering
            : attributes.get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    return chosen instanceof HandlerMethod handler
        && webFlux.negotiator().varies(handler, WebFlux.declaredProduces(exchange));
  }

  /** Spring asks for each request, to name a checkpoint. */
  @Override
  public String toString() {
    return BinWebFilter.class.getName();
  }
}
