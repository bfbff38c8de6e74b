package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.spi.BodyType;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.server.Decision;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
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

/** Writes the elements of one emitter or {@code Flux}, whatever media type each was sent with. */
final class ElementConverter
    implements HttpMessageConverter<Object>, DeferredResultProcessingInterceptor {
  private final HttpServletResponse response;
  private final Outbound outbound;
  private final BodyType elementType;
  private final boolean getsLineEnds;
  private final ViewAndFilters view;
  private final BiFunction<Class<?>, ViewAndFilters, JsonDelegate> findDelegate;

  /** The elements may be of any classes, each with a JSON converter of its own. */
  private final Map<Class<?>, JsonDelegate> delegates = new HashMap<>();

  private final Lock lock = new ReentrantLock();
  private volatile @Nullable DeferredResult<?> outcome;
  private boolean hasFailed;

  /** Until then Spring only replays early elements, and a throw would leave the request open. */
  private volatile boolean isRunning;

  /**
   * @param getsLineEnds whether Spring sends a line end after each element, as it does for NDJSON
   */
  ElementConverter(
      Result result,
      Decision.Write decision,
      Formats formats,
      JsonConverters json,
      ResolvableType element,
      boolean getsLineEnds) {
    this.response = result.response();
    this.outbound = decision.outbound(formats, MvcCall.route(result.request()));
    this.elementType = formats.typeOf(element);
    this.getsLineEnds = getsLineEnds;
    this.view = ViewAndFilters.ofHandler(result.type());
    MediaType jsonType = decision.jsonTypeOrUsual();
    this.findDelegate =
        (type, viewAndFilters) ->
            json.forWriting(element, type, jsonType, viewAndFilters, Object.class);
  }

  @Override
  public void write(Object element, @Nullable MediaType sentAs, HttpOutputMessage message)
      throws IOException {
    if (getsLineEnds && MediaType.TEXT_PLAIN.equals(sentAs)) {
      return;
    }
    lock.lock();
    try {
      Assert.state(!hasFailed, "An earlier element could not be written");
      byte[] bytes =
          element instanceof byte[] encoded
              ? encoded
              : outbound.next(payloadOf(element), elementType);
      if (bytes.length > 0) {
        OutputStream out = message.getBody();
        label();
        out.write(bytes);
      }
    } catch (RuntimeException e) {
      hasFailed = true;
      requireNonNull(outcome).setErrorResult(e);
      if (isRunning) {
        throw e;
      }
    } finally {
      lock.unlock();
    }
  }

  void started() {
    isRunning = true;
  }

  @Override
  public <T> void preProcess(NativeWebRequest request, DeferredResult<T> deferred) {
    outcome = deferred;
  }

  /** Runs when the source has ended, before any exception handler can add to the body. */
  @Override
  public <T> void postProcess(
      NativeWebRequest request, DeferredResult<T> deferred, @Nullable Object result) {
    lock.lock();
    try {
      if (result instanceof Throwable) {
        breakOff();
      } else {
        byte[] last = outbound.end(elementType, delegateOf(elementType.raw()));
        label();
        response.getOutputStream().write(last);
      }
    } catch (IOException e) {
      // The caller is gone, and so cannot be misled.
    } finally {
      lock.unlock();
    }
  }

  private Payload payloadOf(Object element) {
    Object value = ViewAndFilters.unwrap(element);
    JsonDelegate delegate = delegateOf(value.getClass());
    if (value != element) {
      delegate = findDelegate.apply(value.getClass(), delegate.viewAndFilters().and(element));
    }
    return Payload.of(
        value instanceof CharSequence ? value.toString() : value, elementType, delegate);
  }

  private JsonDelegate delegateOf(Class<?> type) {
    return delegates.computeIfAbsent(type, key -> findDelegate.apply(key, view));
  }

  private void label() {
    if (!response.isCommitted()) {
      response.setContentType(outbound.contentType().toString());
    }
  }

  private void breakOff() throws IOException {
    byte[] mark = outbound.breakOff();
    if (mark.length > 0) {
      response.getOutputStream().write(mark);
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
    return List.of(outbound.contentType());
  }
}
