package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.json.JsonLibrary;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/** Reads bin in the guise of Jackson 3's converter, so that the advice for that one runs. */
final class Jackson3RequestConverter extends JacksonJsonHttpMessageConverter
    implements BinRequestConverter {
  private final ServerConverter gate;

  private Jackson3RequestConverter(ServerConverter gate, JsonMapper mapper) {
    super(mapper);
    this.gate = gate;
  }

  /** It has the real converter's mapper, for code that looks that up in the list. */
  static HttpMessageConverter<?> of(ServerConverter gate, HttpMessageConverter<?> real) {
    Object mapper = ((AbstractJacksonHttpMessageConverter<?>) real).getMapper();
    return new Jackson3RequestConverter(
        gate, mapper instanceof JsonMapper json ? json : JsonMapper.shared());
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return gate.canReadFor(JsonLibrary.JACKSON_3, type, mediaType);
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    return gate.read(type, message, hints);
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public boolean canWrite(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of();
  }
}
