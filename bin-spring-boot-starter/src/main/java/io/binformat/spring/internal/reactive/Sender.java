package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.Outgoing;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.ReactiveHttpOutputMessage;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Encodes one reactive body. It hands over wrapped arrays and no pooled buffers, so that no
 * cancellation or failure can leak one.
 *
 * @param fallback takes over, with all the elements, after a failure before anything was sent
 */
record Sender(
    Formats formats,
    Wire wire,
    ReactiveHttpOutputMessage message,
    BiFunction<BinException, Publisher<?>, Mono<Void>> fallback) {

  Mono<Void> one(Outgoing outgoing) {
    Object value = outgoing.value();
    if (value instanceof Stream<?> stream) {
      JavaType element = Types.elementOf(Types.of(outgoing.type()), Stream.class);
      return new Sender(
              formats,
              wire,
              message,
              (e, rest) -> fallback.apply(e, Flux.from(rest).collectList().map(List::stream)))
          .many(Flux.fromStream(stream), element);
    }
    return whole(Payload.of(value, outgoing.type()), Mono.just(outgoing.body()));
  }

  Mono<Void> many(Flux<?> elements, JavaType type) {
    try {
      wire.prepare(type, Direction.WRITE);
    } catch (BinException e) {
      return fallback.apply(e, elements);
    }
    if (wire.streams()) {
      // A mock connection ends the write before it reads the body, which must outlive that.
      return elements
          .switchOnFirst(
              (first, all) -> cancelIfUnread(all, rest -> each(first.get(), rest, type)), false)
          .then();
    }
    return elements
        .collect(() -> new ElementList(wire, type), ElementList::add)
        .flatMap(list -> whole(list.payload(), Flux.fromIterable(list.elements())));
  }

  /** The answer to a HEAD request never reads its body. */
  private static Mono<Void> cancelIfUnread(Flux<?> source, Function<Flux<?>, Mono<Void>> write) {
    AtomicBoolean isRead = new AtomicBoolean();
    return write
        .apply(source.doOnSubscribe(subscription -> isRead.set(true)))
        .then(Mono.defer(() -> isRead.get() ? Mono.empty() : source.take(0, false).then()));
  }

  private Mono<Void> whole(Payload payload, Publisher<?> again) {
    byte[] bytes;
    try {
      bytes =
          payload.value() instanceof byte[] encoded ? encoded : wire.write(payload, Arrays::copyOf);
    } catch (BinException e) {
      return fallback.apply(e, again);
    }
    message.getHeaders().setContentType(wire.label());
    message.getHeaders().setContentLength(bytes.length);
    return message.writeWith(buffer(bytes));
  }

  private Mono<Void> each(@Nullable Object first, Flux<?> all, JavaType type) {
    if (first == null) {
      // An error before any element is the application's to handle, with nothing sent.
      return all.then(Mono.defer(() -> flushEach(Flux.empty())));
    }
    Wire.StreamWriter writer = wire.streamWriter();
    byte[] firstFrame;
    try {
      firstFrame = writer.write(Payload.of(first, type));
    } catch (BinException e) {
      return fallback.apply(e, all);
    }
    return flushEach(
        all.index()
            .map(
                each ->
                    each.getT1() == 0 ? firstFrame : writer.write(Payload.of(each.getT2(), type)))
            .doOnError(BinException.class, formats::noteDecline)
            .onErrorResume(e -> Flux.just(writer.breakOff()).concatWith(Mono.error(e))));
  }

  private Mono<Void> flushEach(Flux<byte[]> frames) {
    message.getHeaders().setContentType(wire.label());
    // The error waits its turn, or it would overtake the frames that are queued to be written.
    return message.writeAndFlushWith(
        frames.map(this::buffer).onErrorResume(e -> Mono.just(Mono.error(e))));
  }

  private Mono<DataBuffer> buffer(byte[] bytes) {
    return Mono.fromSupplier(() -> message.bufferFactory().wrap(bytes));
  }
}
