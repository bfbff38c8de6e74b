package io.binformat.spring.internal.converter;

import io.binformat.BinException;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.server.ServerHttpResponse;

/**
 * Writes one blocking body. Until it has sent a byte it may be tried again with another wire, or
 * hand its value over to JSON: what it has taken from a {@code Stream} is not lost.
 */
public final class BodyWriter {
  private final Object value;
  private final ResolvableType declared;
  private final @Nullable Iterator<?> rest;
  private final List<@Nullable Object> taken = new ArrayList<>();
  private boolean hasSent;

  public BodyWriter(Object value, ResolvableType declared) {
    this.value = value;
    this.declared = declared;
    this.rest = value instanceof Stream<?> stream ? stream.iterator() : null;
  }

  public boolean hasSent() {
    return hasSent;
  }

  /** The value, as if nothing had been tried. */
  public Object untouchedValue() {
    return rest == null
        ? value
        : Stream.concat(
            taken.stream(),
            StreamSupport.stream(
                Spliterators.spliteratorUnknownSize(rest, Spliterator.ORDERED), false));
  }

  public void close() {
    if (value instanceof Stream<?> stream) {
      stream.close();
    }
  }

  public void write(Wire wire, HttpOutputMessage message) throws IOException {
    if (rest == null) {
      writeWhole(wire, Payload.of(value, declared), message);
      return;
    }
    JavaType elementType = Types.elementOf(Types.of(declared), Stream.class);
    wire.prepare(elementType, Direction.WRITE);
    if (wire.streams()) {
      writeEach(wire, rest, elementType, message);
      return;
    }
    ElementList list = new ElementList(wire, elementType);
    taken.forEach(list::add);
    while (rest.hasNext()) {
      list.add(take(rest));
    }
    writeWhole(wire, list.payload(), message);
    close();
  }

  private @Nullable Object take(Iterator<?> elements) {
    Object element = elements.next();
    taken.add(element);
    return element;
  }

  private void writeWhole(Wire wire, Payload payload, HttpOutputMessage message)
      throws IOException {
    try {
      wire.write(payload, (buffer, byteCount) -> send(wire, buffer, byteCount, message));
    } catch (BinException e) {
      if (hasSent && e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
  }

  private boolean send(Wire wire, byte[] buffer, int byteCount, HttpOutputMessage message)
      throws IOException {
    hasSent = true;
    message.getHeaders().setContentType(wire.label());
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

  private void writeEach(
      Wire wire, Iterator<?> elements, JavaType elementType, HttpOutputMessage message)
      throws IOException {
    Wire.StreamWriter writer = wire.streamWriter();
    if (taken.isEmpty() && elements.hasNext()) {
      take(elements);
    }
    // Encoded before anything is sent, so that a decline here can still become JSON.
    List<byte[]> first =
        taken.stream().map(each -> writer.write(Payload.of(each, elementType))).toList();
    hasSent = true;
    message.getHeaders().setContentType(wire.label());
    StreamingHttpOutputMessage.Body body =
        out -> {
          Flushable flusher = message instanceof ServerHttpResponse response ? response : out;
          try {
            for (byte[] frame : first) {
              out.write(frame);
            }
            for (flusher.flush(); elements.hasNext(); flusher.flush()) {
              out.write(writer.write(Payload.of(elements.next(), elementType)));
            }
          } catch (RuntimeException e) {
            out.write(writer.breakOff());
            flusher.flush();
            throw e;
          } finally {
            close();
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
