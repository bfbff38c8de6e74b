package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.util.List;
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

  private UpgradeFilter(Supplier<CodecConfigurer> codecs) {
    this.json = new JsonCodecs(() -> codecs.get().getReaders(), () -> codecs.get().getWriters());
  }

  /**
   * Puts it first, so that the application's filters see each body that is sent.
   *
   * @param codecs the client's, which are there once it has been built
   */
  public static void install(
      List<ExchangeFilterFunction> filters, Supplier<CodecConfigurer> codecs) {
    filters.removeIf(it -> it instanceof UpgradeFilter || it instanceof Last);
    filters.add(0, new UpgradeFilter(codecs));
    filters.add(new Last());
  }

  /** Takes null for a body that stays as it is. */
  public static void attach(
      WebClient.RequestHeadersSpec<?> request,
      @Nullable Upgrade upgrade,
      @Nullable String template) {
    if (upgrade == null) {
      request.attributes(attributes -> attributes.remove(ATTRIBUTE));
    } else {
      upgrade.begin(template, true);
      request.attribute(ATTRIBUTE, upgrade);
    }
  }

  @Override
  public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
    return request.attributes().get(ATTRIBUTE) instanceof Upgrade upgrade
        ? Mono.defer(() -> attempt(request, upgrade.copy(), next))
        // It may be a call that a filter makes during another.
        : next.exchange(request).contextWrite(context -> context.delete(Upgrade.class));
  }

  private Mono<ClientResponse> attempt(
      ClientRequest request, Upgrade upgrade, ExchangeFunction next) {
    Mono<ClientResponse> again = Mono.defer(() -> send(request, upgrade, next));
    return again
        .map(
            response ->
                upgrade.finish(false)
                    ? response.releaseBody().onErrorComplete().then(again)
                    : Mono.just(response))
        .onErrorResume(e -> upgrade.finish(true) ? Mono.just(again) : Mono.error(e))
        .flatMap(result -> result)
        .contextWrite(Context.of(Upgrade.class, upgrade));
  }

  private Mono<ClientResponse> send(ClientRequest request, Upgrade upgrade, ExchangeFunction next) {
    Upgrade.Encoded encoded;
    try {
      encoded =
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
    } catch (BinException | JacksonFailure e) {
      return Mono.error(Failures.unencodable(e));
    }
    ClientRequest.Builder sent = ClientRequest.from(request);
    if (upgrade.asks()) {
      sent.headers(it -> it.set(ContentTypes.UPGRADE_HEADER, "1"));
    }
    if (encoded != null) {
      sent.headers(it -> it.setContentType(encoded.type()))
          .body(BodyInserters.fromValue(encoded.bytes()));
    }
    return next.exchange(sent.build());
  }

  /** Sees a request leave and its answer come, whatever the application's filters make of them. */
  private record Last() implements ExchangeFilterFunction {
    @Override
    public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
      return Mono.deferContextual(
          context -> {
            if (!context.hasKey(Upgrade.class)) {
              return next.exchange(request);
            }
            Upgrade upgrade = context.get(Upgrade.class);
            upgrade.sending(request.headers().getFirst(HttpHeaders.CONTENT_TYPE));
            return next.exchange(request)
                .doOnNext(
                    response ->
                        upgrade.answered(
                            response.statusCode().value(), response.headers().asHttpHeaders()));
          });
    }
  }
}
