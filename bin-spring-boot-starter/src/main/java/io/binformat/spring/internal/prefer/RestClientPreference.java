package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.converter.RestClientConverters;
import io.binformat.spring.internal.format.Formats;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.client.RestClient;

/** Decorates the application's {@code RestClient.Builder} beans. */
public final class RestClientPreference extends Preference<RestClient.Builder> {
  public RestClientPreference(Formats formats) {
    super(
        RestClient.Builder.class,
        new Api(
            RestClient.class, RestClient.RequestBodyUriSpec.class, RestClient.ResponseSpec.class),
        formats);
  }

  @Override
  Built build(RestClient.Builder builder) {
    AtomicReference<List<HttpMessageConverter<?>>> converters = new AtomicReference<>(List.of());
    RestClient.Builder copy = builder.clone();
    RestClientConverters.edit(copy, converters::set);
    RestClient client = copy.build();
    for (HttpMessageConverter<?> converter : requireNonNull(converters.get())) {
      if (converter instanceof ClientConverter ours) {
        return new Built(client, ours::readsSameAsJson);
      }
    }
    return new Built(client, type -> false);
  }

  @Override
  void beforeSending(Object request, Consumer<HttpHeaders> action) {
    ((RestClient.RequestHeadersSpec<?>) request).httpRequest(it -> action.accept(it.getHeaders()));
  }
}
