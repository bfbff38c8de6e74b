package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.json.JsonLibrary;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;

/** Reads bin in the guise of Jackson 2's converter, so that the advice for that one runs. */
@SuppressWarnings("removal") // Jackson 2 is all that Boot 3 has.
final class Jackson2RequestConverter extends MappingJackson2HttpMessageConverter
    implements BinRequestConverter {
  private final ServerConverter gate;

  private Jackson2RequestConverter(
      ServerConverter gate, AbstractJackson2HttpMessageConverter real) {
    super(real.getObjectMapper());
    this.gate = gate;
  }

  /** It has the real converter's mapper, for code that looks that up in the list. */
  static HttpMessageConverter<?> of(ServerConverter gate, HttpMessageConverter<?> real) {
    return new Jackson2RequestConverter(gate, (AbstractJackson2HttpMessageConverter) real);
  }

  @Override
  public boolean canRead(Type type, @Nullable Class<?> owner, @Nullable MediaType mediaType) {
    return gate.isOurs(mediaType)
        && gate.canReadFor(JsonLibrary.JACKSON_2, resolve(type, owner), mediaType);
  }

  @Override
  public Object read(Type type, @Nullable Class<?> owner, HttpInputMessage message)
      throws IOException {
    return gate.read(resolve(type, owner), message, null);
  }

  private static ResolvableType resolve(Type type, @Nullable Class<?> owner) {
    return ResolvableType.forType(GenericTypeResolver.resolveType(type, owner));
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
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
