package io.binformat.spring.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A request with other values for some of its headers. */
abstract class EditedRequest extends HttpServletRequestWrapper {
  EditedRequest(HttpServletRequest request) {
    super(request);
  }

  static EditedRequest withAccept(HttpServletRequest request, String accept) {
    return new EditedRequest(request) {
      @Override
      @Nullable String edited(String name) {
        return name.equalsIgnoreCase(HttpHeaders.ACCEPT) ? accept : null;
      }
    };
  }

  /** Null for a header that stays as it is. */
  abstract @Nullable String edited(String name);

  @Override
  public final @Nullable String getHeader(String name) {
    String value = edited(name);
    return value != null ? value : super.getHeader(name);
  }

  @Override
  public final Enumeration<String> getHeaders(String name) {
    String value = edited(name);
    return value != null ? Collections.enumeration(List.of(value)) : super.getHeaders(name);
  }
}
