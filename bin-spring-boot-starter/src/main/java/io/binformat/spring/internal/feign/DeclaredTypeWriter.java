package io.binformat.spring.internal.feign;

import io.binformat.spring.internal.converter.ClientConverter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * Feign tells a body's declared type only to this kind of converter. Without it, the elements of a
 * {@code List<Shape>} would lose their type ids.
 */
record DeclaredTypeWriter(ClientConverter bin) implements GenericHttpMessageConverter<Object> {
  /** Puts one just ahead of bin's converter, unless it is there. */
  static void install(List<HttpMessageConverter<?>> converters) {
    for (int i = 0; i < converters.size(); i++) {
      if (converters.get(i) instanceof DeclaredTypeWriter) {
        return;
      }
      if (converters.get(i) instanceof ClientConverter bin) {
        converters.add(i, new DeclaredTypeWriter(bin));
        return;
      }
    }
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return bin.getSupportedMediaTypes();
  }

  @Override
  public boolean canWrite(@Nullable Type type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return mediaType != null && bin.canWrite(ResolvableType.forType(type), valueClass, mediaType);
  }

  @Override
  public boolean canWrite(Class<?> valueClass, @Nullable MediaType mediaType) {
    return canWrite(valueClass, valueClass, mediaType);
  }

  @Override
  public void write(
      Object body, @Nullable Type type, @Nullable MediaType mediaType, HttpOutputMessage message)
      throws IOException {
    bin.write(body, ResolvableType.forType(type), mediaType, message, null);
  }

  @Override
  public void write(Object body, @Nullable MediaType mediaType, HttpOutputMessage message)
      throws IOException {
    write(body, body.getClass(), mediaType, message);
  }

  @Override
  public boolean canRead(Type type, @Nullable Class<?> context, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public Object read(Type type, @Nullable Class<?> context, HttpInputMessage message) {
    throw new UnsupportedOperationException("It only writes");
  }

  @Override
  public Object read(Class<?> type, HttpInputMessage message) {
    throw new UnsupportedOperationException("It only writes");
  }
}
