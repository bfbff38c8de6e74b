package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNullElse;

import io.binformat.spring.internal.format.EntityTags;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;

/**
 * Shows the application a conditional request with the tags that it knows; see {@link EntityTags}.
 */
final class ConditionalExchange extends ServerWebExchangeDecorator {
  private final EntityTags tags;
  private final BooleanSupplier varies;
  private final ServerHttpRequest sent;
  private final boolean isRead;

  /** Whether the response varies is known only once the request has been mapped. */
  ConditionalExchange(ServerWebExchange exchange, EntityTags tags, BooleanSupplier varies) {
    super(exchange);
    this.tags = tags;
    this.varies = varies;
    this.sent = exchange.getRequest();
    this.isRead =
        HttpMethod.GET.equals(sent.getMethod()) || HttpMethod.HEAD.equals(sent.getMethod());
  }

  private String header(String name) {
    return WebFlux.header(sent.getHeaders(), name);
  }

  @Override
  public ServerHttpRequest getRequest() {
    return new ServerHttpRequestDecorator(sent) {
      @Override
      public HttpHeaders getHeaders() {
        HttpHeaders headers = new HttpHeaders();
        sent.getHeaders()
            .forEach(
                (name, values) -> values.forEach(value -> headers.add(name, edited(name, value))));
        return headers;
      }
    };
  }

  private String edited(String name, String value) {
    return EntityTags.isCondition(name)
        ? requireNonNullElse(tags.forApplication(name, value, isRead, varies), value)
        : value;
  }

  @Override
  public boolean checkNotModified(String tag) {
    return checkNotModified(tag, Instant.MIN);
  }

  /** Spring compares with the headers as they were sent, so it gets the tag as it stands there. */
  @Override
  public boolean checkNotModified(@Nullable String tag, Instant lastModified) {
    if (tag == null || tag.isEmpty() || (isRead && !varies.getAsBoolean())) {
      return super.checkNotModified(tag, lastModified);
    }
    String quoted = tag.endsWith("\"") ? tag : '"' + tag + '"';
    String asSent =
        isRead
            ? tags.toCompare(quoted, header(HttpHeaders.IF_NONE_MATCH))
            : EntityTags.asIn(
                quoted, header(HttpHeaders.IF_MATCH) + ", " + header(HttpHeaders.IF_NONE_MATCH));
    return super.checkNotModified(asSent, lastModified);
  }
}
