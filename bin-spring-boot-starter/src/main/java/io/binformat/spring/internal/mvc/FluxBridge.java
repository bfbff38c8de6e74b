package io.binformat.spring.internal.mvc;

import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.server.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.springframework.core.ReactiveAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Feeds a reactive return value to an emitter, one element at a time. */
final class FluxBridge {
  private FluxBridge() {}

  static void connect(
      ReactiveAdapter adapter, Object source, Wire wire, ResponseBodyEmitter emitter) {
    Flux<Object> elements = Flux.from(adapter.toPublisher(source));
    Disposable subscription =
        (wire.streams() ? elements : asOneMessage(elements, wire))
            // A write blocks while the caller is slow, which holds the source back.
            .publishOn(Schedulers.boundedElastic(), 1)
            .doOnNext(element -> send(emitter, element))
            .doOnComplete(emitter::complete)
            .doOnError(error -> fail(emitter, error))
            // Reactor logs any error that reaches a subscriber who has left.
            .onErrorComplete()
            .contextCapture()
            .subscribe();
    emitter.onError(error -> subscription.dispose());
    emitter.onCompletion(subscription::dispose);
  }

  /** Spring never collects a flux of text. */
  private static Flux<byte[]> asOneMessage(Flux<Object> texts, Wire wire) {
    return texts
        .map(Object::toString)
        .collect(() -> new ElementList(wire, JavaType.of(String.class)), ElementList::add)
        .map(list -> wire.write(list.payload(), Arrays::copyOf))
        .onErrorMap(ElementList.Overflow.class, Refusal::tooLong)
        .flux();
  }

  private static void send(ResponseBodyEmitter emitter, Object element) {
    try {
      emitter.send(element);
    } catch (IOException e) {
      throw new CallerGone(e);
    }
  }

  private static void fail(ResponseBodyEmitter emitter, Throwable error) {
    // The container ends the request itself when the connection is lost.
    if (!(error instanceof CallerGone)) {
      emitter.completeWithError(error);
    }
  }

  private static final class CallerGone extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    CallerGone(IOException cause) {
      super(cause);
    }
  }
}
