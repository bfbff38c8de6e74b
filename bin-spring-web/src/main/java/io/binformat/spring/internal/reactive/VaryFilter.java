package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.server.Negotiator;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Adds {@code Vary: Accept} to a controller's response that could have had another format. */
public record VaryFilter(WebFlux webFlux) implements WebFilter {

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    // At the last moment, since an entity's headers replace any that are there.
    exchange.getResponse().beforeCommit(() -> Mono.fromRunnable(() -> addVary(exchange)));
    return chain.filter(exchange);
  }

  private void addVary(ServerWebExchange exchange) {
    HttpHeaders headers = exchange.getResponse().getHeaders();
    Map<String, Object> attributes = exchange.getAttributes();
    Object answering = ReactiveCall.peek(attributes).answering;
    Object chosen =
        answering != null
            ? answering
            : attributes.get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    if (chosen instanceof HandlerMethod handler
        && webFlux.negotiator().varies(handler, WebFlux.declaredProduces(exchange))
        && Negotiator.lacksAccept(headers.getVary())) {
      headers.add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
  }
}
