package io.binformat.spring.internal.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.server.Decision;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Negotiator.Offer;
import java.util.List;
import java.util.Map;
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
record ReactiveWriter(Formats formats, JsonCodecs json, Negotiator negotiator)
    implements HttpMessageWriter<Object> {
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
          return new Sender(
                  new Outbound(formats, label, call.route()), formats.typeOf(type), delegate)
              .send(source, message);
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
          Decision decision = decision(source, type, requireNonNull(mediaType), request, response);
          Decision.Write write = requireNonNull(decision.ours());
          JsonCodecs.Call call = new JsonCodecs.Call(actualType, request, response, hints, context);
          JsonCodecs.Delegate delegate =
              json.forWriting(type, single(source), write.jsonTypeOrUsual(), call);
          return respond(
              source, type, decision, delegate, write.outbound(formats, call.route()), response);
        });
  }

  private Mono<Void> respond(
      Object source,
      ResolvableType type,
      Decision decision,
      JsonCodecs.Delegate delegate,
      Outbound outbound,
      ServerHttpResponse response) {
    Decision.Write write = requireNonNull(decision.ours());

    if (decision instanceof Decision.ConvertText) {
      byte[] converted = outbound.convert(source.toString().getBytes(UTF_8), null, delegate);
      response.getHeaders().setContentType(outbound.contentType());
      response.getHeaders().setContentLength(converted.length);
      return response.writeWith(Mono.just(response.bufferFactory().wrap(converted)));
    } else if (delegate.handler() != null
        && delegate.obstacle() != null
        && write.forOwnText(formats) instanceof Decision.LeaveToSpring left) {
      MediaType fallback = left.types().iterator().next();
      formats.noteFallback(delegate.obstacle());
      response.getHeaders().setContentType(fallback);
      return delegate.respond(
          source instanceof Flux<?> many ? many : Mono.just(source), fallback, response);
    }
    return new Sender(outbound, formats.typeOf(type), delegate).send(source, response);
  }

  /**
   * That of the {@link FirstResultHandler}, unless a handler or a route has set the type itself.
   */
  private Decision decision(
      Object source,
      ResolvableType type,
      MediaType selected,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    MediaType preset = response.getHeaders().getContentType();
    Decision earlier = ReactiveCall.peek(request.getAttributes()).decision;
    if (earlier != null
        && (preset == null || preset.equals(requireNonNull(earlier.ours()).first()))) {
      return earlier;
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
    return negotiator.decideToWrite(accepted.isEmpty() ? List.of(MediaType.ALL) : accepted, offer);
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
