package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.json.Outgoing;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Finds the wire for a body under its JSON twin's rules, and sends the body on it.
 *
 * @param hints gives what the twin would have been told for this call
 */
record Delivery(
    Formats formats,
    JsonCodecs json,
    ResolvableType type,
    ReactiveHttpOutputMessage message,
    Function<JsonTwin, Map<String, Object>> hints) {

  Mono<Void> send(
      Publisher<?> input,
      MediaType mediaType,
      BiFunction<BinException, Publisher<?>, Mono<Void>> fallback) {
    if (input instanceof Mono<?> mono) {
      return mono.singleOptional()
          .flatMap(
              body -> body.isEmpty() ? sendNothing() : sendOne(body.get(), mediaType, fallback));
    }
    Wire wire;
    try {
      JsonTwin twin = json.forWriting(type);
      wire = formats.wire(mediaType, twin.source(hints.apply(twin)));
    } catch (BinException e) {
      return fallback.apply(e, input);
    }
    return new Sender(formats, wire, message, fallback).many(Flux.from(input), Types.of(type));
  }

  private Mono<Void> sendOne(
      Object body,
      MediaType mediaType,
      BiFunction<BinException, Publisher<?>, Mono<Void>> fallback) {
    Object value = new Outgoing(body, type, null).value();
    JsonTwin twin = json.forWriting(ResolvableType.forClass(value.getClass()));
    Outgoing outgoing = new Outgoing(body, type, hints.apply(twin));
    Wire wire;
    try {
      wire = formats.wire(mediaType, outgoing.source(twin));
    } catch (BinException e) {
      return fallback.apply(e, Mono.just(body));
    }
    return new Sender(formats, wire, message, fallback).one(outgoing);
  }

  private Mono<Void> sendNothing() {
    message.getHeaders().setContentType(null);
    message.getHeaders().setContentLength(0);
    return message.setComplete();
  }
}
