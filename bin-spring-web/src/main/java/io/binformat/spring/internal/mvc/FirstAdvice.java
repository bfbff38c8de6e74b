package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;

/**
 * Runs ahead of the application's request advice for a bin body, and gives it a {@link BinBody}. It
 * also calls the advice that Spring passes over only because a gate is not of the very class of the
 * JSON converter.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class FirstAdvice implements RequestBodyAdvice {
  private final Mvc mvc;

  public FirstAdvice(Mvc mvc) {
    this.mvc = mvc;
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return BinRequestConverter.class.isAssignableFrom(converter);
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> gate)
      throws IOException {
    BinBody body = new BinBody(mvc.formats(), message);
    MvcCall.current().body = body;
    HttpInputMessage advised = body;
    for (Missed missed : missed(parameter, type, gate)) {
      advised = missed.advice.beforeBodyRead(advised, parameter, type, missed.converter);
    }
    return advised;
  }

  @Override
  @SuppressWarnings("unchecked") // Spring casts the same way.
  public Map<String, Object> determineReadHints(
      MethodParameter parameter, Type type, Class<? extends SmartHttpMessageConverter<?>> gate) {
    Map<String, Object> hints = new HashMap<>();
    for (Missed missed : missed(parameter, type, gate)) {
      Map<String, Object> more =
          missed.advice.determineReadHints(
              parameter, type, (Class<? extends SmartHttpMessageConverter<?>>) missed.converter);
      hints.putAll(more == null ? Map.of() : more);
    }
    return hints;
  }

  @Override
  public Object afterBodyRead(
      Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> gate) {
    Object advised = body;
    for (Missed missed : missed(parameter, type, gate)) {
      advised = missed.advice.afterBodyRead(advised, message, parameter, type, missed.converter);
    }
    return advised;
  }

  @Override
  public @Nullable Object handleEmptyBody(
      @Nullable Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> gate) {
    Object advised = body;
    for (Missed missed : missed(parameter, type, gate)) {
      advised = missed.advice.handleEmptyBody(advised, message, parameter, type, missed.converter);
    }
    return advised;
  }

  private record Missed(
      RequestBodyAdvice advice, Class<? extends HttpMessageConverter<?>> converter) {}

  @SuppressWarnings("unchecked") // On MVC a delegate is a converter.
  private List<Missed> missed(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> gate) {
    List<Missed> missed = new ArrayList<>();
    for (RequestBodyAdvice advice :
        mvc.advice(RequestBodyAdvice.class, parameter.getContainingClass())) {
      if (!advice.supports(parameter, type, gate)) {
        ResolvableType target = ResolvableType.forType(type);
        Object delegate =
            mvc.json()
                .forReading(target, MvcCall.current().consumedType(), ViewAndFilters.NONE)
                .handler();
        Class<? extends HttpMessageConverter<?>> converter =
            delegate == null
                ? gate
                : (Class<? extends HttpMessageConverter<?>>) delegate.getClass();
        if (advice.supports(parameter, type, converter)) {
          missed.add(new Missed(advice, converter));
        }
      }
    }
    return missed;
  }

  /**
   * A bin request as advice sees it: JSON text, which is made only if something reads it. If
   * nothing does, the converter reads the bytes behind it.
   */
  static final class BinBody extends InputStream implements HttpInputMessage {
    private final Formats formats;
    private final HttpInputMessage source;
    private @Nullable InputStream text;

    private BinBody(Formats formats, HttpInputMessage source) {
      this.formats = formats;
      this.source = source;
    }

    @Override
    public HttpHeaders getHeaders() {
      return source.getHeaders();
    }

    @Override
    public InputStream getBody() {
      return this;
    }

    HttpInputMessage source() {
      return source;
    }

    /** Whether advice has neither read this nor put another stream in its place. */
    boolean isUntouchedIn(HttpInputMessage advised) throws IOException {
      return text == null && advised.getBody() == this;
    }

    @Override
    public int read() throws IOException {
      return text().read();
    }

    @Override
    public int read(byte[] target, int offset, int byteCount) throws IOException {
      return text().read(target, offset, byteCount);
    }

    @Override
    public int available() throws IOException {
      return text().available();
    }

    private InputStream text() throws IOException {
      if (text == null) {
        text = new ByteArrayInputStream(ServerConverter.jsonOf(formats, source));
      }
      return text;
    }
  }
}
