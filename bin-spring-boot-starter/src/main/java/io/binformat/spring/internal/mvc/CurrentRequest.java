package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.HandlerMapping;

/** What a converter needs to know of the request, and is not told. */
record CurrentRequest(Formats formats, ContentNegotiationManager manager) {
  private static final String REFUSAL = Refusal.class.getName();

  @SuppressWarnings("unchecked") // The attribute's documented type.
  Negotiation negotiation() {
    HttpServletRequest request = get();
    if (request == null) {
      return Negotiation.of(formats, List.of(), null);
    }
    List<MediaType> accepted;
    try {
      accepted = manager.resolveMediaTypes(new ServletWebRequest(request));
    } catch (HttpMediaTypeNotAcceptableException e) {
      // Spring reports that, unless it has no need of the header.
      accepted = List.of();
    }
    Object producible = request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    return Negotiation.of(formats, accepted, (Set<MediaType>) producible);
  }

  static @Nullable Refusal refusal() {
    HttpServletRequest request = get();
    return request == null ? null : (Refusal) request.getAttribute(REFUSAL);
  }

  static void remember(Refusal refusal) {
    HttpServletRequest request = get();
    if (request != null) {
      request.setAttribute(REFUSAL, refusal);
    }
  }

  private static @Nullable HttpServletRequest get() {
    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
        ? current.getRequest()
        : null;
  }
}
