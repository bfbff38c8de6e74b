package io.binformat.spring.internal.converter;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * Stands first among the converters and answers only to our types by name, never to a wildcard or
 * to no type, so that JSON stays the default. Being first, it also takes the strings that would
 * otherwise go out as raw text under our label.
 */
public abstract class GateConverter implements SmartHttpMessageConverter<Object> {
  protected final Formats formats;
  protected final JsonConverters json;

  protected GateConverter(Formats formats, List<HttpMessageConverter<?>> neighbours) {
    this.formats = formats;
    this.json = new JsonConverters(neighbours);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return formats.mediaTypes();
  }

  @Override
  public List<MediaType> getSupportedMediaTypes(Class<?> type) {
    return getSupportedMediaTypes();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(type.toClass());
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(valueClass);
  }
}
