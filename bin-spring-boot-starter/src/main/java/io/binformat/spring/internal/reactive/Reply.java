package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.server.Negotiation;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Hints;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;

/** Writes one WebFlux response in the first of the acceptable types that does not decline it. */
record Reply(
    Formats formats,
    JsonCodecs json,
    ResolvableType actualType,
    ResolvableType type,
    MediaType selected,
    ServerHttpRequest request,
    ServerHttpResponse response,
    Map<String, Object> hints) {

  Mono<Void> send(Publisher<?> input) {
    Negotiation negotiation = VaryFilter.negotiation(formats, request);
    MediaType jsonType =
        ProblemDetail.class.isAssignableFrom(type.toClass())
            ? MediaType.APPLICATION_PROBLEM_JSON
            : MediaType.APPLICATION_JSON;
    if (response.getHeaders().getContentType() == null
        && !negotiation.namesOurs()
        && json.writer(type, jsonType) == null) {
      // A wildcard matched only because nothing else can write this value.
      return Mono.error(negotiation.refusal(selected, null));
    }
    HttpStatusCode status = response.getStatusCode();
    List<MediaType> jsonTypes =
        input instanceof Mono<?>
            ? List.of(jsonType)
            : List.of(jsonType, MediaType.APPLICATION_NDJSON);
    Iterator<MediaType> candidates =
        negotiation.candidates(selected, jsonTypes, status != null && status.isError()).iterator();
    return sendNext(input, candidates, negotiation);
  }

  private Mono<Void> sendNext(
      Publisher<?> input, Iterator<MediaType> candidates, Negotiation negotiation) {
    while (candidates.hasNext()) {
      MediaType candidate = candidates.next();
      if (formats.isKnown(candidate)) {
        return new Delivery(formats, json, type, response, this::hintsOf)
            .send(
                input,
                candidate,
                (failure, again) ->
                    formats.noteDecline(failure)
                        ? sendNext(again, candidates, negotiation)
                        : Mono.error(failure));
      }
      HttpMessageWriter<Object> writer =
          formats.isNamed(candidate) ? null : json.writer(type, candidate);
      if (writer != null) {
        response.getHeaders().setContentType(candidate);
        return writer.write(input, actualType, type, candidate, request, response, hints);
      }
    }
    return Mono.error(negotiation.refusal(selected, null));
  }

  /** The JSON encoder finds the handler's {@code @JsonView}. */
  private Map<String, Object> hintsOf(JsonTwin twin) {
    Object handler = twin.handler() != null ? twin.handler() : twin.general();
    return handler instanceof HttpMessageEncoder<?> encoder
        ? Hints.merge(
            hints,
            encoder.getEncodeHints(actualType, type, MediaType.APPLICATION_JSON, request, response))
        : hints;
  }
}
