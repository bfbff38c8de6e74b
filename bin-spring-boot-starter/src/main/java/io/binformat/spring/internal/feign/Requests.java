package io.binformat.spring.internal.feign;

import feign.Request;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Reads and changes the headers of Feign's messages. */
final class Requests {
  private Requests() {}

  static @Nullable String header(Map<String, Collection<String>> headers, String name) {
    for (Map.Entry<String, Collection<String>> header : headers.entrySet()) {
      if (name.equalsIgnoreCase(header.getKey())) {
        return String.join(", ", header.getValue());
      }
    }
    return null;
  }

  static Request with(Request request, @Nullable String accept, @Nullable Charset charset) {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(request.headers());
    if (accept != null) {
      headers.put(HttpHeaders.ACCEPT, List.of(accept));
    }
    return Request.create(
        request.httpMethod(),
        request.url(),
        headers,
        request.body(),
        charset,
        request.requestTemplate());
  }
}
