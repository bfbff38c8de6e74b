package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.EntityTags;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * A response whose ETag says which format it has; see {@link EntityTags}. It also keeps the offer.
 */
final class TaggedResponse extends HttpServletResponseWrapper {
  private final HttpServletRequest request;
  private final EntityTags tags;

  TaggedResponse(HttpServletRequest request, HttpServletResponse response, EntityTags tags) {
    super(response);
    this.request = request;
    this.tags = tags;
  }

  /** The request with the tags that the application knows. */
  HttpServletRequest requestWithBareTags() {
    if (request.getHeader(HttpHeaders.IF_MATCH) == null
        && request.getHeader(HttpHeaders.IF_NONE_MATCH) == null) {
      return request;
    }
    boolean isRead = "GET".equals(request.getMethod()) || "HEAD".equals(request.getMethod());
    return new EditedRequest(request) {
      @Override
      @Nullable String edited(String name) {
        String header = EntityTags.isCondition(name) ? requestHeader(name) : "";
        return header.isEmpty()
            ? null
            : tags.forApplication(name, header, isRead, TaggedResponse.this::varies);
      }
    };
  }

  /** Runs whenever the headers may be about to go out. */
  void updateHeaders() {
    MvcCall call = MvcCall.find(request);
    // On Spring 7 an entity's headers replace those that are there.
    if (call != null
        && call.offer != null
        && !getHeaders(HttpHeaders.ACCEPT).contains(call.offer)) {
      addHeader(HttpHeaders.ACCEPT, call.offer);
    }
    String tag = getHeader(HttpHeaders.ETAG);
    if (tag != null && !isCommitted() && varies()) {
      setHeader(
          HttpHeaders.ETAG,
          getStatus() == SC_NOT_MODIFIED
              ? tags.ofUnchanged(tag, requestHeader(HttpHeaders.IF_NONE_MATCH))
              : tags.ofBody(tag, ContentTypes.parse(getContentType())));
    }
  }

  private boolean varies() {
    MvcCall call = MvcCall.find(request);
    return call != null && call.varies;
  }

  private String requestHeader(String name) {
    return String.join(", ", Collections.list(request.getHeaders(name)));
  }

  @Override
  public void setContentType(@Nullable String type) {
    super.setContentType(type);
    updateHeaders();
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    updateHeaders();
    return super.getOutputStream();
  }

  @Override
  public void flushBuffer() throws IOException {
    updateHeaders();
    super.flushBuffer();
  }
}
