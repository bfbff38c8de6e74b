package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Offers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/** Does what must be done once the handler is known, and before it runs. */
public record MvcInterceptor(Mvc mvc) implements HandlerInterceptor {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object chosen)
      throws IOException {
    MvcCall call = MvcCall.find(request);
    if (call != null && !call.isExcluded && request.getDispatcherType() == DispatcherType.REQUEST) {
      offer(call, chosen, request, response);
    }
    if (!(chosen instanceof HandlerMethod handler)) {
      return true;
    }
    Negotiator negotiator = mvc.negotiator();
    Collection<MediaType> produces = MvcCall.produces(request);
    // Here, so that a 304 has it too.
    boolean varies = negotiator.varies(handler, produces) && !MvcCall.isExcluded(request);
    if (varies) {
      addVary(response);
    }
    if (call != null) {
      call.varies |= varies;
    }
    if (call != null && call.aliased != null) {
      call.aliased.settle(handler);
    }
    // Advice may put anything in place of what the handler declares.
    if (request.getDispatcherType() == DispatcherType.REQUEST
        && !"GET".equals(request.getMethod())
        && negotiator.namesOnlyOurs(mvc.accepted(request))
        && !mvc.hasResponseAdvice(handler.getBeanType())) {
      negotiator.refuseEarly(handler, mvc.accepted(request), produces, mvc.json());
    }
    return true;
  }

  /** A client knows a route by its template, behind which there may be more than one handler. */
  private void offer(
      MvcCall call, Object chosen, HttpServletRequest request, HttpServletResponse response) {
    if (mvc.offersCompact(chosen, request)) {
      call.offer = ContentTypes.COMPACT_OR_JSON;
      response.addHeader(HttpHeaders.ACCEPT, call.offer);
    } else if (call.isUpgraded) {
      throw Refusal.unsupported(Offers.REFUSAL);
    }
  }

  /** For a 304 that the handler has given itself, which no return value handler sees. */
  @Override
  public void postHandle(
      HttpServletRequest request,
      HttpServletResponse response,
      Object chosen,
      @Nullable ModelAndView view) {
    if (response.getStatus() == HttpServletResponse.SC_NOT_MODIFIED) {
      restoreVary(mvc.negotiator(), request, response);
    }
  }

  /** Where the application may have set a Vary of its own in place of ours. */
  static void restoreVary(
      Negotiator negotiator, HttpServletRequest request, HttpServletResponse response) {
    String vary = response.getHeader(HttpHeaders.VARY);
    if (vary != null
        && !vary.equals(HttpHeaders.ACCEPT)
        && request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof HandlerMethod handler
        && negotiator.varies(handler, MvcCall.produces(request))
        && !MvcCall.isExcluded(request)) {
      addVary(response);
    }
  }

  static void addVary(HttpServletResponse response) {
    if (!response.containsHeader(HttpHeaders.VARY)
        || Negotiator.lacksAccept(response.getHeaders(HttpHeaders.VARY))) {
      response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
  }
}
