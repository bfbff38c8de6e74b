package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import io.binformat.spring.internal.server.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** What a converter or a handler needs to know of the request, and is not told. */
final class CurrentRequest {
  /** The attribute with the {@link Refusal} of the request's body. */
  static final String REFUSAL = Refusal.class.getName();

  private CurrentRequest() {}

  static @Nullable HttpServletRequest get() {
    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
        ? current.getRequest()
        : null;
  }

  static @Nullable Object attribute(String name) {
    HttpServletRequest request = get();
    return request == null ? null : request.getAttribute(name);
  }

  static void setAttribute(String name, @Nullable Object value) {
    HttpServletRequest request = get();
    if (request != null) {
      request.setAttribute(name, value);
    }
  }

  static @Nullable HandlerMethod handler() {
    return attribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod it
        ? it
        : null;
  }

  /** The JSON type that the request's bin body stands for. */
  static MediaType consumedType() {
    return attribute(JsonMediaTypeAlias.CONSUMED) instanceof MediaType type
        ? type
        : MediaType.APPLICATION_JSON;
  }

  static List<MediaType> accepted(
      @Nullable HttpServletRequest request, ContentNegotiationStrategy strategy) {
    try {
      return request == null
          ? List.of(MediaType.ALL)
          : strategy.resolveMediaTypes(new ServletWebRequest(request));
    } catch (HttpMediaTypeNotAcceptableException e) {
      // Spring reports that, unless it has no need of the header.
      return List.of(MediaType.ALL);
    }
  }

  @SuppressWarnings("unchecked") // The attribute's documented type.
  static Collection<MediaType> produces(HttpServletRequest request) {
    Object types = request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    return types == null ? List.of() : (Collection<MediaType>) types;
  }

  static @Nullable MediaType parse(@Nullable String type) {
    try {
      return type == null ? null : MediaType.parseMediaType(type);
    } catch (InvalidMediaTypeException e) {
      return null;
    }
  }
}
