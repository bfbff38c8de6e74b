package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Refusal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.EncodingException;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;

/**
 * Writes our types, and answers only to them by name, so that JSON stays the default. It counts as
 * typed, and so takes the strings that would otherwise go out as raw text under our label.
 */
final class GateWriter implements HttpMessageWriter<Object> {
  private final Formats formats;
  private final JsonCodecs json;

  GateWriter(Formats formats, JsonCodecs json) {
    this.formats = formats;
    this.json = json;
  }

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
    return new Delivery(formats, json, type, message, twin -> hints)
        .send(input, requireNonNull(mediaType), (failure, again) -> Mono.error(failure))
        .onErrorMap(BinException.class, GateWriter::failed);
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
    return Mono.defer(
            () ->
                new Reply(
                        formats,
                        json,
                        actualType,
                        type,
                        requireNonNull(mediaType),
                        request,
                        response,
                        hints)
                    .send(input))
        .onErrorMap(ElementList.Overflow.class, Refusal::tooLong)
        .onErrorMap(BinException.class, GateWriter::failed);
  }

  private static Throwable failed(BinException e) {
    return new EncodingException(String.valueOf(e.getMessage()), e);
  }
}
