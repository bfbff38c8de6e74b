package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Stands ahead of Spring Security, which takes a caller who names some types and then any for a
 * browser, and sends it to the login page. A client that prefers bin is no browser, so until the
 * {@link BinFilter} its Accept header has no wildcard.
 */
public record ApiCallerFilter(Mvc mvc) implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    chain.doFilter(
        request instanceof HttpServletRequest http ? withoutWildcards(http) : request, response);
  }

  private HttpServletRequest withoutWildcards(HttpServletRequest request) {
    List<MediaType> accepted = mvc.acceptedByHeader(request);
    if (accepted.isEmpty()
        || !mvc.formats().isNamed(accepted.get(0))
        || accepted.stream().noneMatch(ContentTypes::isJson)) {
      return request;
    }
    MvcCall call = MvcCall.of(request);
    call.isInFilters = true;
    return new EditedRequest(request) {
      @Override
      @Nullable String edited(String name) {
        return call.isInFilters && name.equalsIgnoreCase(HttpHeaders.ACCEPT)
            ? MediaType.toString(accepted.stream().filter(it -> !it.isWildcardType()).toList())
            : null;
      }
    };
  }
}
