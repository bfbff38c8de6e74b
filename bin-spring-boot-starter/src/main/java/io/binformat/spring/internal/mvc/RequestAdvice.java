package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.JsonConverters;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;

/** Runs the application's request advice for a bin body just as it would for a JSON one. */
record RequestAdvice(RequestBodyAdvice chain, JsonConverters json) implements RequestBodyAdvice {
  /**
   * A body that has been past the advice.
   *
   * @param isRewritten whether advice replaced the bytes, which it presumably took for JSON
   */
  record Advised(HttpInputMessage message, boolean isRewritten) implements HttpInputMessage {
    @Override
    public InputStream getBody() throws IOException {
      return message.getBody();
    }

    @Override
    public HttpHeaders getHeaders() {
      return message.getHeaders();
    }
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return true;
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter)
      throws IOException {
    HttpInputMessage advised =
        chain.beforeBodyRead(message, parameter, type, asJson(converter, type));
    return ServerConverter.class.equals(converter)
        ? new Advised(advised, advised.getBody() != message.getBody())
        : advised;
  }

  @Override
  @SuppressWarnings("unchecked") // Spring casts the same way.
  public @Nullable Map<String, Object> determineReadHints(
      MethodParameter parameter,
      Type type,
      Class<? extends SmartHttpMessageConverter<?>> converter) {
    return chain.determineReadHints(
        parameter, type, (Class<? extends SmartHttpMessageConverter<?>>) asJson(converter, type));
  }

  @Override
  public Object afterBodyRead(
      Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    HttpInputMessage own = message instanceof Advised advised ? advised.message : message;
    return chain.afterBodyRead(body, own, parameter, type, asJson(converter, type));
  }

  @Override
  public @Nullable Object handleEmptyBody(
      @Nullable Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    return chain.handleEmptyBody(body, message, parameter, type, asJson(converter, type));
  }

  private Class<? extends HttpMessageConverter<?>> asJson(
      Class<? extends HttpMessageConverter<?>> converter, Type type) {
    return ServerConverter.class.equals(converter)
        ? ServerConverter.classForAdvice(json.forReading(ResolvableType.forType(type)))
        : converter;
  }
}
