package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Inbound;
import io.binformat.spring.internal.format.Preferred;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.server.ExcludedPaths;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads our types, and answers only to them by name. It counts as typed, and so precedes text. It
 * lists none of them, so that a 415 is what it was without bin.
 */
final class ReactiveReader implements HttpMessageReader<Object> {
  private final Formats formats;
  private final JsonCodecs json;
  private volatile int maxInMemorySize = Receiver.DEFAULT_MAX_IN_MEMORY_SIZE;

  ReactiveReader(Formats formats, JsonCodecs json) {
    this.formats = formats;
    this.json = json;
  }

  void setMaxInMemorySize(@Nullable Integer byteCount) {
    maxInMemorySize = byteCount == null ? Receiver.DEFAULT_MAX_IN_MEMORY_SIZE : byteCount;
  }

  @Nullable String preferredAccept(ResolvableType type, MediaType bare) {
    return ReactiveCodecs.isValue(type)
        ? json.remembered(bare, type, () -> Preferred.of(formats, bare, type, json)).accept()
        : null;
  }

  @Override
  public List<MediaType> getReadableMediaTypes() {
    return List.of();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && ReactiveCodecs.isValue(type);
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Mono.deferContextual(
            context ->
                receiver(type, message, JsonCodecs.Call.ofClient(hints, context))
                    .one(message.getBody()))
        .onErrorMap(Failures::undecodable);
  }

  @Override
  public Flux<Object> read(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Flux.deferContextual(
            context ->
                receiver(type, message, JsonCodecs.Call.ofClient(hints, context))
                    .many(message.getBody()))
        .onErrorMap(Failures::undecodable);
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Mono.deferContextual(
            context ->
                receiver(
                        type,
                        request,
                        new JsonCodecs.Call(declared, request, response, hints, context))
                    .one(request.getBody()))
        .doOnError(BinException.class, e -> withdrawOffer(declared, request))
        .onErrorMap(e -> Failures.undecodableRequest(e, formats));
  }

  @Override
  public Flux<Object> read(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Flux.deferContextual(
            context ->
                receiver(
                        type,
                        request,
                        new JsonCodecs.Call(declared, request, response, hints, context))
                    .many(request.getBody()))
        .onErrorMap(e -> Failures.undecodableRequest(e, formats));
  }

  /**
   * JSON may still do. But a handler that takes a {@code Mono} is running by now, and must not run
   * again.
   */
  private static void withdrawOffer(ResolvableType declared, ServerHttpRequest request) {
    boolean isRunning =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(declared.toClass()) != null;
    if (request.getHeaders().getFirst(ContentTypes.UPGRADE_HEADER) != null) {
      ReactiveCall.of(request.getAttributes()).offer =
          isRunning ? "" : MediaType.APPLICATION_JSON_VALUE;
    }
  }

  private Receiver receiver(ResolvableType type, HttpMessage message, JsonCodecs.Call call) {
    MediaType label = requireNonNull(message.getHeaders().getContentType());
    ServerHttpRequest request = call.request();
    if (request != null
        && ReactiveCall.peek(request.getAttributes())
            .isExcluded) { // A part of a multipart request.
      throw Refusal.unsupported(ExcludedPaths.REFUSAL);
    } else if (request != null && !formats.isKnown(label)) {
      throw Refusal.unsupported(ContentTypes.unknownForm(label));
    }
    MediaType jsonType =
        request == null
            ? MediaType.APPLICATION_JSON
            : ReactiveCall.peek(request.getAttributes()).consumedType;
    Inbound inbound =
        new Inbound(
            formats, label, json.forReading(type, jsonType, call), request != null, call.route());
    ResolvableType parameter = call.declared();
    Class<?> handler =
        parameter != null && parameter.getSource() instanceof MethodParameter it
            ? it.getContainingClass()
            : null;
    return new Receiver(inbound, formats.typeOf(type, handler), maxInMemorySize);
  }
}
