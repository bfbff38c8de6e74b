package io.binformat.spring.internal.converter;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;

/** A body that is written into memory. */
final class MemoryMessage implements HttpOutputMessage {
  private final HttpHeaders headers = new HttpHeaders();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  @Override
  public HttpHeaders getHeaders() {
    return headers;
  }

  @Override
  public OutputStream getBody() {
    return body;
  }

  byte[] toByteArray() {
    return body.toByteArray();
  }
}
