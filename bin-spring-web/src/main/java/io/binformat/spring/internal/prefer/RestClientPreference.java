package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.converter.LegibleErrors;
import io.binformat.spring.internal.converter.RestClients;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.upgrade.BlockingCalls;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.client.RestClient;

/** Decorates the application's {@code RestClient.Builder} beans. */
public final class RestClientPreference extends Preference<RestClient.Builder> {

  public RestClientPreference(ClientPolicy policy) {
    super(
        policy,
        RestClient.Builder.class,
        new Api(
            RestClient.class,
            RestClient.RequestBodyUriSpec.class,
            RestClient.ResponseSpec.class,
            "body"));
  }

  @Override
  @SuppressWarnings("removal") // No other status handler may look at the headers.
  Built build(RestClient.Builder builder) {
    Formats formats = policy.formats();
    RestClient.Builder copy = builder.clone();
    List<HttpMessageConverter<?>> converters = RestClients.watchConverters(copy);
    RestClients.spellOutForm(copy, formats);
    BlockingCalls calls = new BlockingCalls();
    boolean isWatched = policy.routes() != null && hasInterceptors(builder);
    if (isWatched) {
      copy.requestInterceptors(
          all -> {
            all.removeIf(BlockingCalls.class::isInstance);
            all.add(calls);
          });
    }
    // Only now is it sure to come after the application's own status handlers.
    RestClient client = copy.defaultStatusHandler(new LegibleErrors(formats, converters)).build();
    ClientConverter ours = ClientConverter.among(converters);
    return new Built(
        client,
        ours != null && policy.isActive()
            ? new ByConverter(ours, formats, calls, isWatched)
            : null);
  }

  /** Asks a copy, since a builder that has been asked makes its clients buffer every upload. */
  private static boolean hasInterceptors(RestClient.Builder builder) {
    List<Object> interceptors = new ArrayList<>();
    builder.clone().requestInterceptors(interceptors::addAll);
    return !interceptors.isEmpty();
  }

  @Override
  @Nullable Object mapResult(@Nullable Object result, UnaryOperator<Object> function) {
    return result == null ? null : function.apply(result);
  }

  @Override
  void beforeSending(Object request, Consumer<HttpHeaders> action) {
    ((RestClient.RequestHeadersSpec<?>) request).httpRequest(it -> action.accept(it.getHeaders()));
  }

  @Override
  void attach(Object request, @Nullable Upgrade upgrade, @Nullable String template) {
    if (upgrade != null) {
      ((RestClient.RequestBodySpec) request).body(upgrade);
    }
  }

  private record ByConverter(
      ClientConverter converter, Formats formats, BlockingCalls calls, boolean isWatched)
      implements Abilities {
    @Override
    @SuppressWarnings("removal") // No other status handler may look at the headers.
    public void watch(Object response) {
      ((RestClient.ResponseSpec) response)
          .onStatus(
              answer -> {
                calls.check(answer);
                return false;
              });
    }

    @Override
    public @Nullable Object execute(Step step, @Nullable Upgrade upgrade, @Nullable String template)
        throws Throwable {
      String outer = formats.enterClientRoute(template);
      try {
        return calls.run(upgrade, template, isWatched, step);
      } finally {
        formats.enterClientRoute(outer);
      }
    }

    @Override
    public boolean takesUpgrades() {
      return converter.takesUpgrades();
    }

    @Override
    public @Nullable String accept(ResolvableType target, MediaType bare) {
      return converter.preferred(target).accept();
    }
  }
}
