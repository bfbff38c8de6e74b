package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.EntityTags;
import io.binformat.spring.internal.server.Endpoint;
import io.binformat.spring.internal.server.ExcludedPaths;
import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.WebUtils;

/**
 * Prepares a request that names one of our types for Spring MVC, and lets any other pass as it is.
 */
public record BinFilter(Mvc mvc) implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request instanceof HttpServletRequest http && isExcluded(http)) {
      MvcCall.of(http).isExcluded = true;
    }
    if (request instanceof HttpServletRequest http
        && response instanceof HttpServletResponse httpResponse
        && isConcerned(http)) {
      MvcCall call = MvcCall.of(http);
      call.isInFilters = false;
      try {
        filter(
            request.getDispatcherType() == DispatcherType.REQUEST
                ? UpgradedRequest.wrap(http, call, mvc.formats())
                : http,
            httpResponse,
            chain,
            call);
      } catch (IOException | ServletException | RuntimeException e) {
        // Spring Security also answers for a secured method.
        call.isInFilters = true;
        throw e;
      }
    } else {
      chain.doFilter(request, response);
    }
  }

  private boolean isExcluded(HttpServletRequest request) {
    DispatcherType dispatch = request.getDispatcherType();
    return (dispatch == DispatcherType.REQUEST || dispatch == DispatcherType.FORWARD)
        && mvc.negotiator()
            .excludedPaths()
            .contains(() -> ServletRequestPathUtils.parseAndCache(request).pathWithinApplication());
  }

  private boolean isConcerned(HttpServletRequest request) {
    return mvc.negotiator().namesOurs(accepted(request))
        || ContentTypes.mayNameOurs(request.getContentType())
        || request.getHeader(ContentTypes.UPGRADE_HEADER) != null
        || EntityTags.mayHaveSuffix(request.getHeader(HttpHeaders.IF_MATCH));
  }

  /** Any other way than by the header may read a form's body, and so is taken only on request. */
  private List<MediaType> accepted(HttpServletRequest request) {
    return mvc.negotiator().servesJsonEndpoints()
        ? mvc.accepted(request)
        : mvc.acceptedByHeader(request);
  }

  private void filter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain, MvcCall call)
      throws IOException, ServletException {
    List<MediaType> accepted = accepted(request);
    MediaType sent = ContentTypes.parse(request.getContentType());
    DispatcherType dispatch = request.getDispatcherType();
    if (call.isExcluded && dispatch == DispatcherType.REQUEST && mvc.formats().isNamed(sent)) {
      response.setHeader(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE);
      response.sendError(HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE, ExcludedPaths.REFUSAL);
    } else if (call.isExcluded) {
      String accept = ExcludedPaths.acceptWithoutOurs(mvc.formats(), accepted);
      chain.doFilter(EditedRequest.withAccept(request, accept), response);
    } else if (dispatch == DispatcherType.ERROR || dispatch == DispatcherType.FORWARD) {
      chain.doFilter(request, response);
    } else {
      // An async result is dispatched with the wrappers that its request had.
      TaggedResponse earlier = WebUtils.getNativeResponse(response, TaggedResponse.class);
      TaggedResponse tagged =
          earlier != null
              ? earlier
              : new TaggedResponse(request, response, new EntityTags(mvc.formats(), accepted));
      chain.doFilter(
          aliased(earlier != null ? request : tagged.requestWithBareTags(), call, accepted, sent),
          earlier != null ? response : tagged);
      tagged.updateHeaders();
    }
  }

  private HttpServletRequest aliased(
      HttpServletRequest request,
      MvcCall call,
      List<MediaType> accepted,
      @Nullable MediaType sent) {
    if (call.aliased != null) {
      // An async result is mapped to its handler once more.
      return new AliasedRequest(request, mvc, call.aliased.alias());
    } else if (!JsonMediaTypeAlias.mayBeNeeded(mvc.negotiator(), accepted, sent)) {
      return request;
    }
    Supplier<List<Endpoint>> endpoints =
        () -> {
          // Conditions look the path up in one of these, each of which the dispatcher sets anew.
          ServletRequestPathUtils.parseAndCache(request);
          UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
          String versioned = JsonMediaTypeAlias.acceptWithVersion(mvc.negotiator(), accepted, sent);
          mvc.mappings()
              .resolveVersion(
                  versioned == null ? request : EditedRequest.withAccept(request, versioned));
          return mvc.mappings().endpointsFor(request);
        };
    return new AliasedRequest(
        request, mvc, JsonMediaTypeAlias.of(mvc.negotiator(), endpoints, accepted, sent));
  }
}
