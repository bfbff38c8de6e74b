package io.binformat.spring.internal.converter;

import io.binformat.BinException;
import io.binformat.spring.internal.format.DeclaredType;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.json.JacksonFailure;
import io.binformat.spring.internal.json.JsonDelegate;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.server.ServerHttpResponse;

/** Writes one blocking body, and fails as Spring's converters do. */
public record BodyWriter(Outbound outbound, HttpOutputMessage message) {
  private static final String MVC_PACKAGE = "org.springframework.web.servlet.";

  public void write(Object value, ResolvableType declared, JsonDelegate delegate)
      throws IOException {
    try {
      if (value instanceof Stream<?> stream) {
        writeEach(stream, DeclaredType.of(declared).element(Stream.class), delegate);
      } else {
        outbound.whole(Payload.of(withoutSpringsList(value), declared, delegate), this::send);
      }
    } catch (JacksonFailure e) {
      String text = e.describe("Could not write JSON");
      throw e.isOfDefinition()
          ? new HttpMessageConversionException(text, e.getCause())
          : new HttpMessageNotWritableException(text, e.getCause());
    } catch (BinException e) {
      if (outbound.hasSent() && e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new HttpMessageNotWritableException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * MVC collects a {@code Flux} in a class that extends {@code ArrayList<Object>}, which
   * contradicts the declared type of the elements.
   */
  private static Object withoutSpringsList(Object value) {
    return value instanceof List<?> list && list.getClass().getName().startsWith(MVC_PACKAGE)
        ? new ArrayList<>(list)
        : value;
  }

  private boolean send(byte[] buffer, int byteCount) throws IOException {
    message.getHeaders().setContentType(outbound.label());
    if (message.getHeaders().getFirst(HttpHeaders.TRANSFER_ENCODING) == null) {
      message.getHeaders().setContentLength(byteCount);
    }
    if (message instanceof StreamingHttpOutputMessage request) {
      // A client sends later, when the borrowed buffer is back in the pool.
      request.setBody(new RepeatableBody(Arrays.copyOf(buffer, byteCount)));
    } else {
      message.getBody().write(buffer, 0, byteCount);
    }
    return true;
  }

  private void writeEach(Stream<?> stream, DeclaredType type, JsonDelegate delegate)
      throws IOException {
    Iterator<Payload> elements = stream.map(each -> Payload.of(each, type, delegate)).iterator();
    // The first bytes settle the Content-Type, and a failure before them leaves nothing sent.
    byte[] first = {};
    boolean hasEnded = false;
    try {
      while (first.length == 0 && !hasEnded) {
        hasEnded = !elements.hasNext();
        first = hasEnded ? outbound.end(type, delegate) : outbound.next(elements.next());
      }
    } catch (RuntimeException e) {
      stream.close();
      throw e;
    }
    if (hasEnded) {
      stream.close();
      send(first, first.length);
      return;
    }
    byte[] head = first;
    message.getHeaders().setContentType(outbound.label());
    StreamingHttpOutputMessage.Body body =
        out -> {
          Flushable flusher = message instanceof ServerHttpResponse response ? response : out;
          try (stream) {
            out.write(head);
            for (flusher.flush(); elements.hasNext(); flusher.flush()) {
              out.write(outbound.next(elements.next()));
            }
            out.write(outbound.end(type, delegate));
          } catch (RuntimeException e) {
            out.write(outbound.breakOff());
            flusher.flush();
            throw e;
          }
        };
    if (message instanceof StreamingHttpOutputMessage request) {
      request.setBody(body);
    } else {
      body.writeTo(message.getBody());
    }
  }

  private static final class RepeatableBody implements StreamingHttpOutputMessage.Body {
    private final byte[] bytes;

    RepeatableBody(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(bytes);
    }

    @Override
    public boolean repeatable() {
      return true;
    }
  }
}
