package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.GateConverter;
import io.binformat.spring.internal.format.Types;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * Stands last among the converters and only offers our types to content negotiation, after all the
 * others, so that a wildcard never picks them. {@link ServerConverter} does the work.
 */
final class Advertiser extends GateConverter {
  private final CurrentRequest current;

  Advertiser(CurrentRequest current, List<HttpMessageConverter<?>> neighbours) {
    super(current.formats(), neighbours);
    this.current = current;
  }

  /** Anyone else gets the 406 or 415, and its list of types, that they would without bin. */
  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return current.negotiation().namesOurs() ? formats.mediaTypes() : List.of();
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return mediaType == null && Types.needsAdvertising(valueClass);
  }

  /** An emitter asks this way, and would then have this converter write. */
  @Override
  public boolean canWrite(Class<?> valueClass, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints) {
    throw new UnsupportedOperationException();
  }
}
