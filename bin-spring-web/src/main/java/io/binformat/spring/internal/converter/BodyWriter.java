package io.binformat.spring.internal.converter;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.spi.BodyType;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.json.JsonDelegate;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.server.ServerHttpResponse;

/** Writes one blocking body, and fails as Spring's converters do. */
public final class BodyWriter {
  private static final String MVC_PACKAGE = "org.springframework.web.servlet.";

  private final Outbound outbound;
  private final HttpOutputMessage message;
  private final boolean isResponse;

  /** Once the start of a body has been written, and its length can no longer be given. */
  private @Nullable OutputStream open;

  private BodyWriter(Outbound outbound, HttpOutputMessage message, boolean isResponse) {
    this.outbound = outbound;
    this.message = message;
    this.isResponse = isResponse;
  }

  /** A large body goes in pieces. */
  public static BodyWriter ofResponse(Outbound outbound, HttpOutputMessage message) {
    return new BodyWriter(outbound, message, true);
  }

  /** A value is kept whole, so that it can be sent again. */
  static BodyWriter ofRequest(Outbound outbound, HttpOutputMessage message) {
    return new BodyWriter(outbound, message, false);
  }

  /** Gives a request a body that is ready. */
  static void send(byte[] bytes, HttpOutputMessage message) throws IOException {
    message.getHeaders().setContentLength(bytes.length);
    if (message instanceof StreamingHttpOutputMessage request) {
      request.setBody(new RepeatableBody(bytes));
    } else {
      message.getBody().write(bytes);
    }
  }

  public void write(Object value, BodyType declared, JsonDelegate delegate) throws IOException {
    try {
      if (value instanceof Stream<?> stream && outbound.writesStreamsWhole(delegate)) {
        writeWhole(stream, Payload.of(stream, declared, delegate));
      } else if (value instanceof Stream<?> stream) {
        writeEach(stream, declared.element(Stream.class), delegate);
      } else {
        writeWhole(Payload.ofWhole(withoutSpringsList(value), declared, delegate), isResponse);
      }
    } catch (RuntimeException e) {
      throw translated(e);
    }
  }

  private RuntimeException translated(RuntimeException e) throws IOException {
    if (outbound.hasSent()
        && e instanceof BinException
        && e.getCause() instanceof IOException cause) {
      throw cause;
    }
    return Failures.unwritable(e);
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

  private void writeWhole(Stream<?> stream, Payload payload) throws IOException {
    if (!(message instanceof StreamingHttpOutputMessage request)) {
      try (stream) {
        writeWhole(payload, true);
      }
      return;
    }
    message.getHeaders().setContentType(outbound.contentType());
    request.setBody(
        out -> {
          open = out;
          try (stream) {
            writeWhole(payload, true);
          } catch (RuntimeException e) {
            throw translated(e);
          }
        });
  }

  private void writeWhole(Payload payload, boolean mayGoInPieces) throws IOException {
    try {
      outbound.whole(payload, mayGoInPieces ? this::sendPiece : null, this::sendLast);
    } catch (RuntimeException | Error e) {
      breakOff(e);
      throw e;
    }
  }

  private boolean sendPiece(byte[] buffer, int byteCount) throws IOException {
    if (open == null) {
      message.getHeaders().setContentType(outbound.contentType());
      open = message.getBody();
    }
    open.write(buffer, 0, byteCount);
    return true;
  }

  private boolean sendLast(byte[] buffer, int byteCount) throws IOException {
    if (open != null) {
      return sendPiece(buffer, byteCount);
    }
    message.getHeaders().setContentType(outbound.contentType());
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

  private void writeEach(Stream<?> stream, BodyType type, JsonDelegate delegate)
      throws IOException {
    Iterator<Payload> elements = stream.map(each -> Payload.of(each, type, delegate)).iterator();
    // The first bytes settle the Content-Type, and a failure before them leaves nothing sent.
    byte[] first = {};
    boolean hasEnded = false;
    try {
      while (first.length == 0 && !hasEnded) {
        hasEnded = !elements.hasNext();
        first = hasEnded ? outbound.end(type, delegate) : outbound.next(elements.next(), type);
      }
    } catch (RuntimeException e) {
      stream.close();
      throw e;
    }
    if (hasEnded) {
      stream.close();
      sendLast(first, first.length);
      return;
    }
    byte[] head = first;
    message.getHeaders().setContentType(outbound.contentType());
    StreamingHttpOutputMessage.Body body =
        out -> {
          open = out;
          try (stream) {
            sendNow(head);
            while (elements.hasNext()) {
              sendNow(outbound.next(elements.next(), type));
            }
            out.write(outbound.end(type, delegate));
          } catch (RuntimeException | Error e) {
            breakOff(e);
            throw e;
          }
        };
    if (message instanceof StreamingHttpOutputMessage request) {
      request.setBody(body);
    } else {
      body.writeTo(message.getBody());
    }
  }

  private void sendNow(byte[] bytes) throws IOException {
    if (bytes.length > 0) {
      requireNonNull(open).write(bytes);
      (message instanceof ServerHttpResponse response ? response : (Flushable) open).flush();
    }
  }

  private void breakOff(Throwable failure) {
    try {
      if (open != null) {
        sendNow(outbound.breakOff());
      }
    } catch (IOException e) {
      // The reader is gone, and so cannot be misled.
      failure.addSuppressed(e);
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
