package io.binformat.spring.internal.reactive;

import io.binformat.internal.spi.BodyType;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.ReactiveHttpOutputMessage;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Encodes one reactive body. It hands over wrapped arrays and no pooled buffers, so that no
 * cancellation or failure can leak one.
 */
record Sender(Outbound outbound, BodyType type, JsonDelegate delegate) {
  /** The bytes of one value, or of a stream's elements. A failure ends them with a mark. */
  Flux<byte[]> encode(Object source) {
    Flux<byte[]> bytes;
    if (source instanceof Publisher<?> many) {
      bytes = encodeEach(Flux.from(many), type);
    } else if (ViewAndFilters.unwrap(source) instanceof Stream<?> stream) {
      bytes = encodeEach(Flux.fromStream(stream), type.element(Stream.class));
    } else {
      bytes = Mono.fromCallable(() -> encodeOne(source)).flux();
    }
    return bytes.onErrorResume(
        e ->
            Flux.just(outbound.breakOff())
                .filter(it -> it.length > 0)
                .concatWith(Mono.error(Failures.unencodable(e))));
  }

  byte[] encodeOne(Object body) {
    Object value = ViewAndFilters.unwrap(body);
    return value instanceof byte[] encoded
        ? encoded
        : outbound.<byte[]>whole(Payload.ofWhole(value, type, delegate), null, Arrays::copyOf);
  }

  private Flux<byte[]> encodeEach(Flux<?> elements, BodyType elementType) {
    return elements
        .map(element -> outbound.next(Payload.of(element, elementType, delegate), elementType))
        .concatWith(Mono.fromCallable(() -> outbound.end(elementType, delegate)))
        .filter(bytes -> bytes.length > 0);
  }

  /** The first bytes settle the Content-Type, and a failure before them leaves nothing sent. */
  Mono<Void> send(Object source, ReactiveHttpOutputMessage message) {
    if (!(source instanceof Publisher<?> || ViewAndFilters.unwrap(source) instanceof Stream<?>)) {
      return sendOne(source, message);
    }
    // A mock connection ends the write before it reads the body, which must outlive that.
    return encode(source)
        .switchOnFirst(
            (first, all) -> {
              byte[] bytes = first.get();
              if (first.isOnError()) {
                return all.then();
              }
              message.getHeaders().setContentType(outbound.contentType());
              if (bytes == null
                  || ContentTypes.streams(outbound.contentType())
                  || !outbound.hasEnded()) {
                return flushEach(all, message);
              }
              message.getHeaders().setContentLength(bytes.length);
              return all.then(Mono.defer(() -> message.writeWith(buffer(bytes, message))));
            },
            false)
        .then();
  }

  private Mono<Void> sendOne(Object value, ReactiveHttpOutputMessage message) {
    byte[] bytes;
    try {
      bytes = encodeOne(value);
    } catch (RuntimeException e) {
      return Mono.error(Failures.unencodable(e));
    }
    message.getHeaders().setContentType(outbound.contentType());
    message.getHeaders().setContentLength(bytes.length);
    return message.writeWith(buffer(bytes, message));
  }

  private static Mono<Void> flushEach(Flux<byte[]> frames, ReactiveHttpOutputMessage message) {
    AtomicBoolean isRead = new AtomicBoolean();
    return message
        .writeAndFlushWith(
            frames
                .doOnSubscribe(subscription -> isRead.set(true))
                .map(frame -> buffer(frame, message))
                // The error waits its turn, or it would overtake the frames that are queued.
                .onErrorResume(e -> Mono.just(Mono.error(e))))
        // The answer to a HEAD request never reads its body.
        .then(Mono.defer(() -> isRead.get() ? Mono.empty() : frames.take(0, false).then()));
  }

  private static Mono<DataBuffer> buffer(byte[] bytes, ReactiveHttpOutputMessage message) {
    return Mono.fromSupplier(() -> message.bufferFactory().wrap(bytes));
  }
}
