package io.binformat.spring.internal.mvc;

import io.binformat.BinException;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.JsonSource;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.json.Outgoing;
import io.binformat.spring.internal.server.Negotiation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.Assert;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.DeferredResultProcessingInterceptor;

/**
 * Writes the elements of one emitter, whatever media type each was sent with. If the first is
 * declined the whole stream goes as JSON; a later failure breaks the stream off.
 */
final class ElementConverter
    implements HttpMessageConverter<Object>, DeferredResultProcessingInterceptor {
  private final Negotiation negotiation;
  private final JsonConverters json;
  private final Wire wire;
  private final Wire.StreamWriter writer;
  private final ResolvableType elementType;
  private final JavaType declared;
  private final @Nullable Class<?> view;
  private final JsonSource source;
  private final HttpServletResponse response;
  private final Lock lock = new ReentrantLock();

  private @Nullable MediaType jsonType;
  private boolean hasSent;
  private boolean hasFailed;

  ElementConverter(
      Negotiation negotiation,
      JsonConverters json,
      Wire wire,
      ResolvableType elementType,
      @Nullable Class<?> view,
      HttpServletResponse response) {
    this.negotiation = negotiation;
    this.json = json;
    this.wire = wire;
    this.writer = wire.streamWriter();
    this.elementType =
        elementType.resolve() == null ? ResolvableType.forClass(Object.class) : elementType;
    this.declared = Types.of(this.elementType);
    this.view = view;
    this.source = json.forWriting(this.elementType, declared.raw()).source().withView(view);
    this.response = response;
  }

  @Override
  public void write(Object element, @Nullable MediaType ignored, HttpOutputMessage message)
      throws IOException {
    lock.lock();
    try {
      Assert.state(!hasFailed, "An earlier element could not be written");
      if (jsonType != null) {
        writeJson(element, jsonType, message);
      } else {
        writeFrame(element, message);
      }
      hasSent = true;
    } catch (RuntimeException e) {
      hasFailed = true;
      if (hasSent) {
        breakOff();
      }
      throw e;
    } finally {
      lock.unlock();
    }
  }

  private void writeFrame(Object element, HttpOutputMessage message) throws IOException {
    byte[] frame;
    try {
      frame = element instanceof byte[] encoded ? encoded : encode(element);
    } catch (BinException e) {
      if (!negotiation.formats().noteDecline(e) || hasSent) {
        throw e;
      }
      List<MediaType> jsonTypes = List.of(MediaType.APPLICATION_NDJSON, MediaType.APPLICATION_JSON);
      jsonType =
          negotiation.candidates(wire.label(), jsonTypes, false).stream()
              .filter(jsonTypes::contains)
              .findFirst()
              .orElseThrow(() -> negotiation.refusal(wire.label(), e));
      response.setContentType(jsonType.toString());
      writeJson(element, jsonType, message);
      return;
    }
    if (!hasSent) {
      response.setContentType(wire.label().toString());
    }
    message.getBody().write(frame);
  }

  /** An emitter's elements may be of any classes, each with a JSON converter of its own. */
  private byte[] encode(Object element) {
    Outgoing outgoing = new Outgoing(element, elementType, JsonTwin.hintsFor(view));
    JsonTwin twin = json.forWriting(outgoing);
    if (!outgoing.source(twin).equals(source)) {
      throw twin.declined(
          "has other JSON rules than the rest of its stream",
          "declare the stream's element type and view");
    }
    return writer.write(Payload.of(outgoing.value(), declared));
  }

  private void writeJson(Object element, MediaType type, HttpOutputMessage message)
      throws IOException {
    JsonTwin twin = json.forWriting(new Outgoing(element, elementType, null));
    Object converter = twin.handler();
    if (converter == null) {
      throw negotiation.refusal(wire.label(), null);
    }
    boolean isArray = type.equals(MediaType.APPLICATION_JSON);
    if (isArray) {
      message.getBody().write(hasSent ? ',' : '[');
    }
    Outgoing outgoing = Outgoing.viewed(element, elementType, view, twin);
    outgoing.writeJson(converter, outgoing.value(), MediaType.APPLICATION_JSON, message);
    if (!isArray) {
      message.getBody().write('\n');
    }
  }

  /** Runs when the emitter has ended, before any exception handler can add to the body. */
  @Override
  public <T> void postProcess(
      NativeWebRequest request, DeferredResult<T> deferred, @Nullable Object result) {
    lock.lock();
    try {
      if (result instanceof Throwable ? hasSent : hasFailed) {
        breakOff();
      } else if (hasSent && MediaType.APPLICATION_JSON.equals(jsonType)) {
        response.getOutputStream().write(']');
      }
    } catch (IOException e) {
      // The caller is gone, and so cannot be misled.
    } finally {
      lock.unlock();
    }
  }

  private void breakOff() throws IOException {
    if (jsonType == null) {
      response.getOutputStream().write(writer.breakOff());
      response.flushBuffer();
    }
  }

  @Override
  public boolean canWrite(Class<?> type, @Nullable MediaType mediaType) {
    return true;
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public Object read(Class<?> type, HttpInputMessage message) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of(wire.label());
  }
}
