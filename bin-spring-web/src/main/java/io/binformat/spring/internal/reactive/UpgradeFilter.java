package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.web.reactive.function.BodyInserters;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** Takes the steps of an {@link Upgrade} for a {@code WebClient}. */
public final class UpgradeFilter implements ExchangeFilterFunction {
  private static final String ATTRIBUTE = Upgrade.class.getName();

  private final JsonCodecs json;

  /** Takes the client's codecs, which are there once it has been built. */
  public UpgradeFilter(Supplier<CodecConfigurer> codecs) {
    this.json = new JsonCodecs(() -> codecs.get().getReaders(), () -> codecs.get().getWriters());
  }

  /** Takes null for a body that stays as it is. */
  public static void attach(
      WebClient.RequestHeadersSpec<?> request,
      @Nullable Upgrade upgrade,
      @Nullable String template) {
    if (upgrade == null) {
      request.attributes(attributes -> attributes.remove(ATTRIBUTE));
    } else {
      upgrade.begin(template);
      request.attribute(ATTRIBUTE, upgrade);
    }
  }

  @Override
  public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
    return request.attributes().get(ATTRIBUTE) instanceof Upgrade upgrade
        ? Mono.defer(() -> send(request, upgrade.copy(), next))
        : next.exchange(request);
  }

  private Mono<ClientResponse> send(ClientRequest request, Upgrade upgrade, ExchangeFunction next) {
    ClientRequest.Builder sent =
        ClientRequest.from(request).httpRequest(it -> upgrade.mention(it.getHeaders()));
    try {
      Upgrade.Encoded encoded =
          upgrade.encode(
              request.method(),
              request.url(),
              request.headers().getContentType(),
              json,
              () ->
                  json.forWriting(
                      upgrade.type(),
                      upgrade.value(),
                      MediaType.APPLICATION_JSON,
                      JsonCodecs.Call.ofClient(null, Context.empty())));
      if (encoded != null) {
        sent.headers(it -> it.setContentType(encoded.type()))
            .body(BodyInserters.fromValue(encoded.bytes()));
      }
    } catch (BinException | JacksonFailure e) {
      return Mono.error(Failures.unencodable(e));
    }
    return next.exchange(sent.build())
        .flatMap(
            response ->
                upgrade.needsResend(
                        response.statusCode().value(),
                        response.headers().asHttpHeaders().getFirst(HttpHeaders.ACCEPT))
                    ? response
                        .releaseBody()
                        .onErrorComplete()
                        .then(Mono.defer(() -> send(request, upgrade, next)))
                    : Mono.just(response));
  }
}
