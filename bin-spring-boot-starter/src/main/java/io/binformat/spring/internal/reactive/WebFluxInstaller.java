package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageWriterResultHandler;
import reactor.core.publisher.Mono;

/**
 * Offers our types to content negotiation after all the others, so that a wildcard never picks
 * them. A codec cannot do that, since custom codecs always precede Jackson's.
 */
public final class WebFluxInstaller implements BeanPostProcessor {
  private final Supplier<Formats> formats;

  public WebFluxInstaller(Supplier<Formats> formats) {
    this.formats = formats;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof AbstractMessageWriterResultHandler handler
        && handler.getMessageWriters().stream().anyMatch(GateWriter.class::isInstance)) {
      handler.getMessageWriters().add(new Advertiser(formats.get().mediaTypes()));
    }
    return bean;
  }

  private record Advertiser(List<MediaType> mediaTypes) implements HttpMessageWriter<Object> {
    @Override
    public List<MediaType> getWritableMediaTypes() {
      return mediaTypes;
    }

    @Override
    public boolean canWrite(ResolvableType type, @Nullable MediaType mediaType) {
      return mediaType == null
          && ReactiveCodecs.isValue(type)
          && Types.needsAdvertising(type.toClass());
    }

    @Override
    public Mono<Void> write(
        Publisher<?> input,
        ResolvableType type,
        @Nullable MediaType mediaType,
        ReactiveHttpOutputMessage message,
        Map<String, Object> hints) {
      return Mono.error(new UnsupportedOperationException());
    }
  }
}
