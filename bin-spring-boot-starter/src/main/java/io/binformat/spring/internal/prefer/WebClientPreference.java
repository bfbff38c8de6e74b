package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.web.reactive.function.client.WebClient;

/** Decorates the application's {@code WebClient.Builder} beans. */
public final class WebClientPreference extends Preference<WebClient.Builder> {
  public WebClientPreference(Formats formats) {
    super(
        WebClient.Builder.class,
        new Api(WebClient.class, WebClient.RequestBodyUriSpec.class, WebClient.ResponseSpec.class),
        formats);
  }

  @Override
  Built build(WebClient.Builder builder) {
    AtomicReference<CodecConfigurer> codecs = new AtomicReference<>();
    WebClient client = builder.clone().codecs(codecs::set).build();
    CodecConfigurer configurer = codecs.get();
    return new Built(
        client, configurer == null ? type -> false : ReactiveCodecs.sameAsJson(configurer));
  }

  @Override
  void beforeSending(Object request, Consumer<HttpHeaders> action) {
    ((WebClient.RequestHeadersSpec<?>) request).httpRequest(it -> action.accept(it.getHeaders()));
  }
}
