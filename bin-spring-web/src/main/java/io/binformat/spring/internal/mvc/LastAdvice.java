package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.json.ViewAndFilters;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.util.WebUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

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
    return ContentTypes.isJson(response.getHeaders().getContentType())
        ? held.take(body, converter, this)
        : body;
  }

  /**
   * Advice narrows Jackson 3 through hints, which Spring gives to the converter alone. So the
   * converter is given this to write, which sees the view and the filters that came of them.
   */
  static final class Jackson3Probe implements JacksonSerializable {
    private @Nullable ViewAndFilters seen;

    @Override
    public void serialize(JsonGenerator generator, SerializationContext context) {
      seen = new ViewAndFilters(context.getActiveView(), context.getFilterProvider());
      generator.writeNull();
    }

    @Override
    public void serializeWithType(
        JsonGenerator generator, SerializationContext context, TypeSerializer types) {
      serialize(generator, context);
    }

    /** What the hints added to the converter's own settings. */
    ViewAndFilters viewAndFilters(Object converter) {
      Assert.state(
          seen != null, "The JSON mapper ignores JacksonSerializable, which bin relies on");
      SerializationConfig usual =
          ((AbstractJacksonHttpMessageConverter<?>) converter).getMapper().serializationConfig();
      return new ViewAndFilters(
          seen.view() == usual.getActiveView() ? null : seen.view(),
          seen.filters() == usual.getFilterProvider() ? null : seen.filters());
    }
  }
}
