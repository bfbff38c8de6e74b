package io.binformat.spring.test;

import io.binformat.spring.internal.format.ContentTypes;
import java.io.IOException;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultHandler;

/**
 * Replaces the body of a compact response with its JSON, so that {@code jsonPath} and {@code
 * bodyJson()} work in {@code MockMvc} and {@code MockMvcTester}. The headers stay as they were
 * sent. A stream becomes an array, and a body that cannot be read fails the test.
 *
 * <pre>{@code
 * MockMvc mvc = webAppContextSetup(context).alwaysDo(new CompactAsJsonHandler()).build();
 * }</pre>
 *
 * @see CompactAsJson
 */
public final class CompactAsJsonHandler implements ResultHandler {
  private static final String CONVERTED = CompactAsJsonHandler.class.getName();

  /** Creates a handler. It has no state, so it may be shared. */
  public CompactAsJsonHandler() {}

  @Override
  public void handle(MvcResult result) throws IOException {
    MockHttpServletRequest request = result.getRequest();
    MockHttpServletResponse response = result.getResponse();
    // An async response is whole only after its dispatch, which comes here again.
    if (request.isAsyncStarted()
        || request.getAttribute(CONVERTED) != null
        || isFromClient(request)
        || !ResponseText.isCompact(ContentTypes.parse(response.getContentType()))) {
      return;
    }
    byte[] json = ResponseText.toJson(response.getContentAsByteArray());
    boolean wasCommitted = response.isCommitted();
    response.setCommitted(false);
    response.resetBuffer();
    response.getOutputStream().write(json);
    response.setCommitted(wasCommitted);
    request.setAttribute(CONVERTED, true);
  }

  /** A client that is bound to MockMvc decodes by the content type, and so needs the real bytes. */
  private static boolean isFromClient(MockHttpServletRequest request) {
    return request.getHeader("WebTestClient-Request-Id") != null
        || request.getHeader("RestTestClient-Request-Id") != null;
  }
}
