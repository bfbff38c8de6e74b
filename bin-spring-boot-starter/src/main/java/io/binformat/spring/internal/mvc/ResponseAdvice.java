package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Runs the application's response advice for a bin body just as it would for a JSON one: with the
 * JSON media type and the JSON converter's class. So advice that masks JSON masks bin too, and
 * {@code @JsonView} arrives the way it does for Jackson.
 */
record ResponseAdvice(ResponseBodyAdvice<Object> chain, CurrentRequest current, JsonConverters json)
    implements ResponseBodyAdvice<Object> {
  /** What Spring's own exception handler says of any unreadable body. */
  private static final String GENERIC_DETAIL = "Failed to read request";

  /** A body that has been past the advice, which took it for that of the given converter. */
  record Advised(Object body, Class<? extends HttpMessageConverter<?>> converter) {}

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
    boolean isNegotiable =
        response.getHeaders().getContentType() == null
            && (body == null || !Types.isEncoded(body.getClass()));
    if (isNegotiable && current.negotiation().varies()) {
      Negotiation.addVary(response.getHeaders());
    }
    Refusal refusal = CurrentRequest.refusal();
    if (refusal != null
        && body instanceof ProblemDetail problem
        && GENERIC_DETAIL.equals(problem.getDetail())) {
      problem.setDetail(refusal.getReason());
    }
    if (!ServerConverter.class.equals(converter)) {
      return chain.beforeBodyWrite(body, returnType, selected, converter, request, response);
    }
    ResolvableType type =
        body == null
            ? ResolvableType.forMethodParameter(returnType)
            : ResolvableType.forClass(body.getClass());
    Class<? extends HttpMessageConverter<?>> jsonConverter =
        ServerConverter.classForAdvice(json.forWriting(type, type.toClass()));
    Object advised =
        chain.beforeBodyWrite(
            body, returnType, Negotiation.jsonTypeOf(body), jsonConverter, request, response);
    return advised == null ? null : new Advised(advised, jsonConverter);
  }

  @Override
  public @Nullable Map<String, Object> determineWriteHints(
      @Nullable Object body,
      MethodParameter returnType,
      MediaType selected,
      Class<? extends HttpMessageConverter<?>> converter) {
    return body instanceof Advised advised
        ? chain.determineWriteHints(
            advised.body, returnType, Negotiation.jsonTypeOf(advised.body), advised.converter)
        : chain.determineWriteHints(body, returnType, selected, converter);
  }
}
