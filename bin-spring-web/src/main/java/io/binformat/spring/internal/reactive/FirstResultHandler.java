package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Decision;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Negotiator.Offer;
import io.binformat.spring.internal.server.Signature;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageWriterResultHandler;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Stands ahead of WebFlux's result handlers. It negotiates, and then leaves the standard one with
 * no choice but the {@link ReactiveWriter}, or none but the other writers.
 */
public final class FirstResultHandler implements HandlerResultHandler, Ordered {

  private final WebFlux webFlux;
  private final Negotiator negotiator;
  private final Set<MediaType> ourTypes;

  public FirstResultHandler(WebFlux webFlux) {
    this.webFlux = webFlux;
    this.negotiator = webFlux.negotiator();
    this.ourTypes = Set.copyOf(negotiator.formats().mediaTypes());
  }

  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(HandlerResult result) {
    return webFlux.dispatcher(null).resultHandlerFor(result)
        instanceof AbstractMessageWriterResultHandler;
  }

  @Override
  public Mono<Void> handleResult(ServerWebExchange exchange, HandlerResult result) {
    HandlerResultHandler standard =
        requireNonNull(webFlux.dispatcher(exchange).resultHandlerFor(result));
    ReactiveCall call = ReactiveCall.of(exchange.getAttributes());
    call.decision = null;
    call.answering = result.getHandler();
    List<MediaType> accepted = webFlux.accepted(exchange);
    if (!negotiator.isConcerned(accepted, WebFlux.produces(exchange), null)
        || !(standard instanceof AbstractMessageWriterResultHandler writing)
        || ourWriter(writing) == null) {
      return standard.handleResult(exchange, result);
    }

    UnaryOperator<Object> negotiate =
        value -> negotiate(value, result, writing, exchange, accepted);
    return Mono.defer(
        () -> {
          Object returned = result.getReturnValue();
          if (returned == null) {
            // Spring picks a writer even for no value.
            negotiate(Mono.empty(), result, writing, exchange, accepted);
            return standard.handleResult(exchange, result);
          }
          // An entity's headers and status count, so one that is still to come is waited for.
          Object replaced =
              returned instanceof Mono<?> mono && standard instanceof ResponseEntityResultHandler
                  ? mono.map(negotiate)
                  : negotiate.apply(returned);
          return standard.handleResult(
              exchange,
              new HandlerResult(
                  result.getHandler(),
                  replaced,
                  result.getReturnTypeSource(),
                  result.getBindingContext()));
        });
  }

  /** Returns the value, or an entity like it whose Content-Type leads to the gate. */
  private Object negotiate(
      Object returned,
      HandlerResult result,
      AbstractMessageWriterResultHandler standard,
      ServerWebExchange exchange,
      List<MediaType> accepted) {
    ResponseEntity<?> entity = returned instanceof ResponseEntity<?> it ? it : null;
    Object body = returned instanceof HttpEntity<?> it ? it.getBody() : returned;
    body = body instanceof ErrorResponse error ? error.getBody() : body;
    MediaType preset =
        returned instanceof HttpEntity<?> it ? it.getHeaders().getContentType() : null;
    if (body == null
        || exchange.getResponse().getHeaders().getContentType() != null
        || (preset != null
            && (entity == null
                || !ContentTypes.isJson(preset)
                || !negotiator.servesJsonEndpoints()))) {
      return returned;
    }
    ReactiveAdapter adapter = standard.getAdapterRegistry().getAdapter(null, body);
    ResolvableType type =
        adapter != null
            ? Signature.valueTypeOf(result.getReturnTypeSource())
            : ResolvableType.forInstance(body);
    if (type.toClass() == ServerSentEvent.class || ClassUtils.isVoidType(type.toClass())) {
      return returned;
    }
    HttpStatusCode status =
        entity != null ? entity.getStatusCode() : exchange.getResponse().getStatusCode();
    Decision decision =
        negotiator.decide(
            accepted,
            new Offer(
                WebFlux.produces(exchange),
                preset,
                requireNonNull(ourWriter(standard)).json().writableTypes(type),
                type.toClass(),
                adapter != null && adapter.isMultiValue()
                    ? Offer.Cardinality.MANY
                    : Offer.Cardinality.ONE,
                body instanceof ProblemDetail || (status != null && status.isError())));
    Decision.Write write = decision.ours();
    if (write == null && preset == null) {
      WebFlux.narrowTo(decision.typesLeft(negotiator.formats()), exchange);
    }
    // No writer of ours is asked for bytes, which therefore stay the JSON that they are.
    if (write == null || Types.isEncoded(type.toClass())) {
      return returned;
    }
    ReactiveCall.of(exchange.getAttributes()).decision = decision;
    WebFlux.narrowTo(ourTypes, exchange);
    return entity == null || preset == null || !negotiator.formats().isNamed(write.first())
        ? returned
        : ResponseEntity.status(entity.getStatusCode())
            .headers(entity.getHeaders())
            .contentType(write.first())
            .body(entity.getBody());
  }

  private static @Nullable ReactiveWriter ourWriter(AbstractMessageWriterResultHandler standard) {
    for (HttpMessageWriter<?> writer : standard.getMessageWriters()) {
      if (writer instanceof ReactiveWriter ours) {
        return ours;
      }
    }
    return null;
  }
}
