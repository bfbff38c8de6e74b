package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerMapping;

/** What a converter needs to know of the request, and is not told. */
final class CurrentRequest {
  private static final String REFUSAL = Refusal.class.getName();

  private CurrentRequest() {}

  @SuppressWarnings("unchecked") // The attribute's documented type.
  static Negotiation negotiation(Formats formats) {
    HttpHeaders headers = new HttpHeaders();
    HttpServletRequest request = get();
    if (request == null) {
      return Negotiation.of(formats, headers, null);
    }
    for (String accept : Collections.list(request.getHeaders(HttpHeaders.ACCEPT))) {
      headers.add(HttpHeaders.ACCEPT, accept);
    }
    Object producible = request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    return Negotiation.of(formats, headers, (Set<MediaType>) producible);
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
