package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.server.Negotiator;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Does what must be done once the handler is known, and before it runs. */
public record MvcInterceptor(Mvc mvc) implements HandlerInterceptor {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object chosen)
      throws IOException {
    if (!(chosen instanceof HandlerMethod handler)) {
      return true;
    }
    Negotiator negotiator = mvc.negotiator();
    Collection<MediaType> produces = MvcCall.produces(request);
    // Here, so that a 304 has it too.
    if (negotiator.varies(handler, produces)) {
      addVary(response);
    }
    MvcCall call = MvcCall.find(request);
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

  static void addVary(HttpServletResponse response) {
    if (!response.containsHeader(HttpHeaders.VARY)
        || Negotiator.lacksAccept(response.getHeaders(HttpHeaders.VARY))) {
      response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
  }
}
