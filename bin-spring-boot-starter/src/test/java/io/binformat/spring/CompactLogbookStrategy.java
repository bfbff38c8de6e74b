package io.binformat.spring;

import io.binformat.jackson.CompactText;
import java.io.IOException;
import org.zalando.logbook.ForwardingHttpRequest;
import org.zalando.logbook.ForwardingHttpResponse;
import org.zalando.logbook.HttpMessage;
import org.zalando.logbook.HttpRequest;
import org.zalando.logbook.HttpResponse;
import org.zalando.logbook.Strategy;

/** As docs/logging.md gives it. */
class CompactLogbookStrategy implements Strategy {
  @Override
  public HttpRequest process(HttpRequest request) throws IOException {
    return new JsonRequest(request.withBody());
  }

  @Override
  public HttpResponse process(HttpRequest request, HttpResponse response) throws IOException {
    return new JsonResponse(response.withBody());
  }

  static boolean isBin(HttpMessage message) {
    return String.valueOf(message.getContentType()).startsWith("application/x-bin");
  }

  static String typeOf(HttpMessage message) {
    return isBin(message) ? "application/json" : message.getContentType();
  }

  static String textOf(HttpMessage message) throws IOException {
    if (!isBin(message)) {
      return message.getBodyAsString();
    }
    // A mask may miss a value that is cut, so the body is shown whole or not at all.
    CompactText text = CompactText.of(message.getBody(), 100_000);
    return text.problem() == null ? text.json() : "<" + text.problem() + ">";
  }

  record JsonRequest(HttpRequest delegate) implements ForwardingHttpRequest {
    @Override
    public String getContentType() {
      return typeOf(delegate);
    }

    @Override
    public String getBodyAsString() throws IOException {
      return textOf(delegate);
    }
  }

  record JsonResponse(HttpResponse delegate) implements ForwardingHttpResponse {
    @Override
    public String getContentType() {
      return typeOf(delegate);
    }

    @Override
    public String getBodyAsString() throws IOException {
      return textOf(delegate);
    }
  }
}
