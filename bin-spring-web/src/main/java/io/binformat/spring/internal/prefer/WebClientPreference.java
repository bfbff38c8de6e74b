package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.reactive.ReactiveCodecs;
import io.binformat.spring.internal.reactive.UpgradeFilter;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** Decorates the application's {@code WebClient.Builder} beans. */
public final class WebClientPreference extends Preference<WebClient.Builder> {
  public WebClientPreference(ClientPolicy policy) {
    super(
        policy,
        WebClient.Builder.class,
        new Api(
            WebClient.class,
            WebClient.RequestBodyUriSpec.class,
            WebClient.ResponseSpec.class,
            "bodyValue"));
  }

  @Override
  Built build(WebClient.Builder builder) {
    AtomicReference<CodecConfigurer> codecs = new AtomicReference<>();
    WebClient.Builder copy = builder.clone().codecs(codecs::set);
    if (policy.routes() != null) {
      copy.filters(filters -> UpgradeFilter.install(filters, () -> requireNonNull(codecs.get())));
    }
    WebClient client = copy.build();
    CodecConfigurer configurer = codecs.get();
    return new Built(client, configurer == null ? null : new ByReaders(configurer.getReaders()));
  }

  @Override
  void beforeSending(Object request, Consumer<HttpHeaders> action) {
    ((WebClient.RequestHeadersSpec<?>) request).httpRequest(it -> action.accept(it.getHeaders()));
  }

  @Override
  @Nullable Object mapResult(@Nullable Object result, UnaryOperator<Object> function) {
    return result instanceof Mono<?> later ? later.map(function) : result;
  }

  @Override
  void attach(Object request, @Nullable Upgrade upgrade, @Nullable String template) {
    UpgradeFilter.attach((WebClient.RequestHeadersSpec<?>) request, upgrade, template);
  }

  private record ByReaders(List<HttpMessageReader<?>> readers) implements Abilities {
    @Override
    public @Nullable Object execute(Step step, @Nullable Upgrade upgrade, @Nullable String template)
        throws Throwable {
      Object result = step.run();
      if (template == null) {
        return result;
      }
      Context route = Context.of(ReactiveCodecs.CLIENT_ROUTE, template);
      return result instanceof Mono<?> one
          ? one.contextWrite(route)
          : result instanceof Flux<?> many ? many.contextWrite(route) : result;
    }

    @Override
    public boolean takesUpgrades() {
      return true;
    }

    @Override
    public @Nullable String accept(ResolvableType target, MediaType bare) {
      return ReactiveCodecs.preferredAccept(readers, target, bare);
    }
  }
}
