package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.json.JsonTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.util.WebUtils;

/** Runs after the application's advice, and hands the body to the {@link HeldResponse}, if any. */
public class LastAdvice implements ResponseBodyAdvice<Object> {
  /** An exception resolver is made out of reach, and takes advice only from beans. */
  @ControllerAdvice
  @Order(Ordered.LOWEST_PRECEDENCE)
  public static final class ForExceptions extends LastAdvice {}

  @Override
  public boolean supports(
      MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
    return true;
  }

  @Override
  public @Nullable Object beforeBodyWrite(
      @Nullable Object body,
      MethodParameter returnType,
      MediaType selected,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    HeldResponse held =
        response instanceof ServletServerHttpResponse servlet
            ? WebUtils.getNativeResponse(servlet.getServletResponse(), HeldResponse.class)
            : null;
    if (held == null || body == null) {
      return body;
    }
    // On Spring 6, a type that advice has set is not yet on the servlet's response.
    return JsonTypes.isJson(response.getHeaders().getContentType())
        ? held.take(body, converter, this)
        : body;
  }
}
