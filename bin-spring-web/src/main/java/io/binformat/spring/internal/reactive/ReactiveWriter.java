package io.binformat.spring.internal.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Offer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.EncodingException;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/**
 * Writes our types, and answers only to them by name, so that JSON stays the default. It counts as
 * typed, and so takes the strings that would otherwise go out as raw text under our label.
 */
record ReactiveWriter(Formats formats, JsonCodecs json) implements HttpMessageWriter<Object> {
  @Override
  public List<MediaType> getWritableMediaTypes() {
    return formats.mediaTypes();
  }

  @Override
  public boolean canWrite(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && ReactiveCodecs.isValue(type);
  }

  @Override
  public Mono<Void> write(
      Publisher<?> input,
      ResolvableType type,
      @Nullable MediaType mediaType,
      ReactiveHttpOutputMessage message,
      Map<String, Object> hints) {
    MediaType label = requireNonNull(mediaType);
    if (!formats.isKnown(label)) {
      return Mono.error(new EncodingException(ContentTypes.unknownForm(label)));
    }
    return withSource(
        input,
        message,
        (source, context) -> {
          JsonCodecs.Call call = JsonCodecs.Call.ofClient(hints, context);
          JsonDelegate delegate =
              json.forWriting(type, single(source), MediaType.APPLICATION_JSON, call);
          return new Sender(new Outbound(formats, label), type, delegate).send(source, message);
        });
  }

  @Override
  public Mono<Void> write(
      Publisher<?> input,
      ResolvableType actualType,
      ResolvableType type,
      @Nullable MediaType mediaType,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return withSource(
        input,
        response,
        (source, context) -> {
          Negotiation negotiation =
              negotiation(source, type, requireNonNull(mediaType), request, response);
          JsonCodecs.Delegate delegate =
              json.forWriting(
                  type,
                  single(source),
                  Objects.requireNonNullElse(negotiation.jsonType(), MediaType.APPLICATION_JSON),
                  new JsonCodecs.Call(actualType, request, response, hints, context));
          return respond(source, type, negotiation, delegate, response);
        });
  }

  private static Mono<Void> respond(
      Object source,
      ResolvableType type,
      Negotiation negotiation,
      JsonCodecs.Delegate delegate,
      ServerHttpResponse response) {
    Outbound outbound = negotiation.outbound();
    if (negotiation.isReadyMadeJson()) {
      Map.Entry<MediaType, byte[]> converted =
          negotiation.convert(source.toString().getBytes(UTF_8), null, delegate);
      response.getHeaders().setContentType(converted.getKey());
      response.getHeaders().setContentLength(converted.getValue().length);
      return response.writeWith(Mono.just(response.bufferFactory().wrap(converted.getValue())));
    }
    MediaType fallback = negotiation.fallback();
    if (fallback != null && delegate.handler() != null && delegate.obstacle() != null) {
      negotiation.noteFallback(delegate.obstacle());
      response.getHeaders().setContentType(fallback);
      return delegate.respond(
          source instanceof Flux<?> many ? many : Mono.just(source), fallback, response);
    }
    return new Sender(outbound, type, delegate).send(source, response);
  }

  /**
   * That of the {@link FirstResultHandler}, unless a handler or a route has set the type itself.
   */
  private Negotiation negotiation(
      Object source,
      ResolvableType type,
      MediaType selected,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    MediaType preset = response.getHeaders().getContentType();
    if (request.getAttributes().get(FirstResultHandler.NEGOTIATION)
            instanceof Negotiation negotiation
        && (preset == null || preset.equals(negotiation.first()))) {
      return negotiation;
    }
    HttpStatusCode status = response.getStatusCode();
    Offer offer =
        new Offer(
            List.of(),
            selected,
            json.writableTypes(type),
            Object.class,
            source instanceof Flux<?> ? Offer.Cardinality.MANY : Offer.Cardinality.ONE,
            status != null && status.isError());
    List<MediaType> accepted;
    try {
      accepted = request.getHeaders().getAccept();
    } catch (InvalidMediaTypeException e) {
      accepted = List.of(selected);
    }
    return new Negotiator(formats, false)
        .negotiate(accepted.isEmpty() ? List.of(MediaType.ALL) : accepted, offer);
  }

  /** Gives the action the one value of a {@code Mono}, or else a {@code Flux}. */
  private static Mono<Void> withSource(
      Publisher<?> input,
      ReactiveHttpOutputMessage message,
      BiFunction<Object, ContextView, Mono<Void>> action) {
    return Mono.deferContextual(
        context -> {
          if (!(input instanceof Mono<?> mono)) {
            return action.apply(Flux.from(input), context);
          }
          return mono.singleOptional()
              .flatMap(
                  body ->
                      body.isEmpty() ? sendNothing(message) : action.apply(body.get(), context));
        });
  }

  private static @Nullable Object single(Object source) {
    return source instanceof Flux<?> ? null : source;
  }

  private static Mono<Void> sendNothing(ReactiveHttpOutputMessage message) {
    message.getHeaders().setContentType(null);
    message.getHeaders().setContentLength(0);
    return message.setComplete();
  }
}
