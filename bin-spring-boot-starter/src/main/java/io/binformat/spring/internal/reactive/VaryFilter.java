package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Negotiation;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Adds {@code Vary: Accept} to a controller's response that could have had another format. */
public final class VaryFilter implements WebFilter {
  private static final List<MediaType> NEGOTIATED_TYPES =
      MediaType.parseMediaTypes(
          "application/json, application/*+json, application/x-ndjson, application/xml,"
              + " application/cbor, text/plain, text/event-stream");

  private final Formats formats;

  public VaryFilter(Formats formats) {
    this.formats = formats;
  }

  @SuppressWarnings("unchecked") // The attribute's documented type.
  static Negotiation negotiation(Formats formats, ServerHttpRequest request) {
    Object producible =
        request.getAttributes().get(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    List<MediaType> accepted;
    try {
      accepted = request.getHeaders().getAccept();
    } catch (InvalidMediaTypeException e) {
      // Spring reports that, unless it has no need of the header.
      accepted = List.of();
    }
    return Negotiation.of(formats, accepted, (Set<MediaType>) producible);
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    exchange.getResponse().beforeCommit(() -> Mono.fromRunnable(() -> addVary(exchange)));
    return chain.filter(exchange);
  }

  private void addVary(ServerWebExchange exchange) {
    HttpHeaders headers = exchange.getResponse().getHeaders();
    if (exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof HandlerMethod
        && isNegotiated(headers)
        && negotiation(formats, exchange.getRequest()).varies()) {
      Negotiation.addVary(headers);
    }
  }

  private boolean isNegotiated(HttpHeaders headers) {
    try {
      MediaType type = headers.getContentType();
      return type != null
          && (formats.isNamed(type)
              || NEGOTIATED_TYPES.stream().anyMatch(each -> each.includes(type)));
    } catch (InvalidMediaTypeException e) {
      return false;
    }
  }
}
