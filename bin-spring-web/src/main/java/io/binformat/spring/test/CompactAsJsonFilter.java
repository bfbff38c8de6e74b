package io.binformat.spring.test;

import io.binformat.spring.internal.format.ContentTypes;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpHeaders;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.support.ClientResponseWrapper;
import reactor.core.publisher.Mono;

/**
 * Gives a {@code WebTestClient}'s {@code expectBody()} the JSON of a compact response, so that
 * {@code jsonPath} and {@code json} work. The headers stay as they were sent, and a call that names
 * a class still decodes the real bytes. A stream becomes an array, and a body that cannot be read
 * fails the test.
 *
 * <pre>{@code
 * WebTestClient client = WebTestClient.bindToServer().filter(new CompactAsJsonFilter()).build();
 * }</pre>
 *
 * @see CompactAsJson
 */
public final class CompactAsJsonFilter implements ExchangeFilterFunction {
  /** Creates a filter. It has no state, so it may be shared. */
  public CompactAsJsonFilter() {}

  @Override
  public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
    return next.exchange(request)
        .map(response -> needsConverting(response) ? new JsonResponse(response) : response);
  }

  private static boolean needsConverting(ClientResponse response) {
    return !(response instanceof JsonResponse)
        && response.headers().header(HttpHeaders.CONTENT_TYPE).stream()
            .map(ContentTypes::parse)
            .anyMatch(ResponseText::isCompact);
  }

  private static final class JsonResponse extends ClientResponseWrapper {
    JsonResponse(ClientResponse response) {
      super(response);
    }

    /** It is as this class that {@code expectBody()} asks for the body. */
    @Override
    public <T> Mono<T> bodyToMono(Class<? extends T> type) {
      if (type != ByteArrayResource.class) {
        return super.bodyToMono(type);
      }
      return super.bodyToMono(ByteArrayResource.class)
          .map(body -> type.cast(new ByteArrayResource(ResponseText.toJson(body.getByteArray()))));
    }
  }
}
