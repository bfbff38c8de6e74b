package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Puts a bin request in its {@link JsonMediaTypeAlias}, where {@code bin.server.json-endpoints} is
 * set.
 */
public final class JsonEndpointsFilter extends OncePerRequestFilter implements Ordered {
  private final Mvc mvc;

  public JsonEndpointsFilter(Mvc mvc) {
    this.mvc = mvc;
  }

  /** Other filters see the request as it was sent. */
  @Override
  public int getOrder() {
    return Ordered.LOWEST_PRECEDENCE;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return !mvc.negotiator().servesJsonEndpoints();
  }

  /** An asynchronous result is mapped to its handler once more. */
  @Override
  protected boolean shouldNotFilterAsyncDispatch() {
    return false;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    MvcCall earlier = MvcCall.find(request);
    if (earlier != null && earlier.aliased != null) {
      chain.doFilter(new AliasedRequest(request, mvc, earlier.aliased.alias()), response);
      return;
    }
    List<MediaType> accepted = mvc.accepted(request);
    MediaType sent = ContentTypes.parse(request.getContentType());
    if (!mvc.negotiator().namesOurs(accepted) && !mvc.formats().isNamed(sent)) {
      chain.doFilter(request, response);
      return;
    }
    // Conditions look the path up in one of these, each of which the dispatcher sets anew.
    ServletRequestPathUtils.parseAndCache(request);
    UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
    JsonMediaTypeAlias alias =
        JsonMediaTypeAlias.of(mvc.negotiator(), mvc.endpointsFor(request), accepted, sent);
    chain.doFilter(new AliasedRequest(request, mvc, alias), response);
  }
}
