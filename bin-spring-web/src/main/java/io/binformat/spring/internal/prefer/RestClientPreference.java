package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.converter.LegibleErrors;
import io.binformat.spring.internal.converter.RestClients;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.upgrade.Upgrade;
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
    // Only now is it sure to come after the application's own status handlers.
    RestClient client = copy.defaultStatusHandler(new LegibleErrors(formats, converters)).build();
    ClientConverter ours = ClientConverter.among(converters);
    return new Built(client, ours != null && policy.isActive() ? new ByConverter(ours) : null);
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

  @Override
  @SuppressWarnings("removal") // No other status handler may look at the headers.
  void watch(Object response, Upgrade upgrade) {
    ((RestClient.ResponseSpec) response)
        .onStatus(
            answer -> {
              if (upgrade.needsResend(
                  answer.getStatusCode().value(),
                  answer.getHeaders().getFirst(HttpHeaders.ACCEPT))) {
                throw new Upgrade.NotTaken();
              }
              return false;
            });
  }

  @Override
  @Nullable Object execute(Step step, @Nullable Upgrade upgrade, @Nullable String template)
      throws Throwable {
    String outer = policy.formats().enterClientRoute(template);
    try {
      return upgrade == null ? step.run() : runUpgraded(step, upgrade, template);
    } finally {
      policy.formats().enterClientRoute(outer);
    }
  }

  private static @Nullable Object runUpgraded(Step step, Upgrade upgrade, @Nullable String template)
      throws Throwable {
    upgrade.begin(template);
    try {
      return step.run();
    } catch (Upgrade.NotTaken e) {
      return step.run();
    } finally {
      upgrade.end();
    }
  }

  private record ByConverter(ClientConverter converter) implements Abilities {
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
