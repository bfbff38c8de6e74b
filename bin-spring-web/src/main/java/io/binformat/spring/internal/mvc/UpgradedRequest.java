package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * A request whose client has put a compact body in place of JSON. Once that has been read it passes
 * for JSON, since the application may copy its headers into a call of its own.
 */
final class UpgradedRequest extends EditedRequest {
  private final MvcCall call;

  private UpgradedRequest(HttpServletRequest request, MvcCall call) {
    super(request);
    this.call = call;
  }

  /** Any other request stays as it is. */
  static HttpServletRequest wrap(HttpServletRequest request, MvcCall call, Formats formats) {
    if (request.getHeader(ContentTypes.UPGRADE_HEADER) == null
        || !formats.isNamed(ContentTypes.parse(request.getContentType()))) {
      return request;
    }
    // The GET that follows a redirect may keep the headers, and a 415 would have the POST sent
    // again.
    call.hasReadBody = "GET".equals(request.getMethod());
    call.isUpgraded = !call.hasReadBody;
    return new UpgradedRequest(request, call);
  }

  @Override
  @Nullable String edited(String name) {
    return call.hasReadBody && name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)
        ? MediaType.APPLICATION_JSON_VALUE
        : null;
  }

  @Override
  public @Nullable String getContentType() {
    return getHeader(HttpHeaders.CONTENT_TYPE);
  }
}
