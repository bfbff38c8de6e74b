package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.SameAsJson;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.server.Refusal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageDecoder;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reads our types, and answers only to them by name. It counts as typed, and so precedes text. */
final class GateReader implements HttpMessageReader<Object> {
  /** The default of Spring's own decoders. */
  private static final int DEFAULT_MAX_IN_MEMORY_SIZE = 256 << 10;

  private final Formats formats;
  private final JsonCodecs json;
  private volatile int maxInMemorySize = DEFAULT_MAX_IN_MEMORY_SIZE;

  GateReader(Formats formats, JsonCodecs json) {
    this.formats = formats;
    this.json = json;
  }

  void setMaxInMemorySize(@Nullable Integer byteCount) {
    maxInMemorySize = byteCount == null ? DEFAULT_MAX_IN_MEMORY_SIZE : byteCount;
  }

  boolean readsSameAsJson(ResolvableType type) {
    return ReactiveCodecs.isValue(type)
        && SameAsJson.test(formats, json.forReading(type), Types.of(type));
  }

  @Override
  public List<MediaType> getReadableMediaTypes() {
    return formats.mediaTypes();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && ReactiveCodecs.isValue(type);
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Mono.defer(
            () ->
                receiver(message, json.forReading(type), hints)
                    .one(message.getBody(), Types.of(type)))
        .onErrorMap(BinException.class, GateReader::forClient);
  }

  @Override
  public Flux<Object> read(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Flux.defer(
            () ->
                receiver(message, json.forReading(type), hints)
                    .many(message.getBody(), Types.of(type)))
        .onErrorMap(BinException.class, GateReader::forClient);
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType actualType,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Mono.defer(
            () ->
                receiver(actualType, type, request, response, hints)
                    .one(request.getBody(), Types.of(type)))
        .onErrorMap(BinException.class, this::forServer);
  }

  @Override
  public Flux<Object> read(
      ResolvableType actualType,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Flux.defer(
            () ->
                receiver(actualType, type, request, response, hints)
                    .many(request.getBody(), Types.of(type)))
        .onErrorMap(BinException.class, this::forServer);
  }

  private Receiver receiver(
      ResolvableType actualType,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    MediaType mediaType = requireNonNull(request.getHeaders().getContentType());
    if (!formats.isKnown(mediaType)) {
      throw Refusal.unsupported(Formats.unknownForm(mediaType));
    }
    JsonTwin twin = json.forReading(type);
    // The JSON decoder finds the parameter's @JsonView.
    return twin.handler() instanceof HttpMessageDecoder<?> decoder
        ? receiver(
            request,
            twin,
            Hints.merge(hints, decoder.getDecodeHints(actualType, type, request, response)))
        : receiver(request, twin, hints);
  }

  private Receiver receiver(HttpMessage message, JsonTwin twin, Map<String, Object> hints) {
    MediaType mediaType = requireNonNull(message.getHeaders().getContentType());
    return new Receiver(formats.wire(mediaType, twin.source(hints)), maxInMemorySize);
  }

  /** Both sides raise what bad JSON raises, so that the application's handlers treat both alike. */
  private static Throwable forClient(BinException e) {
    String message = String.valueOf(e.getMessage());
    return e instanceof BinException.LimitExceeded
        ? new DataBufferLimitException(message).initCause(e)
        : new DecodingException(message, e);
  }

  private Throwable forServer(BinException e) {
    Refusal refusal = Refusal.of(e, formats);
    return refusal.isBadRequest()
        ? new ServerWebInputException(String.valueOf(refusal.getReason()), null, refusal)
        : refusal;
  }
}
