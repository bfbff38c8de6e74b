package io.binformat.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.io.Limit;
import io.binformat.spring.internal.converter.BodyWriter;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.server.Decision;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * The response as Spring sees it during a bin call: its type is JSON already, and its body is held
 * back. Usually {@link LastAdvice} takes the value just before the converter would write it. If
 * not, the JSON goes through to a caller who takes it, and for any other is converted.
 */
final class HeldResponse extends HttpServletResponseWrapper {
  private final Result result;
  private final ResolvableType declared;
  private final Decision.Write write;
  private final boolean isText;
  private final Formats formats;
  private final MediaType jsonType;
  private final JsonConverters json;
  private final @Nullable Class<?> lastAdvice;
  private @Nullable Object body;
  private @Nullable JsonDelegate takenFrom;
  private LastAdvice.@Nullable Jackson3Probe probe;
  private @Nullable BinException obstacle;
  private @Nullable ByteArrayOutputStream held;
  private boolean hasPassed;

  HeldResponse(
      Result result,
      ResolvableType declared,
      Decision decision,
      Formats formats,
      JsonConverters json,
      @Nullable Class<?> lastAdvice) {
    super(result.response());
    this.result = result;
    this.declared = declared;
    this.write = requireNonNull(decision.ours());
    this.isText = decision instanceof Decision.ConvertText;
    this.formats = formats;
    this.jsonType = requireNonNull(write.jsonType());
    this.json = json;
    this.lastAdvice = lastAdvice;
    this.body = result.body();
  }

  /** Takes a body that has been past all advice, and returns what its converter gets instead. */
  @Nullable Object take(Object advised, Class<?> converterClass, LastAdvice caller) {
    if (caller.getClass() != lastAdvice) {
      return advised;
    }
    body = advised;
    Class<?> valueClass = ViewAndFilters.unwrap(advised).getClass();
    if (!isStillJson() || isText || Types.isEncoded(valueClass)) {
      return advised;
    }
    JsonDelegate delegate = delegate(converterClass, ViewAndFilters.NONE.and(advised));
    obstacle = delegate.obstacle();
    if (obstacle != null || delegate.handler() == null) {
      return advised;
    }
    takenFrom = delegate;
    JsonLibrary library = JsonLibrary.of(delegate.handler());
    if (library == JsonLibrary.JACKSON_3) {
      probe = new LastAdvice.Jackson3Probe();
      return probe;
    }
    // Spring adds its guard against reflected downloads only where there is something to write.
    return library == JsonLibrary.JACKSON_2 ? "" : null;
  }

  /** Sends what was held back, if anything was. */
  void release() throws IOException {
    if (takenFrom != null) {
      Object converter = requireNonNull(takenFrom.handler());
      ViewAndFilters hinted = probe == null ? ViewAndFilters.NONE : probe.viewAndFilters(converter);
      JsonDelegate delegate =
          hinted.equals(ViewAndFilters.NONE) ? takenFrom : delegate(converter.getClass(), hinted);
      BodyWriter.ofResponse(
              write.outbound(formats, MvcCall.route(result.request())),
              new ServletMessage(result.response()))
          .write(ViewAndFilters.unwrap(requireNonNull(body)), formats.typeOf(declared), delegate);
    } else if (held != null) {

      Object value = body == null || isText ? null : ViewAndFilters.unwrap(body);
      Charset charset = Objects.requireNonNullElse(jsonType.getCharset(), UTF_8);
      Outbound outbound = write.outbound(formats, MvcCall.route(result.request()));
      byte[] converted =
          outbound.convert(
              held.toString(charset).getBytes(UTF_8),
              value,
              delegate(Object.class, ViewAndFilters.NONE));
      setContentType(outbound.contentType().toString());
      setContentLength(converted.length);
      super.getOutputStream().write(converted);
    } else if (hasPassed) {
      formats.noteFallback(obstacle);
    }
  }

  @Override
  public String getContentType() {
    return Objects.requireNonNullElse(super.getContentType(), jsonType.toString());
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    if (takenFrom == null
        && (write.forOwnText(formats) instanceof Decision.LeaveToSpring || !isStillJson())) {
      hasPassed = true;
      setContentType(getContentType());
      return super.getOutputStream();
    }
    ByteArrayOutputStream bytes = held != null ? held : new ByteArrayOutputStream();
    held = bytes;
    return new ServletOutputStream() {
      @Override
      public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] source, int offset, int byteCount) {
        if (takenFrom == null) {
          // Whatever length the converter set, it is not that of what goes out in the end.
          if (bytes.size() == 0) {
            setContentLength(-1);
          }
          requireRoomFor((long) bytes.size() + byteCount);
          bytes.write(source, offset, byteCount);
        }
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setWriteListener(WriteListener listener) {
        throw new UnsupportedOperationException("A converter does not write asynchronously");
      }
    };
  }

  @Override
  public void flushBuffer() throws IOException {
    if (held == null && takenFrom == null) {
      super.flushBuffer();
    }
  }

  /** Text that is held to be converted may come from an endless stream, or from a large file. */
  private void requireRoomFor(long byteCount) {
    int limit = formats.limits().maxMessageBytes();
    if (byteCount > limit) {
      throw Refusal.notAcceptable(
          "Its JSON passes the limit of %s bytes set by %s; accept JSON"
              .formatted(limit, Limit.MESSAGE_BYTES));
    }
  }

  /** Advice, or a handler of the application's own, may have chosen another type since. */
  private boolean isStillJson() {
    return ContentTypes.isJson(ContentTypes.parse(getContentType()));
  }

  private JsonDelegate delegate(Class<?> converterClass, ViewAndFilters viewAndFilters) {
    Class<?> type = body == null ? Object.class : ViewAndFilters.unwrap(body).getClass();
    // Spring gives such a converter the optional, but only the type of its content.
    boolean isContent =
        declared.toClass() == Optional.class
            && SmartHttpMessageConverter.class.isAssignableFrom(converterClass);
    return json.forWriting(
        isContent ? declared.getGeneric() : declared,
        type,
        jsonType,
        viewAndFilters,
        converterClass);
  }

  /** Unlike Spring's own, this replaces the headers that were set for JSON. */
  private record ServletMessage(HttpServletResponse response, HttpHeaders getHeaders)
      implements HttpOutputMessage {
    ServletMessage(HttpServletResponse response) {
      this(response, new HttpHeaders());
    }

    @Override
    public OutputStream getBody() throws IOException {
      response.setContentType(getHeaders.getFirst(HttpHeaders.CONTENT_TYPE));
      if (!response.containsHeader(HttpHeaders.TRANSFER_ENCODING)) {
        // For a body in pieces this is -1, which takes back a length that the handler has set.
        response.setContentLengthLong(getHeaders.getContentLength());
      }
      return response.getOutputStream();
    }
  }
}
