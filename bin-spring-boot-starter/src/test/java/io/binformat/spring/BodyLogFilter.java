package io.binformat.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.jackson.CompactText;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingRequestWrapper;

/** As docs/logging.md gives it. */
class BodyLogFilter extends OncePerRequestFilter {
  private static final int MAX_LENGTH = 2_000;
  // The closing quote is optional, since the text may end inside the password.
  private static final Pattern PASSWORD =
      Pattern.compile("(\"password\"\\s*:\\s*)\"(?:[^\"\\\\]|\\\\.?)*+\"?");

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    var cached = new ContentCachingRequestWrapper(request, MAX_LENGTH);
    try {
      chain.doFilter(cached, response);
    } finally {
      String body = show(cached.getContentAsByteArray(), request.getContentType());
      logger.info(request.getMethod() + " " + request.getRequestURI() + " " + body);
    }
  }

  static String show(byte[] body, String contentType) {
    if (contentType == null || !contentType.startsWith("application/x-bin")) {
      return mask(new String(body, UTF_8));
    }
    CompactText text = CompactText.of(body, MAX_LENGTH);
    return mask(text.json()) + (text.problem() == null ? "" : " [" + text.problem() + "]");
  }

  static String mask(String json) {
    return PASSWORD.matcher(json).replaceAll("$1\"***\"");
  }
}
