package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Signature;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** What a handler returned, with all that is needed to hand it on. */
record Result(
    @Nullable Object returned,
    MethodParameter type,
    ModelAndViewContainer container,
    NativeWebRequest exchange,
    Handling handling) {
  /**
   * What depends only on the handler's method and on the class of what it returned.
   *
   * @param standard the return value handler that would have had it
   * @param bodyType the type that Spring gives a converter for anything but text
   */
  record Handling(
      HandlerMethodReturnValueHandler standard, boolean isResponseBody, ResolvableType bodyType) {
    static Handling of(HandlerMethodReturnValueHandler standard, MethodParameter type) {
      Type generic = type.getGenericParameterType();
      if (HttpEntity.class.isAssignableFrom(type.getParameterType())) {
        ResolvableType body = ResolvableType.forType(generic).getGeneric();
        generic = body.equals(ResolvableType.NONE) ? Object.class : body.getType();
      }
      return new Handling(
          standard,
          Signature.isResponseBody(type),
          ResolvableType.forType(
              GenericTypeResolver.resolveType(generic, type.getContainingClass())));
    }
  }

  HttpServletRequest request() {
    return requireNonNull(exchange.getNativeRequest(HttpServletRequest.class));
  }

  HttpServletResponse response() {
    return requireNonNull(exchange.getNativeResponse(HttpServletResponse.class));
  }

  @Nullable Object body() {
    if (returned instanceof HttpEntity<?> entity) {
      return entity.getBody();
    }
    return returned instanceof ErrorResponse error ? error.getBody() : returned;
  }

  /**
   * Whether this is written by a converter, now. An async result is dispatched again when it
   * completes.
   */
  boolean isValue(ReactiveAdapterRegistry adapters) {
    Object body = body();
    if (body != null
        && (Signature.isNoValue(body)
            || body instanceof ResponseBodyEmitter
            || body instanceof StreamingResponseBody
            || adapters.getAdapter(body.getClass()) != null)) {
      return false;
    }
    return returned instanceof HttpEntity<?>
        || body instanceof ProblemDetail
        || handling.isResponseBody;
  }

  /** Whether this is an emitter or a {@code Flux} that Spring would send element by element. */
  boolean isStream(ReactiveAdapterRegistry adapters) {
    Object body = body();
    // A handler of the application's own knows best what to do with a stream.
    if (body == null
        || !handling.standard.getClass().getName().startsWith("org.springframework.")) {
      return false;
    } else if (body instanceof ResponseBodyEmitter) {
      return !(body instanceof SseEmitter);
    }
    ReactiveAdapter adapter = adapters.getAdapter(body.getClass());
    return adapter != null
        && adapter.isMultiValue()
        && Signature.valueTypeOf(type).toClass() != ServerSentEvent.class;
  }

  /** The end of a stream comes back as a null or as an error, neither of which may add to it. */
  boolean isAfterItsBody(Formats formats) {
    boolean isSent = response().isCommitted();
    MvcCall call = MvcCall.find(request());
    if (call != null && call.isStreamed) {
      return isSent || returned == null;
    }
    return isSent && isError() && formats.isNamed(ContentTypes.parse(response().getContentType()));
  }

  /** The type that Spring gives a converter. */
  ResolvableType declaredType() {
    return body() instanceof CharSequence
        ? ResolvableType.forClass(String.class)
        : handling.bodyType;
  }

  /** The concrete Content-Type that the handler has set. */
  @Nullable MediaType presetType() {
    String ofEntity =
        returned instanceof HttpEntity<?> entity
            ? entity.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE)
            : null;
    MediaType preset =
        ContentTypes.parse(ofEntity != null ? ofEntity : response().getContentType());
    return preset != null && preset.isConcrete() ? preset : null;
  }

  boolean isError() {
    return body() instanceof ProblemDetail || status() >= 400;
  }

  void narrowTo(Set<MediaType> types) {
    request().setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, types);
  }

  void leaveToSpring() throws Exception {
    handling.standard.handleReturnValue(returned, type, container, exchange);
  }

  /** Has it written to another response, in another type than any that the handler has set. */
  void leaveToSpring(HttpServletResponse other, MediaType contentType) throws Exception {
    handling.standard.handleReturnValue(
        relabelled(contentType), type, container, new ServletWebRequest(request(), other));
  }

  /** What was returned, with this in place of any Content-Type that the handler has set. */
  @Nullable Object relabelled(MediaType contentType) {
    if (response().getContentType() != null) {
      response().setContentType(contentType.toString());
    }
    return returned instanceof HttpEntity<?> entity && entity.getHeaders().getContentType() != null
        ? ResponseEntity.status(status())
            .headers(entity.getHeaders())
            .contentType(contentType)
            .body(entity.getBody())
        : returned;
  }

  private int status() {
    return returned instanceof ResponseEntity<?> entity
        ? entity.getStatusCode().value()
        : response().getStatus();
  }
}
