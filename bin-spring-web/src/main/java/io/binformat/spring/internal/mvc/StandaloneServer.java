package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.server.Negotiator;
import java.io.IOException;
import java.util.List;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.method.HandlerMethod;

/** The server's side of a converter that is wired by hand. Load it only where MVC is there. */
public final class StandaloneServer {

  private final Negotiator negotiator;
  private final ServerConverter gate;

  public StandaloneServer(Formats formats, List<HttpMessageConverter<?>> followed) {
    this.negotiator = new Negotiator(formats);
    this.gate =
        new ServerConverter(
            negotiator,
            new JsonConverters(followed),
            request -> MvcCall.accepted(request, MvcCall.BY_HEADER));
  }

  /** Whether this thread serves a caller who asks for one of our types. */
  public boolean isAskedFor() {
    return MvcCall.accepted(MvcCall.currentRequest(), MvcCall.BY_HEADER).stream()
        .anyMatch(type -> type.getQualityValue() > 0 && negotiator.formats().isNamed(type));
  }

  public boolean isRequest(HttpInputMessage message) {
    return MvcCall.currentRequest() != null && !(message instanceof ClientHttpResponse);
  }

  public boolean isResponse(HttpOutputMessage message) {
    return message instanceof ServerHttpResponse;
  }

  /**
   * Spring's advice for {@code @JsonView} knows only Jackson's converters, so this looks itself.
   */
  public Object read(ResolvableType type, HttpInputMessage message) throws IOException {
    HandlerMethod handler = MvcCall.currentHandler();
    MethodParameter body =
        type.getSource() instanceof MethodParameter own
            ? own
            : handler == null ? null : negotiator.signatureOf(handler).body();
    return gate.read(type, message, body == null ? null : ViewAndFilters.ofHandler(body).toHints());
  }

  public void write(Object body, ResolvableType type, MediaType label, HttpOutputMessage message)
      throws IOException {
    HandlerMethod handler = MvcCall.currentHandler();
    ViewAndFilters view =
        handler == null ? ViewAndFilters.NONE : ViewAndFilters.ofHandler(handler.getReturnType());
    gate.respond(body, type, label, message, view);
  }
}
